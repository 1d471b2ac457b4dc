package dev.gate.spring.test;

import static dev.gate.spring.internal.guard.site.Site.ALICE;
import static dev.gate.spring.internal.guard.site.Site.BOB;
import static dev.gate.spring.support.Versions.loginUrl;
import static dev.gate.spring.test.GateAssertions.assertThat;
import static dev.gate.spring.test.GateRequests.actingAs;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.Gate;
import dev.gate.spring.Authorize;
import dev.gate.spring.guard.Guards;
import dev.gate.spring.internal.guard.site.Admin;
import dev.gate.spring.internal.guard.site.Customer;
import dev.gate.spring.internal.guard.site.Site;
import dev.gate.spring.internal.guard.site.Table;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.context.annotation.Import;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@ActingAsTest.Slice
@ActingAs("alice")
class ActingAsTest {

    @Retention(RetentionPolicy.RUNTIME)
    @WebMvcTest(
            properties = {
                "spring.config.import=classpath:guards/site.yml",
                "gate.guards.keys.driver=token",
                "gate.guards.keys.provider=customers",
                "gate.guards.keys.paths=/keys/**",
                "gate.guards.keys.table=personal_access_tokens"
            })
    @Import({Site.class, Keys.class})
    @interface Slice {}

    @Autowired
    MockMvcTester mvc;

    @Autowired
    Gate gate;

    @Autowired
    Guards guards;

    private Optional<Object> duringSetUp;

    @BeforeEach
    void saveMoreUsers(@Autowired Table<Customer> customers, @Autowired Table<Admin> admins) {
        duringSetUp = guards.current().user();
        customers.put(new Customer(7, "late"), "late", "");
        admins.put(new Admin(8, "gone", "ROLE_ADMIN", false), "gone", "");
    }

    @Test
    void userServesSetUpRequestsAndTheChecksAfterThem() {
        assertThat(duringSetUp).contains(ALICE);
        assertThat(gate).allows("use-api");
        assertThat(mvc.get().uri("/me")).hasBodyTextEqualTo("web: customer alice");
        assertThat(gate).allows("use-api");
        assertThat(mvc.get().uri("/me")).hasBodyTextEqualTo("web: customer alice");
    }

    @Test
    void otherGuardsStillSeeAGuest() {
        assertThat(mvc.get().uri("/admin/me")).hasRedirectedUrl(loginUrl("/admin/login"));
        assertThat(mvc.get().uri("/api/me")).hasStatus(401);
        assertThat(gate.forGuard("api")).denies("use-api");
    }

    @Test
    @ActingAs(value = "root", guard = "admin")
    @ActingAs(value = "bob", guard = "api")
    void repeatsForSeveralGuards() {
        assertThat(gate.forGuard("admin")).allows("access-admin");
        assertThat(guards.guard("api").user()).contains(BOB);
        assertThat(guards.current().user()).contains(ALICE);
        assertThat(mvc.get().uri("/admin/users?of=web,admin,api,staff"))
                .hasBodyTextEqualTo("customer alice, admin root, customer bob, guest");
    }

    @Test
    @ActingAs(value = "alice", guard = "keys", abilities = "view")
    void tokenLacksWhatIsNotListed() {
        assertThat(gate.forGuard("keys")).denies("use-api");
        assertThat(guards.token("keys").currentToken().orElseThrow().abilities())
                .containsExactly("view");
    }

    @Test
    @ActingAs(value = "alice", guard = "keys")
    void tokenHasEveryAbilityByDefault() {
        assertThat(gate.forGuard("keys")).allows("use-api");
    }

    @Test
    void requestTakesALimitedToken() {
        assertThat(mvc.post().uri("/keys/use").with(actingAs(ALICE, "keys", Set.of("view"))))
                .hasStatus(403);
        assertThat(mvc.post().uri("/keys/use").with(actingAs(ALICE, "keys", Set.of("use-api"))))
                .hasStatusOk();
        assertThat(mvc.post().uri("/keys/use").with(actingAs(ALICE, "keys"))).hasStatusOk();
    }

    @Test
    @ActingAs("late")
    void methodsUserReplacesTheClassesAndMayBeSavedInSetUp() {
        assertThat(mvc.get().uri("/me")).hasBodyTextEqualTo("web: customer late");
    }

    @Test
    void requestsUserReplacesItForThatRequest() {
        assertThat(mvc.get().uri("/me").with(actingAs(BOB))).hasBodyTextEqualTo("web: customer bob");
        assertThat(guards.current().user()).contains(ALICE);
    }

    @Test
    void userEndsWithItsTest() throws Exception {
        try (Run run = new Run(Fixture.class, "bob").start()) {
            assertThat(guards.current().user()).contains(BOB);
        }
        assertThat(guards.current().check()).isFalse();
        assertThat(mvc.get().uri("/me")).hasRedirectedUrl(loginUrl("/login"));
    }

    @Test
    void mistakesSayWhatIsWrong() {
        assertFails(
                "missing",
                "@ActingAs(\"nobody\") for guard \"web\": the provider \"customers\" has no user of this name");
        assertFails("disabled", "the account is disabled");
        assertFails("noProvider", "the guard has no provider");
        assertFails("limitedSession", "has no token table");
        assertFails("twice", "another @ActingAs names the same guard");
    }

    private static void assertFails(String method, String message) {
        assertThatThrownBy(() -> {
                    try (Run run = new Run(Fixture.class, method)) {
                        run.start();
                    }
                })
                .hasMessageContaining(message);
    }

    @RestController
    static class Keys {
        @PostMapping("/keys/use")
        @Authorize("use-api")
        public void use() {}
    }

    @Slice
    static class Fixture {
        @ActingAs("bob")
        void bob() {}

        @ActingAs("nobody")
        void missing() {}

        @ActingAs(value = "gone", guard = "admin")
        void disabled() {}

        @ActingAs(value = "alice", guard = "own")
        void noProvider() {}

        @ActingAs(value = "alice", abilities = "view")
        void limitedSession() {}

        @ActingAs("alice")
        @ActingAs(value = "bob", guard = "web")
        void twice() {}
    }
}
