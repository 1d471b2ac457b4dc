package dev.gate.spring.internal.guard;

import static dev.gate.spring.internal.guard.site.Table.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.gate.Gate;
import dev.gate.spring.internal.guard.site.Site;
import dev.gate.spring.internal.guard.site.SiteTests;
import dev.gate.spring.support.Client.Response;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The Guards bean, {@code @CurrentUser}, and checks for a named guard. */
class AskingGuardsTest extends SiteTests {

    @Test
    void guardTellsItsUserAndId() {
        browser.signIn("/admin/login", "root");
        assertThat(browser.read("/open/facts?of=web")).isEqualTo("check=false id=none admin=false");
        assertThat(browser.read("/open/facts?of=admin")).isEqualTo("check=true id=2 admin=true");

        browser.signIn("/login", "alice");
        assertThat(browser.read("/open/facts?of=web")).isEqualTo("check=true id=1 admin=false");
    }

    @Test
    void unknownGuardIsAnErrorThatListsTheKnownOnes() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> guards.guard("admn"))
                .withMessageContainingAll("admn", "web", "admin", "api");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> app.bean(Gate.class).forGuard("admn").allows("access-admin"))
                .withMessageContainingAll("admn", "web", "admin", "api");
    }

    @Test
    void guardOfAnotherDriverIsAnError() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> guards.session("api"))
                .withMessageContaining("api");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> guards.token("web"))
                .withMessageContaining("web");
    }

    @Test
    void outsideARequestEveryGuardHasAGuestAndNobodyCanSignIn() {
        assertThat(guards.current().name()).isEqualTo("web");
        assertThat(List.of("web", "admin", "api", "own"))
                .noneMatch(name -> guards.guard(name).check());
        assertThatIllegalStateException().isThrownBy(() -> guards.session("web").attempt("alice", PASSWORD, false));
    }

    @Test
    void checkNamesItsGuardAndAnInnerCheckKeepsIt() {
        browser.signIn("/admin/login", "root");

        assertThat(browser.read("/open/can?do=name-guard")).isEqualTo("web asks for null");
        assertThat(browser.read("/admin/can?do=name-guard")).isEqualTo("admin asks for admin root");
        assertThat(browser.read("/open/can?do=ask-again&as=admin")).isEqualTo("admin asks for admin root");
    }

    @Test
    void currentUserIsThatOfTheCurrentOrTheNamedGuard() {
        browser.signIn("/login", "alice");
        browser.signIn("/admin/login", "root");

        assertThat(browser.read("/open/customer?name=mallory&id=9")).isEqualTo("customer alice");
        assertThat(browser.read("/open/admin")).isEqualTo("admin root");
        assertThat(browser.read("/open/maybe")).isEqualTo("customer alice, admin root");
        assertThat(client.bearer(guards.token("api").issueToken(Site.BOB))
                        .get("/api/open/customer")
                        .body())
                .isEqualTo("customer bob");
    }

    @Test
    void currentUserSendsAGuestToItsGuardsEntryPointUnlessOptional() {
        assertThat(browser.read("/open/maybe")).isEqualTo("null, null");
        assertThat(browser.get("/open/customer").redirect()).isEqualTo("/login");
        assertThat(browser.get("/api/open/customer").header("WWW-Authenticate")).startsWith("Bearer");

        browser.signIn("/login", "alice");
        assertThat(browser.get("/open/admin").redirect()).isEqualTo("/admin/login");
    }

    @Test
    void currentUserOfAnotherTypeIsDenied() {
        browser.signIn("/admin/login", "root");
        assertThat(browser.get("/admin/open/customer").status()).isEqualTo(403);
    }

    @Test
    void authorizeSendsAGuestToTheNamedGuardsLoginAndBack() {
        browser.signIn("/login", "alice");

        assertThat(browser.get("/open/back-office").redirect()).isEqualTo("/admin/login");
        assertThat(browser.signIn("/admin/login", "root").redirect()).isEqualTo("/open/back-office");
        assertThat(browser.read("/open/back-office")).isEqualTo("back office");
        assertThat(browser.read("/me")).isEqualTo("web: customer alice");
    }

    @Test
    void authorizeForATokenGuardChallengesOnASessionChain() {
        Response guest = browser.get("/open/feed");
        assertThat(guest.status()).isEqualTo(401);
        assertThat(guest.header("WWW-Authenticate")).startsWith("Bearer");

        assertThat(client.bearer(guards.token("api").issueToken(Site.ALICE))
                        .get("/open/feed")
                        .body())
                .isEqualTo("feed");
        assertThat(client.bearer(guards.token("api").issueToken(Site.BOB))
                        .get("/open/feed")
                        .status())
                .isEqualTo(403);
    }

    @Test
    void authorizeWithNoGuardAsksTheCurrentOne() {
        assertThat(browser.get("/open/settings").redirect()).isEqualTo("/login");
        assertThat(browser.get("/admin/open/settings").redirect()).isEqualTo("/admin/login");
        assertThat(browser.get("/api/open/settings").status()).isEqualTo(401);

        browser.signIn("/login", "alice");
        browser.signIn("/admin/login", "root");
        assertThat(browser.get("/open/settings").status()).isEqualTo(403);
        assertThat(browser.read("/admin/open/settings")).isEqualTo("settings");
    }

    @Test
    void tokenRequestThatASessionGuardTurnsAwayCreatesNoSession() {
        Response response = browser.client()
                .bearer(guards.token("api").issueToken(Site.ALICE))
                .get("/api/open/back-office");

        assertThat(response.status()).isEqualTo(401);
        assertThat(response.header("Set-Cookie")).isNull();
    }
}
