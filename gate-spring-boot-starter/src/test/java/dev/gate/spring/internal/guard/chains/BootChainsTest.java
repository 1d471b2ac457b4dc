package dev.gate.spring.internal.guard.chains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.spring.internal.guard.site.Probes;
import dev.gate.spring.internal.guard.site.Site;
import dev.gate.spring.support.TestApp;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtDecoder;

/** The chains that Spring Boot adds to an application that declares none. Nothing here calls the addresses. */
class BootChainsTest {

    private static final String[] OUTGOING_CALLS = {
        "spring.security.oauth2.client.registration.billing.client-id=shop",
        "spring.security.oauth2.client.registration.billing.authorization-grant-type=client_credentials",
        "spring.security.oauth2.client.provider.billing.token-uri=http://127.0.0.1/token"
    };

    private static TestApp.Builder guarding(String paths, Class<?>... more) {
        return TestApp.of(Stream.concat(Stream.of(Site.Users.class, Probes.class), Stream.of(more))
                        .toArray(Class<?>[]::new))
                .properties(
                        "gate.strict=true",
                        "gate.guards.web.driver=session",
                        "gate.guards.web.throttle=off",
                        "gate.guards.web.provider=customers",
                        "gate.guards.web.paths=" + paths,
                        "gate.providers.customers.driver=bean",
                        "gate.providers.customers.bean=customers");
    }

    @Test
    void oauth2ClientsChainGivesWay() {
        try (TestApp app = guarding("/**").properties(OUTGOING_CALLS).start()) {
            assertThat(app.client().get("/me").redirect()).isEqualTo("/login");
            assertThat(app.client().get("/login").body()).contains("name=\"password\"");
        }
    }

    @Test
    void clientForOutgoingCallsLeavesOtherPathsClosed() {
        try (TestApp app = guarding("/desk/**").properties(OUTGOING_CALLS).start()) {
            assertThat(app.client().get("/nothing").status()).isEqualTo(403);
        }
    }

    @Test
    void resourceServersChainGivesWay() {
        try (TestApp app = guarding("/**", Tokens.class).start()) {
            assertThat(app.client().bearer("any").get("/me").redirect()).isEqualTo("/login");
        }
    }

    @Test
    void chainThatSignsUsersInKeepsTheOtherPathsWithAWarning() {
        assertThatThrownBy(() -> guarding("/desk/**", Tokens.class).start().close())
                .hasStackTraceContaining("boot-chain:jwtSecurityFilterChain");

        try (TestApp app = guarding("/desk/**", Tokens.class)
                .properties("gate.accepted-warnings=boot-chain:jwtSecurityFilterChain")
                .start()) {
            assertThat(app.client().bearer("any").get("/nothing").status()).isEqualTo(200);
            assertThat(app.client().bearer("any").get("/desk/me").redirect()).isEqualTo("/desk/login");
        }
    }

    static class Tokens {
        @Bean
        JwtDecoder decoder() {
            return token -> Jwt.withTokenValue(token)
                    .header("alg", "none")
                    .subject("ann")
                    .build();
        }
    }
}
