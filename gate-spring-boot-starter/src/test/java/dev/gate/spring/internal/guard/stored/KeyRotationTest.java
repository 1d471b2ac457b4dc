package dev.gate.spring.internal.guard.stored;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.guard.Account;
import dev.gate.spring.internal.guard.site.Browser;
import dev.gate.spring.internal.guard.site.Site;
import dev.gate.spring.internal.guard.site.Table;
import dev.gate.spring.support.TestApp;
import org.junit.jupiter.api.Test;

/** The steps of docs/stored-formats.md. While a step is rolled out, its nodes run beside those of the step before. */
class KeyRotationTest {

    private static final String OLD = "the-old-key-of-at-least-32-bytes";
    private static final String NEW = "the-new-key-of-at-least-32-bytes";
    private static final String ALICE = "web: customer alice";
    private static final String GUEST = "web: guest";

    private final Account row = Account.of(Site.ALICE, Site.ALICE.id())
            .withUsername("alice")
            .withPassword(Table.hash(Table.PASSWORD))
            .withRememberToken("a-remember-token");

    @Test
    void neighbouringStepsAcceptEachOthersCookiesAndTheLastEndsTheOldKey() {
        try (TestApp before = node(OLD, "");
                TestApp introduced = node(OLD, NEW);
                TestApp swapped = node(NEW, OLD);
                TestApp retired = node(NEW, "")) {
            assertThat(userAt(introduced, cookieFrom(before))).isEqualTo(ALICE);
            assertThat(userAt(before, cookieFrom(introduced))).isEqualTo(ALICE);

            assertThat(userAt(swapped, cookieFrom(introduced))).isEqualTo(ALICE);
            assertThat(userAt(introduced, cookieFrom(swapped))).isEqualTo(ALICE);

            assertThat(userAt(retired, cookieFrom(swapped))).isEqualTo(ALICE);
            assertThat(userAt(swapped, cookieFrom(retired))).isEqualTo(ALICE);

            assertThat(userAt(retired, cookieFrom(before))).isEqualTo(GUEST);
            assertThat(userAt(before, cookieFrom(swapped))).as("without step 1").isEqualTo(GUEST);
        }
    }

    private TestApp node(String key, String previous) {
        TestApp node = TestApp.of(Site.class)
                .properties(
                        "gate.key=" + key,
                        "gate.previous-keys=" + previous,
                        "gate.providers.customers.driver=bean",
                        "gate.providers.customers.bean=customers",
                        "gate.providers.admins.driver=bean",
                        "gate.providers.admins.bean=admins",
                        "gate.guards.web.driver=session",
                        "gate.guards.web.provider=customers",
                        "gate.guards.web.paths=/**",
                        "gate.guards.web.permit=/open/**",
                        "gate.guards.web.remember=30d",
                        "gate.guards.admin.driver=session",
                        "gate.guards.admin.provider=admins",
                        "gate.guards.api.driver=token",
                        "gate.guards.api.provider=customers")
                .start();
        node.bean(Site.Users.class).customers().put(row);
        return node;
    }

    private static String cookieFrom(TestApp node) {
        Browser browser = new Browser(node, "/open/csrf");
        browser.signInRemembered("/login", "alice");
        return browser.client().cookie("remember_web");
    }

    private static String userAt(TestApp node, String cookie) {
        return node.client()
                .header("Cookie", "remember_web=" + cookie)
                .get("/open/me")
                .body();
    }
}
