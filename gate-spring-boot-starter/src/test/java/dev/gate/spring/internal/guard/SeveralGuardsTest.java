package dev.gate.spring.internal.guard;

import static dev.gate.spring.internal.guard.site.Table.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.internal.guard.site.Probes;
import dev.gate.spring.internal.guard.site.Site;
import dev.gate.spring.internal.guard.site.SiteTests;
import dev.gate.spring.internal.guard.site.Table;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.Client.Response;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeveralGuardsTest extends SiteTests {

    @Test
    void oneBrowserIsCustomerAndAdminAndThePolicyAnswersForEach() {
        signInToBoth();

        assertThat(browser.read("/holder")).isEqualTo("customer alice as alice");
        assertThat(browser.read("/admin/holder")).isEqualTo("admin root as root");
        assertThat(browser.read("/can?do=update")).isEqualTo("true");
        assertThat(browser.read("/can?do=delete")).isEqualTo("false");
        assertThat(browser.read("/admin/can?do=update")).isEqualTo("Admins do not rewrite reports.");
        assertThat(browser.read("/admin/can?do=delete")).isEqualTo("true");
        assertThat(browser.read("/can?do=delete&as=admin")).isEqualTo("true");
        assertThat(browser.read("/admin/can?do=delete&as=web")).isEqualTo("false");
    }

    @Test
    void logoutLeavesTheOtherGuardAndTheLastOneOutEndsTheSession() {
        signInToBoth();
        browser.read("/cart?put=tea");
        String session = browser.sessionId();

        assertThat(browser.post("/admin/logout").header("Location")).endsWith("/admin/login?logout");

        assertThat(browser.read("/users?of=web,admin")).isEqualTo("customer alice, guest");
        assertThat(browser.read("/cart")).isEqualTo("tea");
        assertThat(userWithCookie("web", "JSESSIONID", session)).isEqualTo("guest");

        browser.post("/logout");
        assertThat(browser.read("/open/cart")).isEqualTo("null");
    }

    @Test
    void logoutLeavesTheOtherGuardsCookie() {
        browser.signInRemembered("/login", "alice");
        browser.signInRemembered("/admin/login", "root");
        browser.post("/logout");
        browser.dropSession();
        assertThat(browser.read("/open/users?of=web,admin")).isEqualTo("guest, admin root");
    }

    @Test
    void secondLoginRotatesTheSharedCsrfToken() {
        browser.signIn("/login", "alice");
        Map<String, String> openForm = Map.of("_csrf", browser.read("/csrf"));
        assertThat(browser.client().postForm("/me", openForm).status()).isEqualTo(200);

        browser.signIn("/admin/login", "root");

        assertThat(browser.client().postForm("/me", openForm).status()).isEqualTo(403);
    }

    @Test
    void customersPasswordSessionAndTokenAreNothingToHerNamesakesGuards() {
        assertThat(browser.post("/admin/login", "username", "alice", "password", PASSWORD)
                        .header("Location"))
                .endsWith("/admin/login?error");
        assertThat(browser.post("/admin/login", "username", "sam", "password", PASSWORD)
                        .header("Location"))
                .endsWith("/admin/login?error");
        browser.signIn("/login", "alice");
        assertThat(browser.get("/admin/me").redirect()).isEqualTo("/admin/login");
        assertThat(browser.get("/api/me").status()).isEqualTo(401);

        Client api = client.bearer(guards.token("api").issueToken(Site.ALICE));
        assertThat(api.get("/api/v2/me").status()).isEqualTo(401);
        assertThat(api.get("/admin/open/me").body()).isEqualTo("admin: guest");
        assertThat(api.get("/open/me").body()).isEqualTo("web: guest");
    }

    @Test
    void forwardIsDecidedByTheGuardOfItsTarget() {
        browser.signIn("/login", "alice");
        assertThat(browser.get("/forward?to=/admin/me").redirect()).isEqualTo("/admin/login");
        assertThat(browser.get("/forward?to=/api/me").status()).isEqualTo(401);
        assertThat(browser.read("/forward?to=/admin/open/me")).isEqualTo("admin: guest");

        browser.signIn("/admin/login", "root");
        assertThat(browser.read("/forward?to=/admin/holder")).isEqualTo("admin root as root");
        assertThat(browser.read("/admin/forward?to=/me")).isEqualTo("web: customer alice");
    }

    @Test
    void sessionIsAGuestFromAChainWithNoCsrfProtection() {
        browser.signInRemembered("/login", "alice");

        assertThat(browser.read("/api/open/users?of=web")).isEqualTo("guest");
        assertThat(browser.read("/admin/open/users?of=web")).isEqualTo("customer alice");
    }

    @Test
    void contextGuardIsAGuestOnAnotherGuardsChain() {
        browser.signIn("/login", "alice");
        assertThat(browser.read("/users?of=own")).isEqualTo("guest");
        assertThat(browser.read("/can?do=update&as=own")).isEqualTo("false");
    }

    @ParameterizedTest
    @CsvSource({"conflict, 409", "broken, 500", "missing, 404"})
    void errorKeepsItsStatusOnEveryChain(String page, int status) {
        browser.signIn("/admin/login", "root");
        Client api = client.bearer(guards.token("api").issueToken(Site.ALICE));

        assertThat(browser.get("/admin/" + page).status()).isEqualTo(status);
        assertThat(browser.get("/open/" + page).status()).isEqualTo(status);
        Response response = api.get("/api/" + page);
        assertThat(response.status()).isEqualTo(status);
        assertThat(response.body()).contains("\"status\":" + status);
        assertThat(response.header("Set-Cookie")).isNull();
    }

    @Test
    void requestCostsOneQueryForEachGuardThatItAsksAndNoneOtherwise() {
        browser.signInRemembered("/login", "alice");
        browser.signInRemembered("/admin/login", "root");
        Client api = client.bearer(guards.token("api").issueToken(Site.ALICE));

        assertThat(queries(browser.client(), "/open/nothing")).containsExactly(0, 0);
        assertThat(queries(api, "/api/open/nothing")).containsExactly(0, 0);
        assertThat(queries(browser.client(), "/users?of=web,web")).containsExactly(1, 0);
        assertThat(queries(browser.client(), "/users?of=web,admin,web,admin")).containsExactly(1, 1);
        assertThat(queries(browser.client(), "/forward?to=/admin/can%3Fdo=update%26as=web"))
                .containsExactly(1, 1);
        assertThat(queries(browser.client(), "/later")).containsExactly(1, 0);
        assertThat(queries(browser.client(), "/conflict")).containsExactly(1, 0);
        assertThat(queries(api, "/api/users?of=api,api")).containsExactly(1, 0);
        assertThat(queries(api, "/api/later")).containsExactly(1, 0);

        browser.dropSession();
        assertThat(queries(browser.client(), "/open/nothing")).containsExactly(0, 0);
        assertThat(queries(browser.client(), "/users?of=web,admin,web,admin")).containsExactly(1, 1);
    }

    @Test
    void staleSessionWithACookieStillCostsOneQuery() {
        browser.signInRemembered("/login", "alice");
        customers.put(customers.row(Site.ALICE).withPassword(Table.hash("a-new-password")));
        assertThat(queries(browser.client(), "/open/me")).containsExactly(1, 0);
    }

    private List<Integer> queries(Client caller, String path) {
        customers.takeQueries();
        admins.takeQueries();
        assertThat(caller.get(path).status()).isIn(200, 409);
        return List.of(customers.takeQueries(), admins.takeQueries());
    }

    private void signInToBoth() {
        browser.signIn("/login", "alice");
        browser.signIn("/admin/login", "root");
    }

    @Test
    void chainWithNoCsrfProtectionCannotSignASessionOut() {
        browser.signIn("/login", "alice");

        assertThat(browser.client()
                        .postForm("/api/open/sign-out", Map.of("guard", "web"))
                        .status())
                .isEqualTo(200);

        assertThat(browser.read("/me")).isEqualTo("web: customer alice");
    }

    @Test
    void requestIsItsFirstGuardsAgainOnceAForwardHasReturned() throws InterruptedException {
        signInToBoth();

        assertThat(browser.read("/there-and-back?to=/admin/me")).isEqualTo("admin: admin root");
        assertThat(app.bean(Probes.class).takeAfterwards()).isEqualTo("web: customer alice, customer alice as alice");
    }
}
