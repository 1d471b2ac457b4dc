package dev.gate.spring.internal.guard.slice;

import static dev.gate.spring.support.Versions.loginUrl;
import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.user;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.header;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.redirectedUrl;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import dev.gate.GateBuilder;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.internal.guard.site.Probes;
import dev.gate.spring.internal.guard.site.Site;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.context.annotation.Import;
import org.springframework.test.web.servlet.MockMvc;

/** The slice has the site's guards, and none of the beans that their providers name. */
@WebMvcTest(
        properties = {
            "spring.config.import=classpath:guards/site.yml",
            "gate.strict=true",
            "gate.guards.plain.paths=/elsewhere/**",
            "gate.routes.exports.path=/exports/**",
            "gate.routes.exports.ability=export"
        })
@Import({Probes.class, GuardsInWebSliceTest.Exports.class})
class GuardsInWebSliceTest {

    @Autowired
    MockMvc mvc;

    @Test
    void guardsTurnGuestsAway() throws Exception {
        mvc.perform(get("/admin/me")).andExpect(redirectedUrl(loginUrl("/admin/login")));
        mvc.perform(get("/api/me")).andExpect(status().isUnauthorized()).andExpect(header().exists("WWW-Authenticate"));
        mvc.perform(get("/admin/open/me")).andExpect(content().string("admin: guest"));
    }

    @Test
    void springSecuritysTestUserIsThatOfTheChainsGuard() throws Exception {
        mvc.perform(get("/admin/me").with(user(Site.ROOT))).andExpect(content().string("admin: admin root"));
        mvc.perform(get("/api/v2/me").with(user(Site.ROOT))).andExpect(content().string("ops: admin root"));
        mvc.perform(get("/users?of=admin").with(user(Site.ROOT)))
                .andExpect(content().string("guest"));
    }

    @Test
    void pathsWhoseHandlersAreOutsideTheSliceAreNoWarning() throws Exception {
        mvc.perform(get("/elsewhere/me")).andExpect(status().isUnauthorized());
    }

    static class Exports implements GateCustomizer {
        @Override
        public void customize(GateBuilder gate) {
            gate.define("export", Object.class, user -> true);
        }
    }

    @SpringBootApplication
    static class Application {}
}
