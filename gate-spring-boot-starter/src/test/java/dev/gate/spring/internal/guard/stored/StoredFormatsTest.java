package dev.gate.spring.internal.guard.stored;

import static dev.gate.spring.support.Versions.HAS_FACTORS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.guard.Account;
import dev.gate.spring.internal.guard.site.Browser;
import dev.gate.spring.internal.guard.site.Customer;
import dev.gate.spring.internal.guard.site.Site;
import dev.gate.spring.internal.guard.site.Table;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.TestApp;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.core.io.support.PropertiesLoaderUtils;
import org.springframework.session.Session;

/** Signs in with what each release wrote. If one of these fails, an upgrade would sign people out: fix the code. */
class StoredFormatsTest {

    private static final String LOGIN = "gate.guard.web";
    private static final String SAVED_URL = "gate.saved-request.web";

    @AutoClose
    private static TestApp app;

    private static Properties written;
    private static Properties second;

    private final Browser browser = new Browser(app, "/open/csrf");

    @BeforeAll
    static void start() throws IOException {
        written = PropertiesLoaderUtils.loadAllProperties("guards/stored/0.1.0.properties");
        second = PropertiesLoaderUtils.loadAllProperties("guards/stored/sessions-2.properties");
        app = JdbcSite.builder().start();
        Account alice = Account.of(Site.ALICE, Site.ALICE.id())
                .withUsername("alice")
                .withPassword(written.getProperty("row.password"))
                .withRememberToken(written.getProperty("row.remember_token"));
        Table<Customer> customers = app.bean(Site.Users.class).customers();
        customers.put(alice);
        customers.storeToken(alice, "api_token", written.getProperty("row.api_token"));
    }

    @Test
    void sessionOfAPasswordLoginSignsIn() {
        store(LOGIN, written.getProperty("session.password"));

        assertThat(browser.read("/me")).isEqualTo("web: customer alice");
        assertThat(browser.read("/remembered?of=web")).isEqualTo("false");
        assertThat(browser.read("/authorities")).isEqualTo(HAS_FACTORS ? "FACTOR_PASSWORD" : "");
    }

    @Test
    void sessionOfARememberedLoginSignsIn() {
        store(LOGIN, written.getProperty("session.remembered"));

        assertThat(browser.read("/me")).isEqualTo("web: customer alice");
        assertThat(browser.read("/remembered?of=web")).isEqualTo("true");
        assertThat(browser.read("/authorities")).isEmpty();
    }

    @Test
    void sessionThatIsBoundToItsCookieSignsInUntilTheBrowserGivesThatUp() {
        store(LOGIN, second.getProperty("session.remembered"));

        assertThat(browser.read("/me")).isEqualTo("web: customer alice");
        assertThat(browser.read("/remembered?of=web")).isEqualTo("true");
        assertThat(browser.client()
                        .header("Cookie", "signed_out_web=" + second.getProperty("cookie.signed-out"))
                        .get("/open/me")
                        .body())
                .isEqualTo("web: guest");
    }

    @Test
    void loginByCookieIsWrittenAsItsFixture() {
        Client returning = app.client();
        returning
                .header("Cookie", "remember_web=" + written.getProperty("cookie"))
                .get("/me");

        Session session = JdbcSite.sessionOf(returning, app);
        assertThat(session.<String>getAttribute(LOGIN)).isEqualTo(second.getProperty("session.remembered"));
        assertThat(session.<String>getAttribute("gate.principal.web"))
                .isEqualTo(second.getProperty("session.principal"));
    }

    @Test
    void confirmationCountsFromItsTimeAndAnUnreadableOneDoesNot() {
        store(LOGIN, written.getProperty("session.password"));
        assertThat(browser.read("/open/confirmed?of=web&days=36500")).isEqualTo("false");

        String good = second.getProperty("session.confirmed");
        store("gate.confirmed.web", good);
        assertThat(browser.read("/open/confirmed?of=web&days=36500")).isEqualTo("true");
        assertThat(browser.read("/open/confirmed?of=web&days=1")).isEqualTo("false");

        for (Object bad : List.of("", 42, "2" + good.substring(1), good + "99999", good.replace("|3f", "|4f"))) {
            store("gate.confirmed.web", bad);
            assertThat(browser.read("/open/confirmed?of=web&days=36500")).isEqualTo("false");
        }
    }

    @Test
    void savedUrlIsWhereTheLoginLeads() {
        store(SAVED_URL, written.getProperty("session.saved-request"));

        assertThat(browser.signIn("/login", "alice").header("Location")).matches("http://127.0.0.1:\\d+/me\\?tab=2");
    }

    @Test
    void rememberCookieSignsIn() {
        Client returning = app.client().header("Cookie", "remember_web=" + written.getProperty("cookie"));

        assertThat(returning.get("/me").body()).isEqualTo("web: customer alice");
    }

    @Test
    void tokenSignsInAndItsHashDoesNot() {
        assertThat(app.client()
                        .bearer(written.getProperty("token"))
                        .get("/api/me")
                        .body())
                .isEqualTo("api: customer alice");
        assertThat(app.client()
                        .bearer(written.getProperty("row.api_token"))
                        .get("/api/me")
                        .status())
                .isEqualTo(401);
    }

    @Test
    void loginIsStillWrittenSoThatANodeOfThatReleaseReadsIt() {
        browser.signIn("/login", "alice");

        String stored = JdbcSite.sessionOf(browser.client(), app).getAttribute(LOGIN);
        String released = written.getProperty("session.password").replaceAll("@\\d+$", "@");
        assertThat(stored.replaceAll("@\\d+$", "@"))
                .isEqualTo(HAS_FACTORS ? released : released.replace("FACTOR_PASSWORD@", ""));
    }

    static List<Object> unreadableLogins() {
        String good = written.getProperty("session.password");
        List<Object> logins = new ArrayList<>(List.of(
                "",
                "garbage",
                "||||",
                "2" + good.substring(1),
                good.substring(0, good.lastIndexOf('|')),
                good.replace("|MQ|", "|!!|"),
                good.replace("|MQ|", "||"),
                good.replace("|MQ|", "|Mg|"),
                good.replace("|p|", "|x|"),
                42,
                good.toCharArray(),
                List.of(good)));
        // Before Spring Security 7 the factors are not read.
        if (HAS_FACTORS) {
            logins.addAll(List.of(
                    good.replace("FACTOR_PASSWORD", ""),
                    good.replace("@", ""),
                    good + "99999999999",
                    good + ",",
                    good + "|more"));
        }
        return logins;
    }

    @ParameterizedTest
    @MethodSource("unreadableLogins")
    void unreadableLoginIsAGuestWhoCanSignIn(Object value) {
        store(LOGIN, value);

        assertThat(browser.get("/me").redirect()).isEqualTo("/login");
        assertThat(JdbcSite.sessionOf(browser.client(), app).getAttributeNames())
                .doesNotContain(LOGIN);
        browser.signIn("/login", "alice");
        assertThat(browser.read("/me")).isEqualTo("web: customer alice");
    }

    static List<Object> unreadableUrls() {
        String good = written.getProperty("session.saved-request");
        return List.of("", "garbage", "1|", "1|garbage", "2" + good.substring(1), good + "\r\nX: y", 42, List.of(good));
    }

    @ParameterizedTest
    @MethodSource("unreadableUrls")
    void unreadableSavedUrlLeadsHome(Object value) {
        store(SAVED_URL, value);

        assertThat(browser.signIn("/login", "alice").redirect()).isEqualTo("/");
    }

    private void store(String attribute, Object value) {
        browser.read("/open/csrf");
        Session session = JdbcSite.sessionOf(browser.client(), app);
        session.setAttribute(attribute, value);
        JdbcSite.sessions(app).save(session);
    }
}
