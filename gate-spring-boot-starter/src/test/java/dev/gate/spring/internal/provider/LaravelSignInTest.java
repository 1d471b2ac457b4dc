package dev.gate.spring.internal.provider;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.guard.Guards;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.Database;
import dev.gate.spring.support.TestApp;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.context.annotation.Bean;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

class LaravelSignInTest {

    // Made with crypt(3), not with the encoder that checks them. The second has Laravel's cost of 12.
    private static final String CORRECT_HORSE = "$2y$04$abcdefghijklmnopqrstuujydOTSfIH/d5oUHpsygqV5X9xJLQc6e";
    private static final String UMLAUTS = "$2y$12$R9h/cIPz0gi.URNNX3kh2O1.wj0LB10Rcv6Vg0dddbBVAwZglJ3IW";

    @ParameterizedTest
    @EnumSource(Database.Kind.class)
    void usersThatLaravelWroteSignInWithNoChangeToTheirData(Database.Kind kind) {
        try (Database database = kind.create()) {
            Schema.createLaravelUsers(database);
            String insert = "insert into users (name, email, password, remember_token) values (?, ?, ?, ?)";
            database.jdbc().update(insert, "Ann", "ann@example.com", CORRECT_HORSE, "Zx81kQpLm3");
            database.jdbc().update(insert, "Jörg", "joerg@example.com", UMLAUTS, null);
            List<Map<String, Object>> before = database.jdbc().queryForList("select * from users order by id");

            try (TestApp app = start(database)) {
                for (String guard : List.of("jpa", "jdbc")) {
                    assertThat(idAfterSignIn(app, guard, "ann@example.com", "correct horse", "on"))
                            .isEqualTo("1");
                    assertThat(idAfterSignIn(app, guard, "ann@example.com", "wrong horse", "on"))
                            .isNull();
                    assertThat(idAfterSignIn(app, guard, "ann@example.com", CORRECT_HORSE, "on"))
                            .isNull();
                    assertThat(idAfterSignIn(app, guard, "ann\0@example.com", "correct horse", "on"))
                            .isNull();
                    assertThat(idAfterSignIn(app, guard, "joerg@example.com", "pässwörd", ""))
                            .isEqualTo("2");
                }
            }

            assertThat(database.jdbc().queryForList("select * from users order by id"))
                    .isEqualTo(before);
        }
    }

    private static TestApp start(Database database) {
        TestApp.Builder app = TestApp.of(Site.class)
                .withJpa()
                .properties(database.properties())
                .properties(
                        "gate.key=0123456789abcdef0123456789abcdef",
                        "gate.providers.jpa.model=" + LaravelUser.class.getName(),
                        "gate.providers.jdbc.model=" + Models.UserRow.class.getName(),
                        "gate.providers.jdbc.table=users");
        for (String name : List.of("jpa", "jdbc")) {
            app.properties(
                    "gate.providers." + name + ".driver=" + name,
                    "gate.providers." + name + ".username=email",
                    "gate.guards." + name + ".driver=session",
                    "gate.guards." + name + ".provider=" + name,
                    "gate.guards." + name + ".paths=/" + name + "/**",
                    "gate.guards." + name + ".login-page=/" + name + "/login",
                    "gate.guards." + name + ".remember=30d");
        }
        return app.start();
    }

    /** Null for somebody who is still sent to the login page. */
    private static String idAfterSignIn(TestApp app, String guard, String email, String password, String remember) {
        Client browser = app.client();
        String login = "/" + guard + "/login";
        Map<String, String> form = Map.of(
                "username",
                email,
                "password",
                password,
                "remember",
                remember,
                "_csrf",
                browser.get(login).body());
        assertThat(browser.postForm(login, form).status()).isEqualTo(302);
        Client.Response me = browser.get("/" + guard + "/me");
        return login.equals(me.redirect()) ? null : me.body();
    }

    @Entity(name = "LaravelUser")
    @Table(name = "users")
    static class LaravelUser {
        @Id
        Long id;

        String email;
        String password;
        String rememberToken;
    }

    @RestController
    static class Site {

        private final Guards guards;

        Site(Guards guards) {
            this.guards = guards;
        }

        @Bean
        static PersistenceManagedTypes entities() {
            return PersistenceManagedTypes.of(LaravelUser.class.getName());
        }

        @GetMapping("/*/login")
        String login(CsrfToken csrf) {
            return csrf.getToken();
        }

        @GetMapping("/{guard}/me")
        String me(@PathVariable String guard) {
            return guards.guard(guard).id().orElseThrow().toString();
        }
    }
}
