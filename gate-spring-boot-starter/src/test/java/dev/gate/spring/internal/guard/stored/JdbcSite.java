package dev.gate.spring.internal.guard.stored;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gate.spring.guard.Guards;
import dev.gate.spring.internal.guard.site.Site;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.TestApp;
import java.time.Duration;
import java.util.Base64;
import org.springframework.context.annotation.Import;
import org.springframework.session.Session;
import org.springframework.session.SessionRepository;
import org.springframework.session.jdbc.config.annotation.web.http.EnableJdbcHttpSession;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The {@link Site} with its sessions in tables, by Spring Session JDBC. */
@EnableJdbcHttpSession
@Import({Site.class, JdbcSite.Confirmations.class})
class JdbcSite {

    @RestController
    record Confirmations(Guards guards) {
        @GetMapping("/open/confirmed")
        boolean confirmed(@RequestParam("of") String guard, @RequestParam long days) {
            return guards.session(guard).passwordConfirmedWithin(Duration.ofDays(days));
        }
    }

    static TestApp.Builder builder() {
        return TestApp.of(JdbcSite.class)
                .withJpa()
                .properties(
                        "spring.config.import=classpath:guards/site.yml",
                        "spring.sql.init.schema-locations=classpath:org/springframework/session/jdbc/schema-h2.sql");
    }

    @SuppressWarnings("unchecked")
    static SessionRepository<Session> sessions(TestApp app) {
        return app.bean(SessionRepository.class);
    }

    /** The stored session that the client's cookie names, or null. */
    static Session sessionOf(Client client, TestApp app) {
        return sessions(app).findById(new String(Base64.getDecoder().decode(client.cookie("SESSION")), UTF_8));
    }
}
