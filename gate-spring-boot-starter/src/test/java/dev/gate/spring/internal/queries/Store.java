package dev.gate.spring.internal.queries;

import com.zaxxer.hikari.HikariDataSource;
import dev.gate.Gate;
import dev.gate.GateBuilder;
import dev.gate.spring.internal.relationships.EntityProxies;
import dev.gate.spring.internal.relationships.JpaSubqueries;
import dev.gate.spring.jpa.Subqueries;
import dev.gate.spring.support.CountingDataSource;
import dev.gate.spring.support.Database;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.support.StaticListableBeanFactory;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.orm.jpa.vendor.HibernateJpaVendorAdapter;

/** A database with a table for each entity that is nested in a class. */
final class Store implements AutoCloseable {

    final CountingDataSource statements;
    final EntityManagerFactory entities;
    private final Database database;
    private final HikariDataSource pool = new HikariDataSource();

    Store(Database.Kind kind, Class<?> models, Consumer<EntityManager> rows) {
        this(kind.create(), Map.of(), models, rows);
    }

    Store(Database database, Map<String, ?> settings, Class<?> models, Consumer<EntityManager> rows) {
        this.database = database;
        pool.setJdbcUrl(database.url());
        pool.setMaximumPoolSize(3);
        statements = new CountingDataSource(pool);
        var unit = new LocalContainerEntityManagerFactoryBean();
        unit.setDataSource(statements);
        unit.setManagedTypes(PersistenceManagedTypes.of(Stream.of(models.getDeclaredClasses())
                .filter(type -> type.getAnnotations().length > 0)
                .map(Class::getName)
                .toArray(String[]::new)));
        unit.setJpaVendorAdapter(new HibernateJpaVendorAdapter());
        unit.setJpaPropertyMap(
                Map.of("hibernate.hbm2ddl.auto", "create-only", "hibernate.hbm2ddl.halt_on_error", true));
        unit.setJpaPropertyMap(settings);
        unit.afterPropertiesSet();
        entities = unit.getObject();
        try (EntityManager manager = entities.createEntityManager()) {
            manager.getTransaction().begin();
            rows.accept(manager);
            manager.getTransaction().commit();
        }
    }

    Subqueries subqueries() {
        return new JpaSubqueries(beans());
    }

    /** For a gate that can load what a model lacks. */
    GateBuilder builder() {
        return EntityProxies.addTo(Gate.builder(), beans());
    }

    private ListableBeanFactory beans() {
        return new StaticListableBeanFactory(Map.of("entityManagerFactory", entities));
    }

    @Override
    public void close() {
        entities.close();
        pool.close();
        database.close();
    }
}
