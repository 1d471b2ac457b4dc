package dev.gate.spring.internal.guard.chains;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.guard.Account;
import dev.gate.spring.internal.guard.site.Browser;
import dev.gate.spring.internal.guard.site.Site;
import dev.gate.spring.internal.identity.GuardLogin;
import dev.gate.spring.support.TestApp;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.WebInvocationPrivilegeEvaluator;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The bean behind {@code sec:authorize-url}. */
class PrivilegeEvaluatorTest {

    private static TestApp app;

    @BeforeAll
    static void start() {
        app = TestApp.of(Site.class, Links.class)
                .properties("spring.config.import=classpath:guards/site.yml")
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    private static String shown(Browser browser) {
        return browser.read("/open/links?to=/me,/posts/me,/admin/me,/admin/open/me,/api/me,/api/hooks/a,/login");
    }

    @Test
    void eachGuardAnswersForItsOwnLogin() {
        Browser browser = new Browser(app, "/open/csrf");
        assertThat(shown(browser)).isEqualTo("/posts/me /admin/open/me /api/hooks/a /login");

        browser.signIn("/login", "alice");
        assertThat(shown(browser)).isEqualTo("/me /posts/me /admin/open/me /api/hooks/a /login");

        browser.signIn("/admin/login", "root");
        assertThat(shown(browser)).isEqualTo("/me /posts/me /admin/me /admin/open/me /api/hooks/a /login");
    }

    @Test
    void answersOutsideARequestWithOrWithoutAMethod() {
        WebInvocationPrivilegeEvaluator evaluator = app.bean(WebInvocationPrivilegeEvaluator.class);
        Authentication alice = GuardLogin.of("web", Account.of(Site.ALICE, 1L), List.of());

        assertThat(evaluator.isAllowed("/open/me", null)).isTrue();
        assertThat(evaluator.isAllowed("/posts/me", null)).isFalse();
        assertThat(evaluator.isAllowed("", "/posts/me", "POST", null)).isFalse();
        assertThat(evaluator.isAllowed("/me", alice)).isTrue();
        assertThat(evaluator.isAllowed("/admin/me", alice)).isFalse();
    }

    @Test
    void pathThatNoChainCoversIsClosed() {
        try (TestApp partial = TestApp.of(Site.class)
                .properties("spring.config.import=classpath:guards/site.yml", "spring.mvc.servlet.path=/app")
                .start()) {
            WebInvocationPrivilegeEvaluator evaluator = partial.bean(WebInvocationPrivilegeEvaluator.class);
            Authentication alice = GuardLogin.of("web", Account.of(Site.ALICE, 1L), List.of());

            assertThat(evaluator.isAllowed("/app/me", alice)).isTrue();
            assertThat(evaluator.isAllowed("/elsewhere", alice)).isFalse();
        }
    }

    @RestController
    static class Links {

        private final ObjectProvider<WebInvocationPrivilegeEvaluator> evaluator;

        Links(ObjectProvider<WebInvocationPrivilegeEvaluator> evaluator) {
            this.evaluator = evaluator;
        }

        @GetMapping("/open/links")
        String links(@RequestParam("to") List<String> paths) {
            Authentication login = SecurityContextHolder.getContext().getAuthentication();
            return paths.stream()
                    .filter(path -> evaluator.getObject().isAllowed("", path, "GET", login))
                    .collect(Collectors.joining(" "));
        }

        @Bean
        static SecurityFilterChain hooks(HttpSecurity http) throws Exception {
            return http.securityMatcher(request -> request.getRequestURI().contains("/api/hooks/"))
                    .authorizeHttpRequests(requests -> requests.anyRequest().permitAll())
                    .build();
        }
    }
}
