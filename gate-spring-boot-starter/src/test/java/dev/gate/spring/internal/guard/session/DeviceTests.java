package dev.gate.spring.internal.guard.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.internal.guard.site.Browser;
import dev.gate.spring.internal.guard.site.Customer;
import dev.gate.spring.internal.guard.site.Site;
import dev.gate.spring.internal.guard.site.Table;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.TestApp;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.session.jdbc.config.annotation.web.http.EnableJdbcHttpSession;

/** Tests of {@link Devices}, which starts once for each session store. */
abstract class DeviceTests {

    static final String ALICE = "customer alice";
    static final String GUEST = "guest";

    TestApp app;
    Table<Customer> customers;
    Devices.Moments moments;
    Browser browser;

    private final List<Browser> browsers = new ArrayList<>();

    static class InTomcat {}

    @EnableJdbcHttpSession
    static class InTables {}

    @RegisterExtension
    final BeforeEachCallback devices = context -> {
        ExtensionContext.Store shared = context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL);
        if (shared.get(store()) == null) {
            shared.put(store(), start());
        }
        app = shared.get(store(), TestApp.class);
        customers = app.bean(Site.Users.class).customers();
        customers.put(Site.ALICE, "alice", Table.hash(Table.PASSWORD));
        customers.put(Site.BOB, "bob", Table.hash(Table.PASSWORD));
        moments = app.bean(Devices.Moments.class);
        browser = newBrowser();
    };

    /** The configuration class that says where sessions are kept. */
    Class<?> store() {
        return InTomcat.class;
    }

    private TestApp start() {
        TestApp.Builder builder = Devices.with(store());
        if (store() == InTables.class) {
            builder.withJpa()
                    .properties(
                            "spring.sql.init.schema-locations=classpath:org/springframework/session/jdbc/schema-h2.sql");
        }
        return builder.start();
    }

    @AfterEach
    void everyInterruptionTookPlace() {
        assertThat(moments.unreached()).isEmpty();
    }

    Browser newBrowser() {
        Browser fresh = new Browser(app, "/open/csrf");
        browsers.add(fresh);
        return fresh;
    }

    List<Browser> browsers() {
        return browsers;
    }

    String sessionCookie() {
        return store() == InTomcat.class ? "JSESSIONID" : "SESSION";
    }

    /** As closing and opening the browser does. */
    void reopen(Browser closed) {
        closed.client().dropCookie(sessionCookie());
    }

    /** The browser's script, with the CSRF cookie of the guard hand in its header. */
    Client script() {
        browser.get("/hand/nothing");
        return browser.client().header("X-XSRF-TOKEN", browser.client().cookie("XSRF-TOKEN"));
    }

    /** Somebody who has copied one of the browser's cookies. */
    Client copyOf(Browser original, String cookie) {
        return app.client().header("Cookie", cookie + "=" + original.client().cookie(cookie));
    }

    static String user(Browser at) {
        return user(at.client(), "web");
    }

    static String user(Client at, String guard) {
        Client.Response response = at.get("/open/users?of=" + guard);
        assertThat(response.status()).isEqualTo(200);
        return response.body();
    }
}
