package dev.gate.spring.test;

import static dev.gate.spring.internal.guard.site.Site.ALICE;
import static dev.gate.spring.internal.guard.site.Site.BOB;
import static dev.gate.spring.test.GateRequests.actingAs;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.jwt;

import dev.gate.spring.internal.guard.site.Probes;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.mock.web.MockHttpSession;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.oauth2.jwt.BadJwtException;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

/** The application's own chains, with no guards and beside some. */
class OwnChainTest {

    @Nested
    @WebMvcTest
    class WithNoGuards extends Contract {}

    @Nested
    @WebMvcTest(
            properties = {
                "gate.default-guard=own", "gate.guards.own.driver=context", "gate.guards.api.driver=token",
                "gate.guards.api.provider=customers", "gate.providers.customers.driver=bean",
                        "gate.providers.customers.bean=customers"
            })
    class BesideAnotherGuard extends Contract {

        @Test
        void bothGuardsHaveTheirUser() {
            assertThat(mvc.get()
                            .uri("/own/users?of=own,api")
                            .with(actingAs(ALICE))
                            .with(actingAs(BOB, "api")))
                    .hasBodyTextEqualTo("customer alice, customer bob");
            assertThat(mvc.get().uri("/own/me").with(actingAs(BOB, "api"))).hasStatus(401);
        }
    }

    @Import({Probes.class, Chains.class, ActingAsRequestsTest.Mapper.class})
    abstract static class Contract {

        @Autowired
        MockMvcTester mvc;

        @Test
        void userPassesStatelessAndSessionChainsForOneRequest() {
            for (String path : List.of("/jwt/me", "/own/me")) {
                MockHttpSession session = new MockHttpSession();
                assertThat(mvc.get().uri(path).session(session).with(actingAs(ALICE)))
                        .bodyText()
                        .endsWith(": customer alice");
                assertThat(mvc.get().uri(path).session(session)).hasStatus(401);
            }
        }

        @Test
        void springSecuritysJwtStillGoesThroughTheMapper() {
            assertThat(mvc.get().uri("/jwt/me").with(jwt().jwt(token -> token.subject("sam"))))
                    .bodyText()
                    .endsWith(": mapped sam");
        }
    }

    static class Chains {
        @Bean
        @org.springframework.core.annotation.Order(1)
        SecurityFilterChain tokens(HttpSecurity http) throws Exception {
            return http.securityMatcher("/jwt/**")
                    .authorizeHttpRequests(requests -> requests.anyRequest().authenticated())
                    .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                    .oauth2ResourceServer(server -> server.jwt(tokens -> tokens.decoder(token -> {
                        throw new BadJwtException("No token is valid here.");
                    })))
                    .build();
        }

        @Bean
        @org.springframework.core.annotation.Order(2)
        SecurityFilterChain pages(HttpSecurity http) throws Exception {
            return http.authorizeHttpRequests(requests -> requests.anyRequest().authenticated())
                    .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.IF_REQUIRED))
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }
    }
}
