package dev.gate.spring.internal.repositories;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.querydsl.core.types.EntityPath;
import com.querydsl.core.types.Predicate;
import com.querydsl.core.types.dsl.EntityPathBase;
import com.querydsl.core.types.dsl.PathBuilder;
import dev.gate.spring.internal.repositories.Tenants.Issue;
import dev.gate.spring.jpa.Scoped;
import dev.gate.spring.support.SignIn;
import dev.gate.spring.support.TestApp;
import jakarta.persistence.EntityManager;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan.Filter;
import org.springframework.context.annotation.FilterType;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.data.jpa.repository.support.JpaEntityInformation;
import org.springframework.data.jpa.repository.support.SimpleJpaRepository;
import org.springframework.data.later.LaterRepository;
import org.springframework.data.querydsl.EntityPathResolver;
import org.springframework.data.querydsl.QuerydslPredicateExecutor;

/** Querydsl, a base class of the application's, and a method that Spring Data does not have yet. */
@ExtendWith(SignIn.class)
class OtherImplementationsTest {

    private static TestApp app;
    private static Extended issues;

    @BeforeAll
    static void start() {
        app = Tenants.only(Repositories.class).withoutWeb().start();
        issues = app.bean(Extended.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @BeforeEach
    void reset() {
        Tenants.reset(app);
        SignIn.as(Tenants.ANN);
    }

    @Test
    void querydslIsNarrowed() {
        PathBuilder<Issue> issue = new PathBuilder<>(Issue.class, "issue");
        Predicate text =
                issue.getString("title").eq("a").or(issue.getString("body").eq("a"));

        assertThat(Tenants.ids(issues.findAll(text))).containsExactlyInAnyOrder(1L, 2L);
        assertThat(issues.findAll(text, PageRequest.of(0, 1)).getTotalElements())
                .isEqualTo(2);
        assertThat(issues.exists(issue.getString("title").eq("z"))).isFalse();
        assertThat(issues.<Issue, Long>findBy(text, query -> query.count())).isEqualTo(2);
    }

    @Test
    void methodThatALaterSpringDataAddsIsRefused() {
        assertThatThrownBy(issues::findEverything)
                .isInstanceOf(UnsupportedOperationException.class)
                .hasMessageContaining("Extended.findEverything(..): Gate does not know this method");
        assertThatThrownBy(issues::findAnything).isInstanceOf(UnsupportedOperationException.class);

        assertThat(app.bean(Tenants.Jobs.class).call(issues::findEverything)).hasSize(8);
    }

    @Test
    void baseClassIsNarrowedOrRefusedWhereItUsesTheEntityManager() {
        assertThat(Tenants.ids(issues.findAll())).containsExactly(3L, 2L, 1L);
        assertThatThrownBy(() -> issues.count()).hasMessageContaining("cannot filter EntityManager.createNativeQuery");
    }

    @Scoped
    interface Extended extends JpaRepository<Issue, Long>, QuerydslPredicateExecutor<Issue>, LaterRepository {}

    @EnableJpaRepositories(
            considerNestedRepositories = true,
            repositoryBaseClass = Base.class,
            includeFilters = @Filter(type = FilterType.ASSIGNABLE_TYPE, classes = Extended.class))
    static class Repositories {
        @Bean
        EntityPathResolver paths() {
            return new EntityPathResolver() {
                @Override
                public <T> EntityPath<T> createPath(Class<T> type) {
                    return new EntityPathBase<>(type, "issue");
                }
            };
        }
    }

    static class Base<T, I> extends SimpleJpaRepository<T, I> implements LaterRepository {
        private final EntityManager entities;

        Base(JpaEntityInformation<T, ?> entity, EntityManager entities) {
            super(entity, entities);
            this.entities = entities;
        }

        @Override
        public List<?> findEverything() {
            return super.findAll();
        }

        @Override
        public List<T> findAll() {
            return entities.createQuery("from Issue order by id desc", getDomainClass())
                    .getResultList();
        }

        @Override
        public long count() {
            return (Long)
                    entities.createNativeQuery("select count(*) from issue").getSingleResult();
        }
    }
}
