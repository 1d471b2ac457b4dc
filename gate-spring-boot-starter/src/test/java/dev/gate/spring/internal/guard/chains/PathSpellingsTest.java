package dev.gate.spring.internal.guard.chains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.gate.spring.GateCustomizer;
import dev.gate.spring.internal.guard.site.Admin;
import dev.gate.spring.internal.guard.site.Browser;
import dev.gate.spring.internal.guard.site.Probes;
import dev.gate.spring.internal.guard.site.Site;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.TestApp;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Method;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.security.web.firewall.FirewalledRequest;
import org.springframework.security.web.firewall.HttpFirewall;
import org.springframework.util.AntPathMatcher;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.filter.UrlHandlerFilter;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.config.annotation.PathMatchConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.util.UrlPathHelper;
import org.springframework.web.util.pattern.PathPatternParser;

/** Customers have the site, and admins some of its paths, however Spring MVC lets those be spelled. */
@SuppressWarnings("removal")
class PathSpellingsTest {

    private static TestApp.Builder site(Class<?>... more) {
        return TestApp.of(Stream.concat(Stream.of(Site.Users.class, Probes.class, Pages.class), Stream.of(more))
                        .toArray(Class<?>[]::new))
                .properties(
                        "spring.web.resources.static-locations=classpath:/routes/static/",
                        "gate.guards.web.driver=session",
                        "gate.guards.web.throttle=off",
                        "gate.guards.web.provider=customers",
                        "gate.guards.web.paths=/**",
                        "gate.guards.web.permit=/open/**,/shelf/*,/help/",
                        "gate.guards.admin.driver=session",
                        "gate.guards.admin.throttle=off",
                        "gate.guards.admin.provider=admins",
                        "gate.guards.admin.paths=/admin/**,/ledger,/note.txt",
                        "gate.guards.admin.permit=/admin/open/**",
                        "gate.providers.customers.driver=bean",
                        "gate.providers.customers.bean=customers",
                        "gate.providers.admins.driver=bean",
                        "gate.providers.admins.bean=admins",
                        "gate.routes.vault.path=/vault",
                        "gate.routes.vault.methods=GET",
                        "gate.routes.vault.ability=open-vault");
    }

    private static Browser signedIn(TestApp app, String loginPage, String name) {
        Browser browser = new Browser(app, "/open/csrf");
        browser.signIn(loginPage, name);
        return browser;
    }

    static Stream<Arguments> spellings() {
        return Stream.of(
                arguments(AnyCase.class, "/Admin/nothing", "/Vault"),
                arguments(LenientAnt.class, "/ADMIN/nothing", "/VAULT"),
                arguments(LenientAnt.class, "/admin%20/nothing", "/vault%20"),
                arguments(Languages.class, "/de/admin/nothing", "/de/vault"),
                arguments(TrailingSlashes.class, "/ledger/", "/vault/"),
                arguments(LaxFirewall.class, "//note.txt", "/vault;a=b"));
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void guardsAndRoutesCoverWhatReachesTheirHandlers(Class<?> matching, String admins, String routed) {
        try (TestApp app = site(matching).start()) {
            Browser customer = signedIn(app, "/login", "alice");

            assertThat(customer.get(admins).redirect()).isEqualTo("/admin/login");
            assertThat(customer.get(routed).status()).isEqualTo(403);
            assertThat(signedIn(app, "/admin/login", "root").get(admins).status())
                    .isEqualTo(200);
            assertThat(app.client().get("/open/nothing").status()).isEqualTo(200);
        }
    }

    @Test
    void suffixPatternsOfSpring6AreCovered() {
        assumeTrue(Suffixes.SWITCH != null, "Spring 7 has no suffix patterns");
        try (TestApp app = site(Suffixes.class).start()) {
            Browser customer = signedIn(app, "/login", "alice");

            assertThat(customer.get("/ledger.json").redirect()).isEqualTo("/admin/login");
            assertThat(customer.get("/vault.json").status()).isEqualTo(403);
        }
    }

    @Test
    void anotherCaseIsAnotherPathWhereMvcSaysSo() {
        try (TestApp app = site().properties("gate.strict=true").start()) {
            Browser customer = signedIn(app, "/login", "alice");

            assertThat(customer.read("/Ledger")).isEqualTo("a customer's page");
            assertThat(customer.get("/note.txt/").redirect()).isEqualTo("/admin/login");
        }
    }

    @Test
    void permitOpensNoOtherSpelling() {
        try (TestApp app = site(AnyCase.class, TrailingSlashes.class).start()) {
            Client guest = app.client();

            assertThat(guest.get("/shelf/7").status()).isEqualTo(200);
            assertThat(guest.get("/help/").status()).isEqualTo(200);
            assertThat(guest.get("/shelf/").redirect()).isEqualTo("/login");
            assertThat(guest.get("/admin/OPEN/nothing").redirect()).isEqualTo("/admin/login");
        }
    }

    @Test
    void pathThatClimbsFromOneGuardToAnotherIsClosedToBoth() {
        try (TestApp app = site(LaxFirewall.class).start()) {
            assertThat(signedIn(app, "/login", "alice").get("/drawer/../ledger").status())
                    .isEqualTo(403);
            assertThat(signedIn(app, "/admin/login", "root")
                            .get("/drawer/../ledger")
                            .status())
                    .isEqualTo(403);
        }
    }

    @Test
    void matcherThatGateDoesNotKnowIsAWarning() {
        assertThatThrownBy(() -> site(OwnMatcher.class)
                        .properties("gate.strict=true")
                        .start()
                        .close())
                .hasStackTraceContaining("path-matching:" + OwnMatcher.Matcher.class.getName());
    }

    @Test
    void secondAddressOfTheHandlersIsAWarning() {
        assertThatThrownBy(() -> site(SecondAddress.class)
                        .properties("gate.strict=true")
                        .start()
                        .close())
                .hasStackTraceContaining("path-matching:/v1/*");
    }

    @RestController
    static class Pages {

        @GetMapping({"/ledger", "/vault", "/shelf", "/shelf/{book}", "/help", "/drawer/**"})
        String page() {
            return "page";
        }

        @GetMapping("/{name:L[a-z]+}")
        String profile() {
            return "a customer's page";
        }

        @Bean
        static GateCustomizer vault() {
            return gate -> gate.define("open-vault", Admin.class, admin -> true);
        }
    }

    static class AnyCase implements WebMvcConfigurer {
        @Override
        public void configurePathMatch(PathMatchConfigurer paths) {
            PathPatternParser parser = new PathPatternParser();
            parser.setCaseSensitive(false);
            paths.setPatternParser(parser);
        }
    }

    static class LenientAnt implements WebMvcConfigurer {
        @Override
        public void configurePathMatch(PathMatchConfigurer paths) {
            AntPathMatcher matcher = new AntPathMatcher();
            matcher.setCaseSensitive(false);
            matcher.setTrimTokens(true);
            paths.setPathMatcher(matcher);
        }
    }

    static class Languages implements WebMvcConfigurer {
        @Override
        public void configurePathMatch(PathMatchConfigurer paths) {
            paths.setUrlPathHelper(new UrlPathHelper() {
                @Override
                public String getLookupPathForRequest(HttpServletRequest request) {
                    return super.getLookupPathForRequest(request).replaceFirst("^/de/", "/");
                }
            });
        }
    }

    static class Suffixes implements WebMvcConfigurer {
        static final Method SWITCH =
                ReflectionUtils.findMethod(PathMatchConfigurer.class, "setUseSuffixPatternMatch", Boolean.class);

        @Override
        public void configurePathMatch(PathMatchConfigurer paths) {
            ReflectionUtils.invokeMethod(SWITCH, paths, true);
        }
    }

    static class OwnMatcher implements WebMvcConfigurer {
        static class Matcher extends AntPathMatcher {}

        @Override
        public void configurePathMatch(PathMatchConfigurer paths) {
            paths.setPathMatcher(new Matcher());
        }
    }

    /** A filter bean runs after Spring Security's. */
    static class TrailingSlashes {
        @Bean
        UrlHandlerFilter trailingSlashes() {
            return UrlHandlerFilter.trailingSlashHandler("/**").wrapRequest().build();
        }
    }

    static class LaxFirewall {
        @Bean
        HttpFirewall firewall() {
            return new HttpFirewall() {
                @Override
                public FirewalledRequest getFirewalledRequest(HttpServletRequest request) {
                    return new FirewalledRequest(request) {
                        @Override
                        public void reset() {}
                    };
                }

                @Override
                public HttpServletResponse getFirewalledResponse(HttpServletResponse response) {
                    return response;
                }
            };
        }
    }

    static class SecondAddress {
        @Bean
        ServletRegistrationBean<DispatcherServlet> firstVersion(WebApplicationContext context) {
            return new ServletRegistrationBean<>(new DispatcherServlet(context), "/v1/*");
        }
    }
}
