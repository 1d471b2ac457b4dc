package dev.gate.spring.internal.guard.site;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.guard.Guards;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.Client.Response;
import dev.gate.spring.support.TestApp;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Tests of the {@link Site}, which starts once for all of them and has fresh users for each. */
public abstract class SiteTests {

    protected TestApp app;
    protected Guards guards;
    protected Table<Customer> customers;
    protected Table<Admin> admins;
    protected Recorder recorder;
    protected Browser browser;

    /** Accepts anything, and has no session. */
    protected Client client;

    @RegisterExtension
    final BeforeEachCallback site = context -> {
        ExtensionContext.Store shared = context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL);
        if (shared.get(Site.class) == null) {
            shared.put(Site.class, start());
        }
        use(shared.get(Site.class, TestApp.class));
    };

    private static TestApp start() {
        return TestApp.of(Site.class)
                .behindProxy()
                .properties("spring.config.import=classpath:guards/site.yml")
                .start();
    }

    private void use(TestApp running) {
        app = running;
        Site.Users users = app.bean(Site.Users.class);
        users.reset();
        customers = users.customers();
        admins = users.admins();
        guards = app.bean(Guards.class);
        recorder = app.bean(Recorder.class);
        recorder.takeComparisons();
        recorder.takeEvents();
        browser = newBrowser();
        client = app.client();
    }

    protected Browser newBrowser() {
        return new Browser(app, "/open/csrf");
    }

    /** Who the guard takes somebody for who has nothing but this cookie. */
    protected String userWithCookie(String guard, String name, String value) {
        Response response = app.client().header("Cookie", name + "=" + value).get("/open/users?of=" + guard);
        assertThat(response.status())
                .as("the status with the cookie %.80s", value)
                .isEqualTo(200);
        return response.body();
    }
}
