package dev.gate.spring.internal.provider;

import com.zaxxer.hikari.HikariDataSource;
import dev.gate.spring.guard.ProviderSettings;
import dev.gate.spring.guard.UserProvider;
import dev.gate.spring.support.CountingDataSource;
import dev.gate.spring.support.Database;
import jakarta.persistence.EntityManagerFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.StaticListableBeanFactory;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.orm.jpa.vendor.HibernateJpaVendorAdapter;
import org.springframework.security.core.userdetails.UserDetailsService;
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

    /** A provider of the bean driver, as guards get it. */
    UserProvider provider(UserDetailsService service) {
        var settings = new ProviderSettings().setDriver("bean").setBean("service");
        return new Providers(Map.of("people", settings), new StaticListableBeanFactory(Map.of("service", service)))
                .namedBy("provider", "people")
                .provider();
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

    /** Starts the work on several threads at once, each with a value and, for this time only, a connection of its own. */
    List<String> race(UnaryOperator<String> work) throws InterruptedException, ExecutionException {
        int racers = 6;
        CyclicBarrier start = new CyclicBarrier(racers);
        ExecutorService threads = Executors.newFixedThreadPool(racers);
        statements.setTargetDataSource(new DriverManagerDataSource(database.url()));
        try {
            List<Future<String>> running = IntStream.range(0, racers)
                    .mapToObj(racer -> threads.submit(() -> {
                        start.await();
                        return work.apply("racer-" + racer);
                    }))
                    .toList();
            List<String> results = new ArrayList<>();
            for (Future<String> racer : running) {
                results.add(racer.get());
            }
            return results;
        } finally {
            threads.shutdownNow();
            statements.setTargetDataSource(pool);
        }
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
