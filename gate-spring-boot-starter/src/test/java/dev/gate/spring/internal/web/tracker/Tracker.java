package dev.gate.spring.internal.web.tracker;

import dev.gate.Decision;
import dev.gate.spring.Policy;
import dev.gate.spring.fixture.Logins;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.TestApp;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.context.annotation.Import;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;

/** Issues in a database, under Spring Boot's defaults. */
@AutoConfigurationPackage
@EnableJpaRepositories(considerNestedRepositories = true)
@Import({Logins.class, Tracker.IssuePolicy.class})
class Tracker {

    static final String JSON = "application/json";

    static TestApp.Builder with(Class<?>... beans) {
        Class<?>[] sources = Arrays.copyOf(beans, beans.length + 1);
        sources[beans.length] = Tracker.class;
        return TestApp.of(sources).withJpa();
    }

    /** Alice has 1, 3 and 5, whose slug is "2". Bob has 2, and the secret 4. */
    static void reset(TestApp app) {
        app.bean(Issues.class)
                .saveAll(List.of(
                        new Issue(1L, "alice", "one"),
                        new Issue(2L, "bob", "two"),
                        new Issue(3L, "alice", "three"),
                        new Issue(4L, "bob", "secret"),
                        new Issue(5L, "alice", "2")));
    }

    static Client as(TestApp app, String name) {
        return app.client().accept(JSON).basic(name, Logins.PASSWORD);
    }

    @Entity(name = "Issue")
    public static class Issue {

        @Id
        private Long id;

        private String author;
        private String slug;

        public Issue() {}

        Issue(Long id, String author, String slug) {
            this.id = id;
            this.author = author;
            this.slug = slug;
        }

        public Long getId() {
            return id;
        }

        public void setId(Long id) {
            this.id = id;
        }

        public String getAuthor() {
            return author;
        }

        public void setAuthor(String author) {
            this.author = author;
        }

        public String getSlug() {
            return slug;
        }
    }

    interface Issues extends JpaRepository<Issue, Long> {

        Optional<Issue> findBySlug(String slug);
    }

    @Policy(Issue.class)
    static class IssuePolicy {

        public Decision close(Member member, Issue issue) {
            if (member.name().equals(issue.getAuthor())) {
                return Decision.allow();
            }
            return "secret".equals(issue.getSlug()) ? Decision.denyAsNotFound() : Decision.deny();
        }

        public boolean label(Member member, Issue issue, String label) {
            return close(member, issue).allowed() && !label.equals("reserved");
        }

        public boolean delete(Member member, Issue issue) {
            return close(member, issue).allowed();
        }
    }
}
