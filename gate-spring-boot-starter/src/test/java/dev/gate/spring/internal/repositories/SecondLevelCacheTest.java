package dev.gate.spring.internal.repositories;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.spring.GateDeniedException;
import dev.gate.spring.internal.repositories.Tenants.Issue;
import dev.gate.spring.internal.repositories.Tenants.Project;
import dev.gate.spring.internal.repositories.Tenants.Task;
import dev.gate.spring.support.MemoryRegions;
import dev.gate.spring.support.SignIn;
import dev.gate.spring.support.TestApp;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.support.TransactionTemplate;

/** The cache is shared by all users, and does not hear of a change that is made past Hibernate. */
@ExtendWith(SignIn.class)
class SecondLevelCacheTest {

    private static TestApp app;
    private static EntityManager entities;
    private JdbcTemplate jdbc;

    @BeforeAll
    static void start() {
        app = Tenants.with()
                .withoutWeb()
                .properties(
                        "spring.jpa.properties.hibernate.cache.region.factory_class=" + MemoryRegions.class.getName(),
                        "spring.jpa.properties.jakarta.persistence.sharedCache.mode=ALL")
                .start();
        entities = app.bean(EntityManager.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @BeforeEach
    void reset() {
        jdbc = Tenants.reset(app);
        SignIn.as(Tenants.ANN);
    }

    private static void cache(Class<?> type, long id) {
        entities.find(type, id);
        assertThat(app.bean(EntityManagerFactory.class).getCache().contains(type, id))
                .isTrue();
    }

    @Test
    void cachedRowOfAnotherTenantIsNotFound() {
        cache(Issue.class, 5);

        assertThat(app.bean(Issues.class).findById(5L)).isEmpty();
    }

    @Test
    void relatedRowCountsForAWriteAsTheDatabaseHasIt() {
        cache(Project.class, 3);
        jdbc.execute("update project set org_id = 2 where id = 3");

        assertThatThrownBy(() -> app.bean(TransactionTemplate.class)
                        .executeWithoutResult(status ->
                                entities.find(Task.class, 1L).project = entities.getReference(Project.class, 3L)))
                .hasRootCauseInstanceOf(GateDeniedException.class);
        assertThat(jdbc.queryForObject("select project_id from task where id = 1", Long.class))
                .isOne();
    }
}
