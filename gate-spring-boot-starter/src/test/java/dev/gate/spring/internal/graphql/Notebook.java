package dev.gate.spring.internal.graphql;

import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.Policy;
import dev.gate.spring.guard.Guards;
import dev.gate.spring.jpa.Scoped;
import dev.gate.spring.jpa.Unscoped;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.TestApp;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Notes in a database, behind a GraphQL path that takes a token, a session or a guest. */
@AutoConfigurationPackage
@EnableJpaRepositories(considerNestedRepositories = true)
@Import({Notebook.NotePolicy.class, Notebook.FolderPolicy.class, Notebook.Csrf.class})
class Notebook {

    /** Alice has the notes 1 and 3, the hidden note 4 and the folder 1. Bob has the note 2. */
    static TestApp start(Class<?>... beans) {
        TestApp app = TestApp.of(Stream.concat(Stream.of(Notebook.class), Stream.of(beans))
                        .toArray(Class<?>[]::new))
                .withJpa()
                .properties(
                        "spring.graphql.schema.locations=classpath:notebook/",
                        "spring.graphql.schema.inspection.enabled=false",
                        "spring.sql.init.schema-locations=classpath:dev/gate/spring/guard/schema-h2.sql",
                        "spring.jpa.hibernate.ddl-auto=create-drop",
                        "gate.strict=true",
                        "gate.providers.people.driver=jpa",
                        "gate.providers.people.model=" + Person.class.getName(),
                        "gate.guards.web.driver=session",
                        "gate.guards.web.provider=people",
                        "gate.guards.web.paths=/**",
                        "gate.guards.web.permit=/csrf",
                        "gate.guards.web.throttle=off",
                        "gate.guards.api.driver=token",
                        "gate.guards.api.provider=people",
                        "gate.guards.api.table=personal_access_tokens",
                        "gate.guards.api.paths=/graphql",
                        "gate.guards.api.permit=/graphql",
                        "gate.guards.api.also=web")
                .start();
        app.bean(JdbcTemplate.class).execute("""
                insert into person (id, username, password) values (1, 'alice', '{noop}secret'), (2, 'bob', '{noop}secret');
                insert into note (id, author, hidden) values (1, 'alice', false), (2, 'bob', false), (3, 'alice', false), (4, 'alice', true);
                insert into folder (id, owner) values (1, 'alice')""");
        return app;
    }

    static Caller guest(TestApp app) {
        return new Caller(withCsrfToken(app.client()));
    }

    static Caller bySession(TestApp app, String name) {
        Client browser = app.client();
        withCsrfToken(browser).postForm("/login", Map.of("username", name, "password", "secret"));
        return new Caller(withCsrfToken(browser));
    }

    static Caller byToken(TestApp app, String name, String... abilities) {
        String secret = app.bean(Guards.class)
                .token("api")
                .tokensOf(app.bean(People.class).findByUsername(name))
                .create("test", Set.of(abilities), Duration.ofHours(1))
                .secret();
        return new Caller(app.client().bearer(secret));
    }

    private static Client withCsrfToken(Client browser) {
        return browser.header("X-CSRF-TOKEN", browser.get("/csrf").body());
    }

    @Bean
    GateCustomizer ownFolders() {
        return gate -> gate.restrict(
                Folder.class,
                check -> check.user(Person.class)
                        .map(person -> Condition.where(Folder::getOwner).is(person.getUsername()))
                        .orElse(Condition.never()));
    }

    @RestController
    static class Csrf {

        @GetMapping("/csrf")
        String token(CsrfToken token) {
            return token.getToken();
        }
    }

    @Entity(name = "Person")
    public static class Person {

        @Id
        private Long id;

        private String username;
        private String password;

        public Long getId() {
            return id;
        }

        public String getUsername() {
            return username;
        }

        public String getPassword() {
            return password;
        }
    }

    @Entity(name = "Note")
    public static class Note {

        @Id
        private Long id;

        private String author;
        private boolean hidden;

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

        public boolean isHidden() {
            return hidden;
        }
    }

    @Entity(name = "Folder")
    public static class Folder {

        @Id
        private Long id;

        private String owner;

        public String getOwner() {
            return owner;
        }

        public void setOwner(String owner) {
            this.owner = owner;
        }
    }

    interface People extends JpaRepository<Person, Long> {

        Person findByUsername(String username);
    }

    interface Notes extends JpaRepository<Note, Long> {}

    @Scoped
    interface Folders extends JpaRepository<Folder, Long> {

        @Unscoped
        long countByOwner(String owner);
    }

    @Policy(Note.class)
    static class NotePolicy {

        public Decision view(@Nullable Person person, Note note) {
            if (person != null && person.getUsername().equals(note.getAuthor())) {
                return Decision.allow();
            }
            return note.isHidden()
                    ? Decision.denyAsNotFound("Alice hides it.").withCode("note.hidden")
                    : Decision.deny("It is not yours.").withCode("note.foreign");
        }

        public Decision update(@Nullable Person person, Note note) {
            return view(person, note);
        }
    }

    @Policy(Folder.class)
    static class FolderPolicy {

        public boolean view(Person person) {
            return true;
        }
    }
}
