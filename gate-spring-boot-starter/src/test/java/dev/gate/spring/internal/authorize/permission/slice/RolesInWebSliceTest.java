package dev.gate.spring.internal.authorize.permission.slice;

import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.user;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import dev.gate.spring.Authorize;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.GateRoles;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.access.hierarchicalroles.RoleHierarchyImpl;
import org.springframework.security.core.Authentication;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@WebMvcTest
class RolesInWebSliceTest {

    @SpringBootConfiguration
    @Import(Owners.class)
    static class Clinic {
        @Bean
        GateCustomizer abilities(GateRoles roles) {
            return gate -> gate.define("manage-owners", Authentication.class, login -> roles.has(login, "OWNER_ADMIN"));
        }

        @Bean
        RoleHierarchy hierarchy() {
            return RoleHierarchyImpl.fromHierarchy("ROLE_ADMIN > ROLE_OWNER_ADMIN");
        }
    }

    @RestController
    static class Owners {
        @GetMapping("/owners")
        @Authorize("manage-owners")
        public String list() {
            return "owners";
        }
    }

    @Test
    void sliceHasTheBean(@Autowired MockMvc mvc) throws Exception {
        mvc.perform(get("/owners").with(user("ann").roles("ADMIN"))).andExpect(status().isOk());
        mvc.perform(get("/owners").with(user("bob").roles("VET"))).andExpect(status().isForbidden());
    }
}
