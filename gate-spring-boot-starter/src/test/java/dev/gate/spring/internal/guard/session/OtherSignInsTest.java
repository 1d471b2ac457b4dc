package dev.gate.spring.internal.guard.session;

import static dev.gate.spring.internal.guard.site.Site.ALICE;
import static dev.gate.spring.internal.guard.site.Site.BOB;
import static dev.gate.spring.internal.guard.site.Site.ROOT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.springframework.security.config.Customizer.withDefaults;

import com.jayway.jsonpath.JsonPath;
import dev.gate.spring.UserMapper;
import dev.gate.spring.guard.GuardConfigurer;
import dev.gate.spring.guard.Guards;
import dev.gate.spring.internal.guard.site.Admin;
import dev.gate.spring.internal.guard.site.Browser;
import dev.gate.spring.internal.guard.site.Customer;
import dev.gate.spring.internal.guard.site.Probes;
import dev.gate.spring.internal.guard.site.Recorder;
import dev.gate.spring.internal.guard.site.Site;
import dev.gate.spring.internal.guard.site.Table;
import dev.gate.spring.support.Client.Response;
import dev.gate.spring.support.TestApp;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;
import org.springframework.security.authentication.AuthenticationServiceException;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.config.ObjectPostProcessor;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.oauth2.client.OidcBackChannelLogoutHandler;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.oauth2.client.oidc.session.InMemoryOidcSessionRegistry;
import org.springframework.security.oauth2.client.oidc.session.OidcSessionRegistry;
import org.springframework.security.oauth2.client.registration.ClientRegistrationRepository;
import org.springframework.security.oauth2.client.registration.InMemoryClientRegistrationRepository;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.AbstractAuthenticationProcessingFilter;
import org.springframework.security.web.authentication.UsernamePasswordAuthenticationFilter;
import org.springframework.security.web.authentication.ott.OneTimeTokenGenerationSuccessHandler;
import org.springframework.security.web.context.SecurityContextRepository;
import org.springframework.security.web.csrf.CsrfFilter;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** The site's chain has every way to sign in; the admins' has one-time tokens. */
class OtherSignInsTest {

    private static final boolean HAS_FACTORS =
            ClassUtils.isPresent("org.springframework.security.core.authority.FactorGrantedAuthority", null);

    private static TestApp app;
    private static Map<String, Object> links;

    private Browser browser;

    @BeforeAll
    static void start() {
        app = site(Chains.class, Mapper.class)
                .properties("gate.guards.web.login-page=/login")
                .start();
        links = app.bean(Mapper.class).links;
    }

    private static TestApp.Builder site(Class<?> chains, Class<?> more) {
        return TestApp.of(Site.Users.class, Probes.class, Services.class, chains, more)
                .properties("spring.config.import=classpath:guards/other-sign-ins.yml");
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @BeforeEach
    void forget() {
        links.clear();
        browser = newBrowser();
    }

    private static Browser newBrowser() {
        return new Browser(app, "/open/csrf");
    }

    enum Way {
        OAUTH2("FACTOR_AUTHORIZATION_CODE"),
        // Spring Security gives this one no factor.
        OPENID(""),
        ONE_TIME_TOKEN("FACTOR_OTT"),
        OWN_FILTER("");

        final String factor;

        Way(String factor) {
            this.factor = factor;
        }

        Response signIn(Browser browser, String name) {
            return switch (this) {
                case OAUTH2, OPENID -> {
                    String provider = browser.get("/oauth2/authorization/" + (this == OPENID ? "acme" : "plain"))
                            .header("Location");
                    yield browser.get(app.bean(IdentityProvider.class).approve(provider, name));
                }
                case ONE_TIME_TOKEN -> browser.post("/login/ott", "token", oneTimeToken(name));
                case OWN_FILTER -> browser.post("/open/vouch", "name", name);
            };
        }
    }

    private static String oneTimeToken(String name) {
        return newBrowser().post("/ott/generate", "username", name).body();
    }

    @ParameterizedTest
    @EnumSource
    void endsInTheGuardsLoginOfTheMappedUserAndNotOfTheNamesake(Way way) {
        links.put("alice", BOB);
        assertThat(browser.get("/cart?put=tea").redirect()).isEqualTo("/login");
        String csrf = browser.read("/open/csrf");
        String guestsSession = browser.sessionId();

        Response signedIn = way.signIn(browser, "alice");

        assertThat(signedIn.header("Location")).endsWith("/cart?put=tea");
        assertThat(browser.sessionId()).isNotEqualTo(guestsSession);
        assertThat(app.client()
                        .header("Cookie", "JSESSIONID=" + guestsSession)
                        .get("/open/me")
                        .body())
                .isEqualTo("web: guest");
        assertThat(browser.read("/holder")).isEqualTo("customer bob as bob");
        assertThat(browser.read("/users?of=web,admin")).isEqualTo("customer bob, guest");
        assertThat(browser.read("/authorities")).isEqualTo(HAS_FACTORS ? way.factor : "");
        assertThat(browser.read("/confirmed")).isEqualTo("false");
        assertThat(browser.read("/session")).doesNotContain("SPRING_SECURITY");
        assertThat(browser.client().postForm("/me", Map.of("_csrf", csrf)).status())
                .isEqualTo(403);
        assertThat(browser.post("/logout").header("Location")).endsWith("/login?logout");
        assertThat(browser.read("/open/me")).isEqualTo("web: guest");
    }

    @ParameterizedTest
    @EnumSource
    void leadsHomeWithOneEventForTheGuardsUser(Way way) {
        links.put("outsider", ALICE);
        app.bean(Recorder.class).takeEvents();

        assertThat(way.signIn(browser, "outsider").redirect()).isEqualTo("/me");
        assertThat(app.bean(Recorder.class).takeEvents())
                .filteredOn(event -> event.startsWith("Interactive"))
                .containsExactly("InteractiveAuthenticationSuccessEvent alice");
    }

    @ParameterizedTest
    @EnumSource
    void identityOfNoStoredUserOfThisGuardIsRefused(Way way) {
        links.put("deleted", new Customer(99, "alice"));
        links.put("admin", Site.NAMESAKE);
        for (String name : List.of("alice", "deleted", "admin")) {
            assertThat(way.signIn(browser, name).header("Location")).endsWith("/login?error");
            assertThat(app.bean(Recorder.class).takeEvents())
                    .contains("AuthenticationFailureBadCredentialsEvent " + name);
            assertThat(browser.read("/open/users?of=web,admin")).isEqualTo("guest, guest");
            assertThat(browser.read("/open/session")).doesNotContain("SPRING_SECURITY", "gate.guard.");
        }
    }

    @ParameterizedTest
    @EnumSource
    void outageOfTheMapperIsAServerError(Way way) {
        links.put("outsider", new AuthenticationServiceException("The database is down."));

        assertThat(way.signIn(browser, "outsider").status()).isEqualTo(500);
        assertThat(browser.read("/open/me")).isEqualTo("web: guest");
    }

    @Test
    void successHandlerThatThrowsLeavesTheEarlierLogin() {
        links.put("unlucky", ALICE);
        browser.signIn("/login", "bob");

        assertThat(browser.post("/open/vouch", "name", "unlucky", "fail", "").status())
                .isEqualTo(500);
        assertThat(browser.read("/me")).isEqualTo("web: customer bob");

        String provider = browser.get("/oauth2/authorization/acme").header("Location");
        String callback = app.bean(IdentityProvider.class).approve(provider, "unlucky");
        assertThat(browser.get(callback + "&fail").status()).isEqualTo(500);
        assertThat(browser.read("/me")).isEqualTo("web: customer bob");
    }

    @Test
    void storedAccountDecidesWhetherAUserIsDisabled() {
        Table<Admin> admins = app.bean(Site.Users.class).admins();
        admins.put(new Admin(7, "eve", "ROLE_ADMIN", false), "eve", "!");
        links.put("eve", new Admin(7, "eve", "ROLE_ADMIN", true));

        Response refused = browser.post("/admin/login/ott", "token", adminsToken("eve"));

        assertThat(refused.header("Location")).endsWith("/admin/login?error");
        assertThat(browser.read("/open/users?of=admin")).isEqualTo("guest");
    }

    private String adminsToken(String name) {
        return browser.post("/admin/ott/generate", "username", name).body();
    }

    @Test
    void generatedPageOffersEveryWayAtTheGuardsAddress() {
        try (TestApp generated = site(Chains.class, Mapper.class)
                .properties("spring.mvc.servlet.path=/site")
                .start()) {
            assertThat(generated.client().get("/site/login").body())
                    .contains("name=\"password\"", "/ott/generate", "/oauth2/authorization/acme");
        }
    }

    @Test
    void applicationsOwnSuccessUrlCounts() {
        links.put("root", ROOT);

        assertThat(browser.post("/admin/login/ott", "token", adminsToken("root"))
                        .redirect())
                .isEqualTo("/admin/welcome");
        assertThat(browser.read("/open/users?of=web,admin")).isEqualTo("guest, admin root");
    }

    @Test
    void applicationsLoginPageIsNotDrawnOver() {
        assertThat(browser.read("/login")).isEqualTo("the site's own login page");
    }

    @Test
    void wrongProofIsRefused() {
        links.put("alice", ALICE);
        String token = oneTimeToken("alice");
        newBrowser().post("/login/ott", "token", token);

        assertThat(browser.post("/login/ott", "token", token).header("Location"))
                .endsWith("/login?error");
        assertThat(browser.get("/login/oauth2/code/acme?code=a&state=b").header("Location"))
                .endsWith("/login?error");
        assertThat(browser.read("/open/me")).isEqualTo("web: guest");
    }

    @Test
    void scriptIsRefusedWithAStatus() {
        Map<String, String> form = Map.of("token", oneTimeToken("alice"), "_csrf", browser.read("/open/csrf"));

        assertThat(browser.client()
                        .accept("application/json")
                        .postForm("/login/ott", form)
                        .status())
                .isEqualTo(401);
    }

    @Test
    void passwordsStillGoToTheGuardsProviderAlone() {
        links.put("sam", ALICE);

        assertThat(browser.post("/login", "username", "sam", "password", "service")
                        .header("Location"))
                .endsWith("/login?error");
        browser.signIn("/login", "alice");
        assertThat(browser.read("/confirmed")).isEqualTo("true");
    }

    @Test
    void bearerTokenDoesNotGetPastTheMapper() {
        assertThat(app.client().bearer("any").get("/admin/me").status()).isNotEqualTo(200);
    }

    @Test
    void refusalLeavesTheEarlierLoginAsAWrongPasswordDoes() {
        browser.signIn("/login", "bob");

        assertThat(Way.OAUTH2.signIn(browser, "alice").header("Location")).endsWith("/login?error");
        assertThat(browser.read("/me")).isEqualTo("web: customer bob");
    }

    @Test
    void factorsOfOneUserAddUpInEitherOrder() {
        assumeTrue(HAS_FACTORS);
        links.put("alice", ALICE);
        Browser other = newBrowser();

        browser.signIn("/login", "alice");
        Way.ONE_TIME_TOKEN.signIn(browser, "alice");
        Way.ONE_TIME_TOKEN.signIn(other, "alice");
        other.signIn("/login", "alice");

        assertThat(browser.read("/authorities")).isEqualTo("FACTOR_OTT FACTOR_PASSWORD");
        assertThat(other.read("/authorities")).isEqualTo("FACTOR_OTT FACTOR_PASSWORD");
    }

    @Test
    void anotherUserInheritsNeitherFactorsNorConfirmationThroughAnEqualName() {
        links.put("alice", BOB);
        browser.signIn("/login", "alice");

        Way.ONE_TIME_TOKEN.signIn(browser, "alice");

        assertThat(browser.read("/me")).isEqualTo("web: customer bob");
        assertThat(browser.read("/authorities")).doesNotContain("FACTOR_PASSWORD");
        assertThat(browser.read("/confirmed")).isEqualTo("false");
    }

    @Test
    void providersBackChannelLogoutEndsTheLogin() {
        links.put("leaver", ALICE);
        Way.OPENID.signIn(browser, "leaver");
        assertThat(browser.read("/me")).isEqualTo("web: customer alice");
        String token = app.bean(IdentityProvider.class).logoutToken("leaver");

        app.client().postForm("/logout/connect/back-channel/acme", Map.of("logout_token", token));

        assertThat(browser.read("/open/me")).isEqualTo("web: guest");
    }

    @Test
    void passkeyEndsInTheGuardsLoginIfTheMapperAgrees() throws Exception {
        Browser owner = newBrowser();
        owner.signIn("/login", "alice");
        Passkey passkey = new Passkey(owner);
        browser.get("/cart");
        String guestsSession = browser.sessionId();

        assertThat(passkey.signIn(browser).status()).isEqualTo(401);
        assertThat(browser.read("/open/me")).isEqualTo("web: guest");

        links.put("alice", ALICE);
        assertThat(JsonPath.<String>read(passkey.signIn(browser).body(), "$.redirectUrl"))
                .endsWith("/cart");
        assertThat(browser.sessionId()).isNotEqualTo(guestsSession);
        assertThat(browser.read("/me")).isEqualTo("web: customer alice");
        assertThat(browser.read("/authorities")).isEqualTo(HAS_FACTORS ? "FACTOR_WEBAUTHN" : "");
        assertThat(browser.read("/session")).doesNotContain("SPRING_SECURITY_CONTEXT");
    }

    @Test
    void startUpFailsWithNoMapper() {
        assertThatThrownBy(site(Chains.class, Chains.class)::start)
                .rootCause()
                .hasMessageContainingAll(
                        "guard \"web\" has oauth2Login() and oneTimeTokenLogin() and webAuthn()",
                        "Declare a UserMapper",
                        "provider \"customers\"");
    }

    @Test
    void ownFilterSignsNobodyInWithNoMapper() {
        try (TestApp unmapped = site(OnlyOwnFilter.class, OnlyOwnFilter.class).start()) {
            Browser visitor = new Browser(unmapped, "/open/csrf");

            assertThat(Way.OWN_FILTER.signIn(visitor, "alice").status()).isEqualTo(500);
            assertThat(visitor.read("/open/me")).isEqualTo("web: guest");
        }
    }

    static class Mapper implements UserMapper {

        final Map<String, Object> links = new ConcurrentHashMap<>();

        @Override
        public Object map(Authentication identity) {
            Object linked = links.get(identity.getName());
            if (linked instanceof RuntimeException failure) {
                throw failure;
            }
            return linked;
        }
    }

    @RestController
    static class Services {

        private final Guards guards;

        Services(Guards guards) {
            this.guards = guards;
        }

        @Bean
        static IdentityProvider identityProvider() throws Exception {
            return new IdentityProvider();
        }

        @Bean
        static ClientRegistrationRepository registrations(IdentityProvider provider) {
            return new InMemoryClientRegistrationRepository(
                    provider.registration("acme", "openid"), provider.registration("plain", "read"));
        }

        @Bean
        static OidcSessionRegistry providerSessions() {
            return new InMemoryOidcSessionRegistry();
        }

        @Bean
        static OidcBackChannelLogoutHandler backChannel(OidcSessionRegistry sessions) {
            return new OidcBackChannelLogoutHandler(sessions);
        }

        /** Knows every name, with a role and a password that no guard may take over. */
        @Bean
        static UserDetailsService directory() {
            return name -> User.withUsername(name)
                    .password("{noop}service")
                    .roles("OUTSIDE")
                    .build();
        }

        @Bean
        static OneTimeTokenGenerationSuccessHandler insteadOfMail() {
            return (request, response, token) -> response.getWriter().write(token.getTokenValue());
        }

        @GetMapping("/login")
        String login() {
            return "the site's own login page";
        }

        @GetMapping("/confirmed")
        boolean confirmed() {
            return guards.session("web").passwordConfirmedWithin(Duration.ofHours(1));
        }
    }

    static class OnlyOwnFilter {

        @Bean
        SecurityFilterChain web(HttpSecurity http, Guards guards) throws Exception {
            return withOwnFilter(http, guards).build();
        }
    }

    /** The filter takes a form's word for who is calling. */
    private static HttpSecurity withOwnFilter(HttpSecurity http, Guards guards) throws Exception {
        http.with(GuardConfigurer.guard("web"), withDefaults());
        SecurityContextRepository contexts = http.getSharedObject(SecurityContextRepository.class);
        Filter vouch = (servletRequest, servletResponse, chain) -> {
            HttpServletRequest request = (HttpServletRequest) servletRequest;
            HttpServletResponse response = (HttpServletResponse) servletResponse;
            if (!request.getRequestURI().equals("/open/vouch")) {
                chain.doFilter(request, response);
                return;
            }
            SecurityContext context = new SecurityContextImpl(
                    new TestingAuthenticationToken(request.getParameter("name"), "", "ROLE_OUTSIDE"));
            SecurityContextHolder.setContext(context);
            contexts.saveContext(context, request, response);
            response.sendRedirect(guards.session("web").intended());
        };
        return http.addFilterBefore(vouch, UsernamePasswordAuthenticationFilter.class)
                .authorizeHttpRequests(requests -> requests.requestMatchers("/open/**", "/login", "/error")
                        .permitAll()
                        .anyRequest()
                        .authenticated());
    }

    static class Chains {

        @Bean
        @Order(2)
        SecurityFilterChain web(HttpSecurity http, Guards guards) throws Exception {
            return withOwnFilter(http, guards)
                    .oauth2Login(withDefaults())
                    .addFilterBefore(Chains::failToRedirect, CsrfFilter.class)
                    .oidcLogout(logout -> logout.backChannel(withDefaults()))
                    .oneTimeTokenLogin(tokens -> tokens.addObjectPostProcessor(new AsWithMultipleFactors()))
                    .webAuthn(passkeys ->
                            passkeys.rpName("Site").rpId(Passkey.SITE).allowedOrigins(Passkey.ORIGIN))
                    .build();
        }

        /** Makes any success handler throw, if the request asks for that. */
        private static void failToRedirect(ServletRequest request, ServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            chain.doFilter(
                    request,
                    request.getParameter("fail") == null
                            ? response
                            : new HttpServletResponseWrapper((HttpServletResponse) response) {
                                @Override
                                public void sendRedirect(String location) {
                                    throw new IllegalStateException("This redirect fails.");
                                }
                            });
        }

        @Bean
        @Order(1)
        SecurityFilterChain admin(HttpSecurity http) throws Exception {
            return http.securityMatcher("/admin/**")
                    .with(GuardConfigurer.guard("admin"), withDefaults())
                    .oneTimeTokenLogin(tokens -> tokens.tokenGeneratingUrl("/admin/ott/generate")
                            .loginProcessingUrl("/admin/login/ott")
                            .defaultSuccessUrl("/admin/welcome", true))
                    .oauth2ResourceServer(server -> server.jwt(jwt -> jwt.decoder(token -> Jwt.withTokenValue(token)
                            .header("alg", "none")
                            .subject("root")
                            .build())))
                    .authorizeHttpRequests(requests -> requests.anyRequest().authenticated())
                    .build();
        }
    }

    /** Does what version 7's {@code @EnableMultiFactorAuthentication} does: the filter copies earlier authorities. */
    private static final class AsWithMultipleFactors
            implements ObjectPostProcessor<AbstractAuthenticationProcessingFilter> {

        @Override
        public <F extends AbstractAuthenticationProcessingFilter> F postProcess(F filter) {
            if (HAS_FACTORS) {
                ReflectionUtils.invokeMethod(
                        ClassUtils.getMethod(filter.getClass(), "setMfaEnabled", boolean.class), filter, true);
            }
            return filter;
        }
    }
}
