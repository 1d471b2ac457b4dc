package dev.gate.spring.internal.provider;

import com.zaxxer.hikari.HikariDataSource;
import dev.gate.spring.guard.ProviderSettings;
import dev.gate.spring.support.CountingDataSource;
import dev.gate.spring.support.Database;
import jakarta.persistence.EntityManagerFactory;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.orm.jpa.vendor.HibernateJpaVendorAdapter;
import org.springframework.transaction.support.TransactionTemplate;

/** JDBC and JPA on the {@link Schema}. */
final class Persistence implements AutoCloseable {

    final Database database;
    final CountingDataSource statements;
    final EntityManagerFactory entities;
    final TransactionTemplate transaction;
    private final HikariDataSource pool = new HikariDataSource();
    private final DefaultListableBeanFactory beans = new DefaultListableBeanFactory();

    Persistence(Database.Kind kind) {
        database = kind.create();
        Schema.createAll(database);
        // The strictest pool: asking for a second connection fails, and what is not committed is lost.
        pool.setJdbcUrl(database.url());
        pool.setMaximumPoolSize(1);
        pool.setAutoCommit(false);
        statements = new CountingDataSource(pool);
        var unit = new LocalContainerEntityManagerFactoryBean();
        unit.setDataSource(statements);
        unit.setPackagesToScan(Models.class.getPackageName());
        unit.setJpaVendorAdapter(new HibernateJpaVendorAdapter());
        unit.afterPropertiesSet();
        entities = unit.getObject();
        transaction = new TransactionTemplate(new JpaTransactionManager(entities));
        beans.registerSingleton("dataSource", statements);
        beans.registerSingleton("entityManagerFactory", entities);
    }

    /** A provider named "people", verified as at start-up. */
    StoredUsers provider(ProviderSettings settings) {
        return provider(beans, settings);
    }

    static StoredUsers provider(ListableBeanFactory beans, ProviderSettings settings) {
        StoredUsers users = (StoredUsers) BuiltInProviders.drivers(beans).stream()
                .filter(driver -> driver.name().equals(settings.getDriver()))
                .findFirst()
                .orElseThrow()
                .create("people", settings);
        users.verify();
        return users;
    }

    static ProviderSettings jpa(Class<?> model) {
        return new ProviderSettings().setDriver("jpa").setModel(model);
    }

    static ProviderSettings jdbc(String table, Class<?> model) {
        return new ProviderSettings().setDriver("jdbc").setTable(table).setModel(model);
    }

    @Override
    public void close() {
        entities.close();
        pool.close();
        database.close();
    }
}
