package dev.gate.spring.internal.guard.chains;

import static dev.gate.spring.internal.guard.site.Site.ALICE;
import static dev.gate.spring.internal.guard.site.Site.BOB;
import static dev.gate.spring.test.GateRequests.actingAs;
import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.csrf;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import dev.gate.spring.internal.guard.site.Probes;
import dev.gate.spring.internal.guard.site.Site;
import dev.gate.spring.test.ActingAs;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.web.servlet.MockMvc;

/** The test kit on the paths of a token guard with {@code also}. */
@SpringBootTest(properties = "spring.config.import=classpath:guards/also.yml")
@AutoConfigureMockMvc
@DirtiesContext
class ActingOnFallbackTest {

    @Autowired
    MockMvc mvc;

    @Test
    void sessionGuardsUserIsCurrentAndNeedsTheCsrfToken() throws Exception {
        mvc.perform(get("/api/me").with(actingAs(ALICE))).andExpect(content().string("web: customer alice"));
        mvc.perform(post("/api/me").with(actingAs(ALICE))).andExpect(status().isForbidden());
        mvc.perform(post("/api/me").with(actingAs(ALICE)).with(csrf()))
                .andExpect(content().string("web: customer alice"));
    }

    @Test
    void tokenGuardsUserCountsAsAToken() throws Exception {
        mvc.perform(post("/api/users?of=api,web").with(actingAs(ALICE)).with(actingAs(BOB, "api")))
                .andExpect(content().string("customer bob, guest"));
    }

    @Test
    @ActingAs("alice")
    void annotationActsAsTheSessionDoes() throws Exception {
        mvc.perform(get("/api/me")).andExpect(content().string("web: customer alice"));
        mvc.perform(get("/api/me").header("Authorization", "Bearer unknown")).andExpect(status().isUnauthorized());
    }

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration(exclude = DataSourceAutoConfiguration.class)
    @Import({Site.Users.class, Probes.class, SessionFallbackTest.Application.class})
    static class Application {}
}
