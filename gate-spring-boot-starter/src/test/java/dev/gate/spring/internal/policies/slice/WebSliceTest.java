package dev.gate.spring.internal.policies.slice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.user;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import dev.gate.Gate;
import dev.gate.Rule;
import dev.gate.spring.support.SignIn;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.NoSuchBeanDefinitionException;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.context.ApplicationContext;
import org.springframework.test.web.servlet.MockMvc;

@WebMvcTest
@ExtendWith(SignIn.class)
class WebSliceTest {
    @Autowired
    MockMvc mvc;

    @Autowired
    Gate gate;

    @Test
    void sliceWithNoImportsEnforcesThePolicies() throws Exception {
        mvc.perform(get("/notes/alice/edit").with(user("alice"))).andExpect(status().isOk());
        mvc.perform(get("/notes/alice/edit").with(user("bob"))).andExpect(status().isForbidden());
    }

    @Test
    void configurationGivesOnlyTheCustomizersThatTheSliceCanCreate(ApplicationContext context) {
        assertThat(gate.rules()).extracting(Rule::ability).contains("enter").doesNotContain("audit");
        assertThat(context.getBeanNamesForType(Invoices.class)).isEmpty();
    }

    @Test
    void policyThatNeedsAMissingBeanFailsOnlyWhenItIsAsked() {
        SignIn.as("alice");
        assertThatThrownBy(() -> gate.allows("view", new Invoice("1")))
                .hasRootCauseInstanceOf(NoSuchBeanDefinitionException.class)
                .hasStackTraceContaining("Invoices");
    }
}
