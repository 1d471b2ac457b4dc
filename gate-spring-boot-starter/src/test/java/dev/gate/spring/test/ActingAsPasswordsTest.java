package dev.gate.spring.test;

import static dev.gate.spring.internal.guard.site.Site.ALICE;
import static dev.gate.spring.internal.guard.site.Site.BOB;
import static dev.gate.spring.internal.guard.site.Table.PASSWORD;
import static dev.gate.spring.test.GateRequests.actingAs;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.guard.Guards;
import dev.gate.spring.internal.guard.site.Customer;
import dev.gate.spring.internal.guard.site.Site;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.context.annotation.Import;
import org.springframework.mock.web.MockHttpSession;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.assertj.MvcTestResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@WebMvcTest(properties = "spring.config.import=classpath:guards/site.yml")
@Import({Site.Users.class, ActingAsPasswordsTest.Pages.class})
class ActingAsPasswordsTest {

    private final MockHttpSession session = new MockHttpSession();

    @Autowired
    MockMvcTester mvc;

    @Test
    void testsUserHasConfirmedOnlyAfterGivingTheStoredPassword() {
        assertThat(get("/confirmed", ALICE)).hasBodyTextEqualTo("false");
        assertThat(get("/confirm?password=wrong", ALICE)).hasBodyTextEqualTo("false");
        assertThat(get("/confirm?password=" + PASSWORD, new Customer(9, "unsaved")))
                .hasBodyTextEqualTo("false");

        assertThat(get("/confirm?password=" + PASSWORD, ALICE)).hasBodyTextEqualTo("true");

        assertThat(get("/confirmed", ALICE)).hasBodyTextEqualTo("true");
        assertThat(get("/confirmed", BOB)).hasBodyTextEqualTo("false");
        assertThat(mvc.get().uri("/confirmed").session(session)).hasStatus3xxRedirection();
    }

    private MvcTestResult get(String path, Customer user) {
        return mvc.get().uri(path).session(session).with(actingAs(user)).exchange();
    }

    @RestController
    record Pages(Guards guards) {
        @GetMapping("/confirm")
        boolean confirm(@RequestParam String password) {
            return guards.session("web").confirmPassword(password);
        }

        @GetMapping("/confirmed")
        boolean confirmed() {
            return guards.session("web").passwordConfirmedWithin(Duration.ofHours(1));
        }
    }
}
