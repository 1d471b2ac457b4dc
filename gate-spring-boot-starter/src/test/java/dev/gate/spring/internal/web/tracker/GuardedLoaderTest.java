package dev.gate.spring.internal.web.tracker;

import static dev.gate.spring.support.Contexts.assertDenied;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.Authorize;
import dev.gate.spring.internal.web.tracker.Tracker.Issue;
import dev.gate.spring.internal.web.tracker.Tracker.Issues;
import dev.gate.spring.support.SignIn;
import dev.gate.spring.support.TestApp;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Primary;
import org.springframework.core.convert.converter.Converter;
import org.springframework.data.jpa.repository.support.JpaRepositoryFactoryBean;
import org.springframework.data.repository.NoRepositoryBean;
import org.springframework.data.repository.Repository;

/** The method through which Gate loads a model has a check of that model itself. */
@ExtendWith(SignIn.class)
class GuardedLoaderTest {

    @Test
    void repositorysOwnFindByIdIsChecked() {
        try (TestApp app = Tracker.with(GuardedRepository.class).start()) {
            Tracker.reset(app);
            GuardedIssues issues = app.bean(GuardedIssues.class);
            SignIn.as("alice");

            assertThat(issues.findById(1L)).map(Issue::getSlug).contains("one");
            assertThat(assertDenied(() -> issues.findById(99L)).status()).isEqualTo(404);
            assertThat(assertDenied(() -> issues.findById(2L)).status()).isEqualTo(403);
            assertThat(assertDenied(() -> issues.findById(2L)).status()).isEqualTo(403);
        }
    }

    @Test
    void methodThatTheConverterCallsIsChecked() {
        try (TestApp app = Tracker.with(Finder.class, ThroughFinder.class).start()) {
            Tracker.reset(app);
            Finder finder = app.bean(Finder.class);
            SignIn.as("alice");

            assertThat(finder.find("one").getId()).isEqualTo(1);
            assertThat(assertDenied(() -> finder.find("two")).status()).isEqualTo(403);
        }
    }

    @NoRepositoryBean
    interface GuardedIssues extends Repository<Issue, Long> {

        @Authorize(value = "close", model = Issue.class, id = "id")
        @Authorize(value = "delete", model = Issue.class, id = "id")
        Optional<Issue> findById(Long id);
    }

    static class GuardedRepository {

        @Bean
        @Primary
        JpaRepositoryFactoryBean<GuardedIssues, Issue, Long> guardedIssues() {
            return new JpaRepositoryFactoryBean<>(GuardedIssues.class);
        }
    }

    static class Finder {

        private final Issues issues;

        Finder(Issues issues) {
            this.issues = issues;
        }

        @Authorize(value = "close", model = Issue.class, id = "slug")
        Issue find(String slug) {
            return issues.findBySlug(slug).orElse(null);
        }
    }

    record ThroughFinder(ObjectProvider<Finder> finder) implements Converter<String, Issue> {

        @Override
        public Issue convert(String slug) {
            return finder.getObject().find(slug);
        }
    }
}
