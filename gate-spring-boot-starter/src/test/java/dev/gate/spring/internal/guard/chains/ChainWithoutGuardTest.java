package dev.gate.spring.internal.guard.chains;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Gate;
import dev.gate.spring.guard.Account;
import dev.gate.spring.internal.guard.site.Report;
import dev.gate.spring.internal.guard.site.Site;
import dev.gate.spring.internal.identity.GuardLogin;
import dev.gate.spring.support.SignIn;
import dev.gate.spring.support.TestApp;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Whose user the login is that an application's own chain holds, when the default guard is a session guard. */
class ChainWithoutGuardTest {

    @AutoClose
    private static TestApp app;

    @BeforeAll
    static void start() {
        app = TestApp.of(Own.class, Site.Users.class, Site.ReportPolicy.class)
                .properties(
                        "gate.default-guard=web",
                        "gate.guards.own.driver=context",
                        "gate.guards.web.driver=session",
                        "gate.guards.web.provider=customers",
                        "gate.guards.web.paths=/**",
                        "gate.providers.customers.driver=bean",
                        "gate.providers.customers.bean=customers")
                .start();
    }

    @Test
    void applicationsLoginIsTheContextGuardsAndNotTheDefaultGuards() {
        assertThat(app.client().get("/own/login").body()).isEqualTo("default=false own=true");
    }

    @Test
    void loginOfASessionGuardIsNotTheContextGuards() {
        assertThat(app.client().get("/own/guards-login").body()).endsWith("own=false");
    }

    @RestController
    record Own(Gate gate) {

        @Bean
        static SecurityFilterChain ownChain(HttpSecurity http) throws Exception {
            return http.securityMatcher("/own/**").build();
        }

        @GetMapping("/own/login")
        String login() {
            SignIn.as(Site.ALICE);
            return answers();
        }

        @GetMapping("/own/guards-login")
        String guardsLogin() {
            SignIn.with(GuardLogin.of("web", Account.of(Site.ALICE, 1), List.of()));
            return answers();
        }

        private String answers() {
            Report report = new Report("alice");
            return "default=" + gate.allows("update", report) + " own="
                    + gate.forGuard("own").allows("update", report);
        }
    }
}
