package dev.gate.spring.test;

import static dev.gate.spring.internal.guard.site.Site.ALICE;
import static dev.gate.spring.internal.guard.site.Site.BOB;
import static dev.gate.spring.support.Versions.loginUrl;
import static dev.gate.spring.test.GateAssertions.assertThat;
import static dev.gate.spring.test.GateRequests.actingAs;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.Gate;
import dev.gate.spring.guard.Guards;
import dev.gate.spring.internal.guard.site.Admin;
import dev.gate.spring.internal.guard.site.Customer;
import dev.gate.spring.internal.guard.site.Site;
import dev.gate.spring.internal.guard.site.Table;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.context.annotation.Import;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

@ActingAsTest.Slice
@ActingAs("alice")
class ActingAsTest {

    @Retention(RetentionPolicy.RUNTIME)
    @WebMvcTest(properties = "spring.config.import=classpath:guards/site.yml")
    @Import(Site.class)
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

        @ActingAs("alice")
        @ActingAs(value = "bob", guard = "web")
        void twice() {}
    }
}
