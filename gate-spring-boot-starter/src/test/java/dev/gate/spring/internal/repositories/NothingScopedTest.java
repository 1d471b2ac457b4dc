package dev.gate.spring.internal.repositories;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.internal.repositories.Tenants.Issue;
import dev.gate.spring.internal.unsupported.WriteEvents;
import dev.gate.spring.support.TestApp;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.event.spi.EventType;
import org.hibernate.resource.jdbc.spi.StatementInspector;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.ComponentScan.Filter;
import org.springframework.context.annotation.FilterType;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;

class NothingScopedTest {

    @Test
    void noCodeOfTheFeatureRunsForAQueryUnlessARepositoryIsScoped() {
        assertThat(featureAroundStatements(Plain.class)).isEmpty();
        assertThat(featureAroundStatements(UsualRepositories.class))
                .contains(WriteEvents.class.getName(), ScopedRepositories.class.getName());
    }

    /** The feature's classes that are on the stack of a statement, or that listen to writes. */
    @SuppressWarnings({"deprecation", "removal"}) // Hibernate has no other way to list its listeners.
    private static List<String> featureAroundStatements(Class<?> repositories) {
        try (TestApp app = Tenants.only(repositories)
                .withoutWeb()
                .properties(
                        "spring.jpa.properties.hibernate.session_factory.statement_inspector=" + Stacks.class.getName())
                .start()) {
            Tenants.AllIssues issues = app.bean(Tenants.AllIssues.class);
            Stacks.SEEN.clear();
            app.bean(Tenants.Jobs.class).call(() -> issues.save(Issue.of(1, "new")));
            assertThat(issues.findAll()).hasSize(1);
            app.bean(EntityManagerFactory.class)
                    .unwrap(SessionFactoryImplementor.class)
                    .getEventEngine()
                    .getListenerRegistry()
                    .getEventListenerGroup(EventType.PRE_INSERT)
                    .listeners()
                    .forEach(listener -> Stacks.SEEN.add(listener.getClass().getName()));
            return Stacks.SEEN.stream()
                    .filter(name ->
                            name.startsWith("dev.gate.") && !name.matches(".*(Tenants|Test|WholeClasses|\\$Proxy).*"))
                    .toList();
        }
    }

    @EnableJpaRepositories(
            considerNestedRepositories = true,
            includeFilters = @Filter(type = FilterType.ASSIGNABLE_TYPE, classes = Tenants.AllIssues.class))
    static class Plain {}

    public static class Stacks implements StatementInspector {
        private static final long serialVersionUID = 1L;
        static final List<String> SEEN = new CopyOnWriteArrayList<>();

        @Override
        public String inspect(String sql) {
            SEEN.addAll(Stream.of(new Throwable().getStackTrace())
                    .map(StackTraceElement::getClassName)
                    .toList());
            return sql;
        }
    }
}
