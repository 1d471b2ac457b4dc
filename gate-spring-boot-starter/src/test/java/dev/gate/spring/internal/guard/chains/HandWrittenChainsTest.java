package dev.gate.spring.internal.guard.chains;

import static dev.gate.spring.internal.guard.site.Table.PASSWORD;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import dev.gate.spring.UserMapper;
import dev.gate.spring.guard.Account;
import dev.gate.spring.guard.GuardConfigurer;
import dev.gate.spring.guard.Guards;
import dev.gate.spring.internal.guard.site.Browser;
import dev.gate.spring.internal.guard.site.Customer;
import dev.gate.spring.internal.guard.site.Probes;
import dev.gate.spring.internal.guard.site.Site;
import dev.gate.spring.internal.guard.site.Table;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.Client.Response;
import dev.gate.spring.support.TestApp;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatus;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.HttpStatusEntryPoint;
import org.springframework.security.web.context.SecurityContextRepository;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** Guards beside an application's own chains: a form login, a resource server, and two that apply a guard. */
class HandWrittenChainsTest {

    private static final SecretKey KEY = new SecretKeySpec("k".repeat(32).getBytes(UTF_8), "HmacSHA256");

    @AutoClose
    private static TestApp app;

    private final Browser browser = new Browser(app, "/own/open/csrf");
    private final Client client = app.client();
    private final Guards guards = app.bean(Guards.class);
    private final List<String> mapped = app.bean(Chains.class).mapped;

    @BeforeAll
    static void start() {
        app = TestApp.of(Chains.class, Site.Users.class, Site.ReportPolicy.class, Probes.class, Forgetting.class)
                .properties("spring.config.import=classpath:guards/own-chains.yml")
                .start();
    }

    @Test
    void contextGuardHasTheUserThatTheMapperMakesOfAJwt() throws JOSEException {
        Client alice = client.bearer(jwt("alice", KEY));

        assertThat(alice.get("/jwt/me").body()).isEqualTo("own: customer alice");
        assertThat(alice.get("/jwt/can?do=update").body()).isEqualTo("true");
        assertThat(alice.get("/jwt/facts?of=own").body()).isEqualTo("check=true id=alice admin=false");
        assertThat(client.bearer(jwt("bob", KEY)).get("/jwt/can?do=update").body())
                .isEqualTo("false");
        assertThat(client.bearer(jwt("stranger", KEY)).get("/jwt/me").body()).isEqualTo("own: guest");
    }

    @Test
    void forgedJwtIs401AndAGoodOneIsNoApiToken() throws JOSEException {
        SecretKey other = new SecretKeySpec("x".repeat(32).getBytes(UTF_8), "HmacSHA256");

        assertThat(client.bearer(jwt("alice", other)).get("/jwt/me").status()).isEqualTo(401);
        assertThat(client.bearer(jwt("alice", KEY)).get("/api/me").status()).isEqualTo(401);
    }

    @Test
    void mapperRunsOnceARequestAndNeverForAProvidersLogin() throws JOSEException {
        mapped.clear();
        client.bearer(jwt("alice", KEY)).get("/jwt/users?of=own,own");
        browser.signIn("/admin/login", "root");

        assertThat(browser.read("/admin/can?do=delete")).isEqualTo("true");
        assertThat(mapped).containsExactly("alice");
    }

    @Test
    void guardsLogoutLeavesTheApplicationsOwnLogin() {
        browser.signIn("/own/login", "alice");
        browser.signIn("/admin/login", "root");
        assertThat(browser.read("/own/users?of=own,admin")).isEqualTo("customer alice, admin root");
        assertThat(browser.read("/admin/users?of=own,admin")).isEqualTo("guest, admin root");
        String session = browser.sessionId();

        browser.post("/admin/logout");

        assertThat(browser.read("/own/users?of=own,admin")).isEqualTo("customer alice, guest");
        assertThat(browser.sessionId()).isNotEqualTo(session);
    }

    @Test
    void ownLoginAndAGuardsDoNotStandInForEachOther() {
        browser.signIn("/admin/login", "root");
        assertThat(browser.get("/own/me").redirect()).isEqualTo("/own/login");

        Browser other = new Browser(app, "/own/open/csrf");
        other.signIn("/own/login", "alice");
        assertThat(other.get("/admin/me").redirect()).isEqualTo("/admin/login");
        assertThat(other.get("/desk/me").redirect()).isEqualTo("/desk/login");
        assertThat(other.get("/api/me").status()).isEqualTo(401);
    }

    @Test
    void applicationsOwnUsersCannotSignInToAGuard() {
        assertThat(browser.post("/admin/login", "username", "alice", "password", PASSWORD)
                        .header("Location"))
                .endsWith("/admin/login?error");
    }

    @Test
    void sessionIsAGuestWhereCsrfProtectionIsOffOrIgnored() {
        browser.signIn("/admin/login", "root");

        assertThat(browser.read("/own/open/users?of=admin")).isEqualTo("admin root");
        assertThat(browser.read("/hand/open/users?of=admin")).isEqualTo("guest");
        assertThat(browser.client()
                        .send("POST", "/own/open/users?of=admin&hook")
                        .body())
                .isEqualTo("guest");
    }

    @Test
    void forwardFromARequestWithNoCsrfProtectionMeetsThatOfItsTarget() {
        browser.signIn("/admin/login", "root");
        String forward = "/own/open/forward?hook&to=/admin/me";

        assertThat(browser.client().send("POST", forward).status()).isEqualTo(403);
        assertThat(browser.post(forward).body()).isEqualTo("admin: admin root");
    }

    @Test
    void pathThatNoChainCoversIsClosedToEverybody() {
        browser.signIn("/own/login", "alice");
        browser.signIn("/admin/login", "root");

        assertThat(client.get("/nothing").status()).isIn(401, 403);
        assertThat(browser.get("/nothing").status()).isIn(401, 403);
        assertThat(browser.post("/me").status()).isIn(401, 403);
    }

    @Test
    void errorOnAGuardsChainKeepsItsStatusThoughNoChainCoversTheErrorPage() {
        Response response =
                client.bearer(guards.token("api").issueToken(Site.ALICE)).get("/api/conflict");

        assertThat(response.status()).isEqualTo(409);
        assertThat(response.body()).contains("\"status\":409");
    }

    @Test
    void narrowerChainOfTheApplicationWinsOverAGuardsWhateverItsOrder() {
        assertThat(client.get("/api/v2/me").body()).isEqualTo("own: guest");
        assertThat(client.get("/api/me").status()).isEqualTo(401);
    }

    @Test
    void tokenGuardServesAHandWrittenChainWithNoSession() {
        Response response =
                client.bearer(guards.token("hand").issueToken(Site.BOB)).send("POST", "/hand/me");

        assertThat(response.body()).isEqualTo("hand: customer bob");
        assertThat(client.bearer("unknown").get("/hand/open/me").body()).isEqualTo("hand: guest");
        assertThat(response.header("Set-Cookie")).isNull();
    }

    @Test
    void settingsOfAHandWrittenChainWinOverTheGuards() {
        Response guest = client.accept("text/html").get("/hand/me");
        assertThat(guest.status()).isEqualTo(402);
        assertThat(guest.header("Set-Cookie")).isNull();

        assertThat(browser.post("/desk/login", "email", "bob", "password", PASSWORD)
                        .redirect())
                .isEqualTo("/desk/me");
    }

    @Test
    void sessionGuardServesAHandWrittenChain() {
        assertThat(browser.get("/desk/nothing").redirect()).isEqualTo("/desk/login");
        assertThat(browser.post("/desk/login", "email", "bob", "password", PASSWORD, "remember", "on")
                        .redirect())
                .isEqualTo("/desk/nothing");
        browser.dropSession();
        assertThat(browser.read("/desk/me")).isEqualTo("desk: customer bob");

        browser.post("/desk/logout");
        assertThat(browser.read("/desk/open/me")).isEqualTo("desk: guest");
    }

    private static String jwt(String subject, SecretKey key) throws JOSEException {
        var jwt = new SignedJWT(
                new JWSHeader(JWSAlgorithm.HS256),
                new JWTClaimsSet.Builder().subject(subject).build());
        jwt.sign(new MACSigner(key));
        return jwt.serialize();
    }

    static class Chains {
        final List<String> mapped = new CopyOnWriteArrayList<>();
        SecurityContextRepository deskContexts;

        @Bean
        UserMapper mapper(Table<Customer> customers) {
            return login -> {
                mapped.add(login.getName());
                return customers.byUsername(login.getName()).map(Account::user).orElse(null);
            };
        }

        @Bean
        InMemoryUserDetailsManager ownUsers() {
            return new InMemoryUserDetailsManager(
                    User.withUsername("alice").password(Table.hash(PASSWORD)).build());
        }

        @Bean
        JwtDecoder decoder() {
            return NimbusJwtDecoder.withSecretKey(KEY).build();
        }

        @Bean
        SecurityFilterChain formLogin(HttpSecurity http) throws Exception {
            return http.securityMatcher("/own/**")
                    .authorizeHttpRequests(requests -> requests.requestMatchers("/own/open/**")
                            .permitAll()
                            .anyRequest()
                            .authenticated())
                    .csrf(csrf -> csrf.ignoringRequestMatchers(
                            request -> request.getMethod().equals("POST") && request.getParameter("hook") != null))
                    .formLogin(form -> form.loginPage("/own/login").permitAll())
                    .build();
        }

        @Bean
        SecurityFilterChain resourceServer(HttpSecurity http) throws Exception {
            return http.securityMatcher("/jwt/**")
                    .authorizeHttpRequests(requests -> requests.anyRequest().authenticated())
                    .oauth2ResourceServer(server -> server.jwt(Customizer.withDefaults()))
                    .build();
        }

        @Bean
        SecurityFilterChain insideTheApi(HttpSecurity http) throws Exception {
            return http.securityMatcher("/api/v2/**")
                    .authorizeHttpRequests(requests -> requests.anyRequest().permitAll())
                    .build();
        }

        @Bean
        SecurityFilterChain withTokenGuard(HttpSecurity http) throws Exception {
            return http.securityMatcher("/hand/**")
                    .with(GuardConfigurer.guard("hand"), Customizer.withDefaults())
                    .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                    .authorizeHttpRequests(requests -> requests.requestMatchers("/hand/open/**")
                            .permitAll()
                            .anyRequest()
                            .authenticated())
                    .exceptionHandling(errors ->
                            errors.authenticationEntryPoint(new HttpStatusEntryPoint(HttpStatus.PAYMENT_REQUIRED)))
                    .build();
        }

        @Bean
        SecurityFilterChain withSessionGuard(HttpSecurity http) throws Exception {
            SecurityFilterChain chain = http.securityMatcher("/desk/**")
                    .with(GuardConfigurer.guard("desk"), Customizer.withDefaults())
                    .authorizeHttpRequests(requests -> requests.requestMatchers("/desk/open/**")
                            .permitAll()
                            .anyRequest()
                            .authenticated())
                    .formLogin(form -> form.usernameParameter("email"))
                    .build();
            deskContexts = http.getSharedObject(SecurityContextRepository.class);
            return chain;
        }
    }

    @Test
    void savingAnEmptyContextEndsTheGuardsSession() {
        browser.post("/desk/login", "email", "bob", "password", PASSWORD);

        assertThat(browser.post("/desk/forget").status()).isEqualTo(200);

        assertThat(browser.read("/desk/open/me")).isEqualTo("desk: guest");
    }

    @RestController
    record Forgetting(Chains chains) {

        @PostMapping("/desk/forget")
        void forget(HttpServletRequest request, HttpServletResponse response) {
            chains.deskContexts.saveContext(new SecurityContextImpl(), request, response);
        }
    }
}
