package dev.gate.spring.internal.guard;

import static dev.gate.spring.internal.guard.site.Table.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.guard.Account;
import dev.gate.spring.guard.GuardDriver;
import dev.gate.spring.guard.GuardSettings;
import dev.gate.spring.guard.Guards;
import dev.gate.spring.guard.GuardsCustomizer;
import dev.gate.spring.guard.ProviderDriver;
import dev.gate.spring.guard.ProviderSettings;
import dev.gate.spring.guard.UserProvider;
import dev.gate.spring.internal.guard.site.Admin;
import dev.gate.spring.internal.guard.site.Browser;
import dev.gate.spring.internal.guard.site.Probes;
import dev.gate.spring.internal.guard.site.Site;
import dev.gate.spring.internal.guard.site.Table;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.Client.Response;
import dev.gate.spring.support.TestApp;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.context.annotation.Bean;
import org.springframework.web.util.WebUtils;

/** Libraries that add drivers, guards and providers to an application that configures next to nothing. */
class GuardSeamsTest {

    @AutoClose
    private static TestApp app;

    private final Browser browser = new Browser(app, "/panel/open/csrf");
    private final Client client = app.client();

    @BeforeAll
    static void start() {
        app = TestApp.of(AdminPanel.class, Devices.class, Site.ReportPolicy.class, Probes.class)
                .properties("gate.guards.panel.home=/panel/me", "gate.providers.operators.options.name=olga")
                .start();
    }

    @Test
    void librarysGuardWorksWithThePoliciesForItsUsersAndTheApplicationOverridesItKeyByKey() {
        assertThat(browser.get("/panel/login").status()).isEqualTo(200);
        assertThat(browser.signIn("/panel/login", "olga").redirect()).isEqualTo("/panel/me");

        assertThat(browser.read("/panel/me")).isEqualTo("panel: admin olga");
        assertThat(browser.read("/panel/can?do=delete")).isEqualTo("true");
        assertThat(client.get("/panel/open/can?do=delete").body()).isEqualTo("false");
    }

    @Test
    void librarysGuardIsNotTheApplicationsDefault() {
        assertThat(app.bean(Guards.class).current().name()).isEqualTo("context");
    }

    @Test
    void addedDriverRecognizesItsUsersAndChallengesTheRest() {
        Response known = client.header("X-Device", "olga").send("POST", "/device/me");
        assertThat(known.body()).isEqualTo("device: admin olga");
        assertThat(known.header("Set-Cookie")).isNull();

        Response unknown = client.header("X-Device", "nobody").get("/device/me");
        assertThat(unknown.status()).isEqualTo(401);
        assertThat(unknown.header("WWW-Authenticate")).isEqualTo("X-Device");
    }

    @Test
    void addedDriverIsAskedAtMostOnceARequestAndOnlyIfNeeded() {
        AtomicInteger asked = app.bean(Devices.class).asked;
        asked.set(0);

        client.header("X-Device", "olga").get("/device/open/nothing");
        assertThat(asked).hasValue(0);
        client.header("X-Device", "olga").get("/device/users?of=device,device");
        assertThat(asked).hasValue(1);
    }

    @Test
    void addedDriverHasCsrfProtectionUnlessItDeclines() {
        Client olga = client.header("Cookie", "badge=olga");

        assertThat(olga.get("/badge/me").body()).isEqualTo("badge: admin olga");
        assertThat(olga.send("POST", "/badge/me").status()).isEqualTo(403);
        assertThat(olga.send("POST", "/device/open/users?of=badge").body()).isEqualTo("guest");
    }

    @Test
    void uncoveredPathsStayClosedAndHealthStaysOpen() {
        assertThat(client.get("/nothing").status()).isIn(401, 403);
        assertThat(client.get("/actuator/env").status()).isIn(401, 403);
        assertThat(client.get("/actuator/health").body()).contains("UP");
    }

    static class AdminPanel {
        @Bean
        GuardsCustomizer panel() {
            return guards -> {
                guards.provider("operators").setDriver("one-operator").setOptions(Map.of("name", "operator"));
                guards.guard("panel")
                        .setDriver("session")
                        .setProvider("operators")
                        .setPaths(List.of("/panel/**"))
                        .setPermit(List.of("/panel/open/**"))
                        .setHome("/panel/dashboard");
            };
        }

        @Bean
        ProviderDriver oneOperator() {
            return new ProviderDriver() {
                @Override
                public String name() {
                    return "oneOperator";
                }

                @Override
                public UserProvider create(String provider, ProviderSettings settings) {
                    String name = settings.getOptions().get("name");
                    Table<Admin> operators = new Table<>(Admin.class, Admin::id);
                    operators.put(new Admin(1, name, "ROLE_ADMIN", true), name, Table.hash(PASSWORD));
                    operators.put(new Admin(2, "retired", "ROLE_ADMIN", false), "retired", null);
                    return operators;
                }
            };
        }
    }

    static class Devices {
        final AtomicInteger asked = new AtomicInteger();

        @Bean
        GuardsCustomizer deviceGuards() {
            return guards -> {
                guards.guard("device")
                        .setDriver("header")
                        .setProvider("operators")
                        .setPaths(List.of("/device/**"))
                        .setPermit(List.of("/device/open/**"))
                        .setOptions(Map.of("header", "X-Device"));
                guards.guard("badge")
                        .setDriver("cookie")
                        .setProvider("operators")
                        .setPaths(List.of("/badge/**"));
            };
        }

        @Bean
        GuardDriver headerDriver() {
            return driver("header", (settings, users) -> new GuardDriver.Authenticator() {
                private final String header = settings.getOptions().get("header");

                @Override
                public Optional<Account> authenticate(HttpServletRequest request) {
                    asked.incrementAndGet();
                    return Optional.ofNullable(request.getHeader(header)).flatMap(users.get()::byUsername);
                }

                @Override
                public void challenge(HttpServletRequest request, HttpServletResponse response) {
                    response.setHeader("WWW-Authenticate", header);
                    response.setStatus(401);
                }

                @Override
                public boolean needsCsrfProtection() {
                    return false;
                }
            });
        }

        @Bean
        GuardDriver cookieDriver() {
            return driver(
                    "cookie",
                    (settings, users) -> request -> Optional.ofNullable(WebUtils.getCookie(request, "badge"))
                            .flatMap(cookie -> users.get().byUsername(cookie.getValue())));
        }

        private static GuardDriver driver(
                String name, BiFunction<GuardSettings, Supplier<UserProvider>, GuardDriver.Authenticator> factory) {
            return new GuardDriver() {
                @Override
                public String name() {
                    return name;
                }

                @Override
                public Authenticator create(String guard, GuardSettings settings, Supplier<UserProvider> provider) {
                    return factory.apply(settings, provider);
                }
            };
        }
    }

    @Test
    void addedDriverCannotLetADisabledAccountIn() {
        assertThat(client.header("X-Device", "retired").get("/device/me").status())
                .isEqualTo(401);
    }

    @Test
    void healthIsOpenOnlyForReading() {
        assertThat(client.send("HEAD", "/actuator/health").status()).isEqualTo(200);
        assertThat(client.send("POST", "/actuator/health").status()).isEqualTo(403);
    }

    @Test
    void withNoWayToFindHealthEveryUncoveredPathIsClosed() {
        try (TestApp bare = TestApp.of(AdminPanel.class, Probes.class)
                .classLoader(new FilteredClassLoader(
                        "org.springframework.boot.security.autoconfigure.actuate.web.servlet.EndpointRequest"))
                .start()) {
            assertThat(bare.client().get("/nothing").status()).isEqualTo(403);
        }
    }
}
