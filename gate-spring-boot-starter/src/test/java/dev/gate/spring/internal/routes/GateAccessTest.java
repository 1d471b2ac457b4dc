package dev.gate.spring.internal.routes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.fixture.Logins;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.fixture.PostPolicy;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.SignIn;
import dev.gate.spring.support.TestApp;
import dev.gate.spring.web.GateAccess;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.security.authorization.AuthorityAuthorizationManager;
import org.springframework.security.authorization.AuthorizationManagers;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.intercept.RequestAuthorizationContext;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

class GateAccessTest {

    private static TestApp app;

    @BeforeAll
    static void start() {
        app = TestApp.of(
                        Chain.class,
                        Logins.Accounts.class,
                        Logins.Members.class,
                        PostPolicy.class,
                        Reports.class,
                        Pages.class)
                .properties(
                        "gate.guards.web.driver=context",
                        "gate.guards.staff.driver=session",
                        "gate.guards.staff.provider=staff",
                        "gate.guards.staff.paths=/staff/**",
                        "gate.guards.staff.login-page=/staff/login",
                        "gate.providers.staff.driver=bean",
                        "gate.providers.staff.bean=userDetailsService",
                        "gate.routes.desk.path=/desk",
                        "gate.routes.desk.ability=view-reports",
                        "gate.routes.desk.guard=staff")
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    private static Client as(String name) {
        return app.client().basic(name, Logins.PASSWORD);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/reports", "/create"})
    void onlyWhomTheGateAllowsGetsIn(String path) {
        assertThat(as("root").get(path).body()).isEqualTo("in");
        assertThat(as("bob").get(path).status()).isEqualTo(403);
        assertThat(app.client().accept("application/json").get(path).status()).isEqualTo(401);
        assertThat(app.client().accept("text/html").get(path).redirect()).startsWith("/login");
    }

    @Test
    void memberGetsTheDecisionsStatusAndMessage() {
        Client.Response api = as("root").get("/year");
        Client.Response page = as("root").accept("text/html").get("/year");

        assertThat(List.of(api.status(), page.status())).containsOnly(409);
        assertThat(api.header("Content-Type")).startsWith("application/problem+json");
        assertThat(api.body()).contains("Too early.");
        assertThat(page.body()).contains("<p>Too early.</p>");
    }

    @Test
    void guestGets404ForWhatIsHidden() {
        assertThat(app.client().get("/draft").status()).isEqualTo(404);
        assertThat(as("alice").get("/draft").status()).isEqualTo(200);
    }

    @Test
    void checkCombinesWithSpringSecuritysOwn() {
        assertThat(as("root").get("/either").status()).isEqualTo(200);
        assertThat(as("bob").get("/either").status()).isEqualTo(403);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/office", "/desk"})
    void userOfAnotherGuardMeetsTheNamedGuardsEntryPoint(String path) {
        assertThat(as("root").accept("text/html").get(path).redirect()).startsWith("/staff/login");
    }

    static class Chain {

        @Bean
        SecurityFilterChain chain(HttpSecurity http, GateAccess access) throws Exception {
            return http.authorizeHttpRequests(requests -> requests.requestMatchers("/reports")
                            .access(access.can("view-reports"))
                            .requestMatchers("/create")
                            .access(access.can("create", Post.class))
                            .requestMatchers("/year")
                            .access(access.can("close-year"))
                            .requestMatchers("/draft")
                            .access(access.can("view", new Post("alice", false)))
                            .requestMatchers("/office")
                            .access(access.forGuard("staff").can("view-reports"))
                            .requestMatchers("/either")
                            .access(AuthorizationManagers.anyOf(
                                    access.can("close-year"), AuthorityAuthorizationManager.hasRole("ADMIN")))
                            .anyRequest()
                            .permitAll())
                    .formLogin(Customizer.withDefaults())
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }
    }

    @RestController
    static class Pages {

        @GetMapping({"/reports", "/create", "/year", "/draft", "/office", "/desk", "/either"})
        String page() {
            return "in";
        }
    }

    @Test
    @ExtendWith(SignIn.class)
    void checkIsForTheLoginThatItIsHandedAndNotTheThreads() {
        var reports = app.bean(GateAccess.class).can("view-reports");
        var request = new RequestAuthorizationContext(new MockHttpServletRequest());
        SignIn.as("root");

        assertThat(reports.authorize(() -> SignIn.authentication("bob"), request)
                        .isGranted())
                .isFalse();
        assertThat(reports.authorize(() -> SignIn.authentication("root"), request)
                        .isGranted())
                .isTrue();
    }
}
