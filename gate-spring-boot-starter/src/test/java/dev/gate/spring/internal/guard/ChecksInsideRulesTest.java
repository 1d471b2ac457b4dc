package dev.gate.spring.internal.guard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Decision;
import dev.gate.Gate;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.guard.Guards;
import dev.gate.spring.internal.guard.site.Admin;
import dev.gate.spring.internal.guard.site.Browser;
import dev.gate.spring.internal.guard.site.Probes;
import dev.gate.spring.internal.guard.site.Site;
import dev.gate.spring.support.TestApp;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** A rule that makes the chain load its own user has not changed the thread's login. */
class ChecksInsideRulesTest {

    @Test
    void nestedCheckKeepsTheOuterUserInARouteAHandlerAndACallable() {
        try (TestApp app = TestApp.of(Site.Users.class, Probes.class, Pages.class)
                .properties(
                        "gate.guards.web.driver=session",
                        "gate.guards.web.provider=customers",
                        "gate.guards.web.paths=/**",
                        "gate.guards.web.permit=/open/**",
                        "gate.guards.admin.driver=session",
                        "gate.guards.admin.provider=admins",
                        "gate.guards.admin.paths=/admin/**",
                        "gate.providers.customers.driver=bean",
                        "gate.providers.customers.bean=customers",
                        "gate.providers.admins.driver=bean",
                        "gate.providers.admins.bean=admins",
                        "gate.routes.desk.path=/open/nothing",
                        "gate.routes.desk.guard=admin",
                        "gate.routes.desk.ability=outer")
                .start()) {
            Browser browser = new Browser(app, "/open/csrf");
            browser.signIn("/login", "alice");
            browser.signIn("/admin/login", "root");

            assertThat(browser.get("/open/nothing").status()).isEqualTo(200);
            assertThat(browser.read("/open/now")).isEqualTo("guard true, user true, own false");
            assertThat(browser.read("/open/soon")).isEqualTo("user true, own false");
        }
    }

    @RestController
    static class Pages {

        private final Gate gate;

        Pages(Gate gate) {
            this.gate = gate;
        }

        @GetMapping("/open/now")
        String now() {
            return "guard " + gate.forGuard("admin").allows("outer") + ", " + onAnyThread();
        }

        private String onAnyThread() {
            return "user " + gate.forUser(Site.ROOT).allows("outer") + ", own " + gate.allows("outer");
        }

        @GetMapping("/open/soon")
        Callable<String> soon() {
            return this::onAnyThread;
        }

        @Bean
        static GateCustomizer nesting(ObjectProvider<Gate> gate, Guards guards) {
            return rules -> rules.define("inner", Admin.class, admin -> true)
                    .defineDecision(
                            "outer",
                            check -> guards.current().check() ? gate.getObject().inspect("inner") : Decision.deny());
        }
    }
}
