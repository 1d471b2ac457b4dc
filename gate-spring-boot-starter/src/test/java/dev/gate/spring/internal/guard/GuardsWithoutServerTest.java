package dev.gate.spring.internal.guard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Gate;
import dev.gate.spring.guard.Guards;
import dev.gate.spring.internal.guard.site.Customer;
import dev.gate.spring.internal.guard.site.Report;
import dev.gate.spring.internal.guard.site.Site;
import dev.gate.spring.internal.guard.site.Table;
import dev.gate.spring.support.SignIn;
import dev.gate.spring.support.TestApp;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The site's configuration in a command-line application, such as one that issues tokens. */
@ExtendWith(SignIn.class)
class GuardsWithoutServerTest {

    @AutoClose
    private static TestApp app;

    private final Guards guards = app.bean(Guards.class);
    private final Gate gate = app.bean(Gate.class);

    @BeforeAll
    static void start() {
        app = TestApp.of(Site.class)
                .withoutWeb()
                .properties("spring.config.import=classpath:guards/site.yml")
                .start();
    }

    @Test
    void tokensAreIssuedAndRevoked() {
        Table<Customer> customers = app.bean(Site.Users.class).customers();

        guards.token("api").issueToken(Site.ALICE);
        assertThat(customers.storedToken(Site.ALICE, "api_token")).hasSize(64);

        guards.token("api").revokeToken(Site.ALICE);
        assertThat(customers.storedToken(Site.ALICE, "api_token")).isNull();
    }

    @Test
    void loginOnTheThreadIsTheDefaultGuardsAndNoOtherSessionGuards() {
        assertThat(guards.current().check()).isFalse();

        SignIn.as(Site.ALICE);

        assertThat(guards.current().user()).contains(Site.ALICE);
        assertThat(gate.allows("update", new Report("alice"))).isTrue();
        assertThat(guards.guard("admin").check()).isFalse();
        assertThat(gate.forGuard("admin").allows("update", new Report("alice"))).isFalse();
    }
}
