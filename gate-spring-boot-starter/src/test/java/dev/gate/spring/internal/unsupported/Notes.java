package dev.gate.spring.internal.unsupported;

import dev.gate.spring.support.Database;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.orm.jpa.vendor.HibernateJpaVendorAdapter;

/** A persistence unit with one entity. */
final class Notes {

    private Notes() {}

    @Entity(name = "Note")
    static class Note {

        @Id
        long id = 1;

        String author = "ann";
        String text = "old";
    }

    /** Runs the test in a transaction in which one note has been stored. */
    static void with(Map<String, ?> settings, Consumer<EntityManager> test) {
        withUnit(settings, (unit, entities) -> test.accept(entities));
    }

    static void withUnit(Map<String, ?> settings, BiConsumer<EntityManagerFactory, EntityManager> test) {
        try (Database database = Database.Kind.H2.create()) {
            var unit = new LocalContainerEntityManagerFactoryBean();
            unit.setDataSource(new DriverManagerDataSource(database.url()));
            unit.setManagedTypes(PersistenceManagedTypes.of(Note.class.getName()));
            unit.setJpaVendorAdapter(new HibernateJpaVendorAdapter());
            unit.setJpaPropertyMap(Map.of("hibernate.hbm2ddl.auto", "create-only"));
            unit.setJpaPropertyMap(settings);
            unit.afterPropertiesSet();
            try (EntityManager entities = unit.getObject().createEntityManager()) {
                entities.getTransaction().begin();
                entities.persist(new Note());
                entities.flush();
                test.accept(unit.getObject(), entities);
                entities.getTransaction().rollback();
            } finally {
                unit.destroy();
            }
        }
    }
}
