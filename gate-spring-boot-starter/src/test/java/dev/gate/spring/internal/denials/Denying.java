package dev.gate.spring.internal.denials;

import dev.gate.AuthorizationException;
import dev.gate.Decision;
import dev.gate.spring.GateDeniedException;
import dev.gate.spring.fixture.Logins;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** Handlers that deny in every way, behind a chain where the error page needs a login. */
@RestController
class Denying {
    static final String HOSTILE = "<script>alert(\"it's\")</script> \\ {0} é\r\nFORGED LINE";

    @GetMapping("/deny/{status}")
    void deny(@PathVariable int status) {
        throw new GateDeniedException(Decision.denyWithStatus(status, "Own words."));
    }

    @GetMapping("/coded/{code}")
    void coded(@PathVariable String code) {
        throw new GateDeniedException(Decision.deny("Own words.").withCode(code));
    }

    @GetMapping("/core")
    void core() {
        throw new AuthorizationException(Decision.denyWithStatus(409, "Own words."));
    }

    @GetMapping("/wrapped")
    void wrapped() {
        throw new CompletionException(conflict());
    }

    @GetMapping("/future")
    CompletableFuture<String> future() {
        return CompletableFuture.supplyAsync(() -> {
            throw conflict();
        });
    }

    @GetMapping("/callable")
    Callable<String> callable() {
        return () -> {
            throw conflict();
        };
    }

    @GetMapping("/hostile")
    void hostile() {
        throw new GateDeniedException(Decision.deny(HOSTILE).withCode(HOSTILE));
    }

    @GetMapping("/legacy")
    @PreAuthorize("hasRole('ADMIN')")
    void legacy() {}

    @GetMapping("/broken")
    void broken() {
        throw new IllegalStateException("No denial.");
    }

    private static GateDeniedException conflict() {
        return new GateDeniedException(Decision.denyWithStatus(409, "Own words."));
    }

    @Configuration(proxyBeanMethods = false)
    @EnableMethodSecurity
    @Import({Logins.Accounts.class, Logins.Members.class})
    static class Security {
        @Bean
        SecurityFilterChain chain(HttpSecurity http) throws Exception {
            return http.authorizeHttpRequests(requests -> requests.requestMatchers("/error")
                            .authenticated()
                            .anyRequest()
                            .permitAll())
                    .formLogin(Customizer.withDefaults())
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }
    }
}
