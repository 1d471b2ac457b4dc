package dev.gate.spring.test;

import static dev.gate.spring.internal.guard.site.Site.ALICE;
import static dev.gate.spring.internal.guard.site.Site.BOB;
import static dev.gate.spring.internal.guard.site.Site.ROOT;
import static dev.gate.spring.support.Versions.loginUrl;
import static dev.gate.spring.test.GateRequests.actingAs;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.UserMapper;
import dev.gate.spring.internal.guard.site.Customer;
import dev.gate.spring.internal.guard.site.Probes;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.context.annotation.Import;
import org.springframework.mock.web.MockHttpSession;
import org.springframework.security.core.Authentication;
import org.springframework.security.test.context.support.WithMockUser;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

/** A slice with the site's guards and none of their providers. */
@WebMvcTest(properties = "spring.config.import=classpath:guards/site.yml")
@Import({Probes.class, ActingAsRequestsTest.Mapper.class})
class ActingAsRequestsTest {

    @Autowired
    MockMvcTester mvc;

    @Test
    void userIsSignedInToTheDefaultGuardWithNoProviderAndNoMapper() {
        assertThat(mvc.get().uri("/me").with(actingAs(new Customer(0, "unsaved"))))
                .hasBodyTextEqualTo("web: customer unsaved");
    }

    @Test
    void guardsCombineInEitherOrderOnEitherChain() {
        for (String path : List.of("/users?of=web,admin,api", "/admin/users?of=web,admin,api")) {
            assertThat(mvc.get().uri(path).with(actingAs(ALICE)).with(actingAs(ROOT, "admin")))
                    .hasBodyTextEqualTo("customer alice, admin root, guest");
            assertThat(mvc.get().uri(path).with(actingAs(ROOT, "admin")).with(actingAs(ALICE)))
                    .hasBodyTextEqualTo("customer alice, admin root, guest");
        }
    }

    @Test
    void userOfOneGuardIsAGuestToTheOthers() {
        assertThat(mvc.get().uri("/admin/me").with(actingAs(ALICE))).hasRedirectedUrl(loginUrl("/admin/login"));
        assertThat(mvc.get().uri("/api/me").with(actingAs(ALICE))).hasStatus(401);
        assertThat(mvc.get().uri("/api/me").with(actingAs(ALICE, "api"))).hasBodyTextEqualTo("api: customer alice");
    }

    @Test
    void userGivesItsIdAndAuthorities() {
        assertThat(mvc.get().uri("/admin/facts?of=admin").with(actingAs(ROOT, "admin")))
                .hasBodyTextEqualTo("check=true id=2 admin=true");
        assertThat(mvc.get().uri("/admin/authorities").with(actingAs(ROOT, "admin")))
                .hasBodyTextEqualTo("ROLE_ADMIN");
    }

    @Test
    void nextRequestOfTheSessionIsAGuests() {
        MockHttpSession session = new MockHttpSession();
        assertThat(mvc.get().uri("/me").session(session).with(actingAs(ALICE))).hasStatusOk();
        assertThat(mvc.get().uri("/me").session(session)).hasRedirectedUrl(loginUrl("/login"));
    }

    @Test
    @WithMockUser("mock")
    void requestsUserReplacesSpringSecuritysTestUser() {
        assertThat(mvc.get().uri("/me").with(actingAs(BOB))).hasBodyTextEqualTo("web: customer bob");
        assertThat(mvc.get().uri("/me")).hasBodyTextEqualTo("web: mapped mock");
    }

    @Test
    void unknownGuardIsAnErrorThatListsTheKnownOnes() {
        assertThat(mvc.get().uri("/me").with(actingAs(ROOT, "admn")))
                .failure()
                .hasMessageContainingAll("admn", "staff");
    }

    static class Mapper implements UserMapper {
        @Override
        public Object map(Authentication login) {
            return "mapped " + login.getName();
        }
    }
}
