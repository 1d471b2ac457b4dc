package dev.gate.spring.internal.denials;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Gate;
import dev.gate.spring.fixture.Logins;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.TestApp;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

class OwnFilterChainTest {

    @Test
    void applicationAnswersTheSameWithAndWithoutTheStarter() {
        try (TestApp before = application().withoutGate().start();
                TestApp after = application().start()) {
            assertThat(before.context().getBeanNamesForType(Gate.class)).isEmpty();
            assertThat(after.context().getBeanNamesForType(Gate.class)).hasSize(1);
            List<String> expected = answers(before);

            assertThat(filters(after)).isEqualTo(filters(before));
            assertThat(answers(after)).containsExactlyElementsOf(expected);
            assertThat(String.join("\n", expected))
                    .contains("-> 200", "-> 302", "-> 401", "-> 403", "-> 404", "-> 418", "-> 500");
        }
    }

    private static TestApp.Builder application() {
        return TestApp.of(Security.class, Logins.Accounts.class, Pages.class);
    }

    private static List<String> filters(TestApp app) {
        return app.context()
                .getBeanProvider(SecurityFilterChain.class)
                .orderedStream()
                .flatMap(chain -> chain.getFilters().stream())
                .map(filter -> filter.getClass().getName())
                .toList();
    }

    private static List<String> answers(TestApp app) {
        List<String> answers = new ArrayList<>();
        for (String user : List.of("guest", "alice", "root", "unknown")) {
            for (String accept : List.of("text/html", "application/json")) {
                Client client = app.client().accept(accept);
                client = user.equals("guest") ? client : client.basic(user, Logins.PASSWORD);
                for (String path : List.of("/open", "/home", "/admin", "/method", "/refused", "/broken", "/missing")) {
                    answers.add(String.join(" ", user, accept, path, "->", describe(client.get(path))));
                }
                answers.add(String.join(" ", user, accept, "no CSRF token ->", describe(client.send("POST", "/home"))));
            }
        }
        return answers;
    }

    private static String describe(Client.Response response) {
        String body = response.body().replaceAll("\"timestamp\":\"[^\"]*\"|<div id='created'>[^<]*", "");
        String redirect = String.valueOf(response.redirect()).replaceAll(";.*", "");
        return response.status() + " " + redirect + " "
                + response.headers().map().keySet() + " " + body;
    }

    @EnableMethodSecurity
    static class Security {
        @Bean
        SecurityFilterChain chain(HttpSecurity http) throws Exception {
            return http.authorizeHttpRequests(requests -> requests.requestMatchers("/open", "/error", "/method")
                            .permitAll()
                            .requestMatchers("/admin")
                            .hasRole("ADMIN")
                            .anyRequest()
                            .authenticated())
                    .exceptionHandling(errors -> errors.accessDeniedHandler((request, response, denied) ->
                            response.sendError(request.getMethod().equals("GET") ? 418 : 403)))
                    .formLogin(Customizer.withDefaults())
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }
    }

    @RestController
    static class Pages {
        @RequestMapping({"/open", "/home", "/admin"})
        String page() {
            return "page";
        }

        @GetMapping("/method")
        @PreAuthorize("hasRole('ADMIN')")
        String method() {
            return "page";
        }

        @GetMapping("/refused")
        String refused() {
            throw new AccessDeniedException("refused");
        }

        @GetMapping("/broken")
        String broken() {
            throw new IllegalStateException("broken");
        }
    }
}
