package dev.gate.spring.internal.unsupported;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.context.ApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.security.config.ObjectPostProcessor;
import org.springframework.security.config.annotation.authentication.builders.AuthenticationManagerBuilder;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher;

class FormLoginUrlsTest {

    @Test
    void laterPageDoesNotMoveTheAddressThatTheFormPostsTo() throws Exception {
        try (GenericApplicationContext context = new GenericApplicationContext()) {
            context.refresh();
            HttpSecurity http = new HttpSecurity(
                    ObjectPostProcessor.identity(),
                    new AuthenticationManagerBuilder(ObjectPostProcessor.identity()),
                    Map.of(
                            ApplicationContext.class,
                            context,
                            PathPatternRequestMatcher.Builder.class,
                            PathPatternRequestMatcher.withDefaults()));

            http.formLogin(
                    form -> assertThat(FormLoginUrls.of(form.loginPage("/first").loginPage("/second")))
                            .isEqualTo(new FormLoginUrls("/second", "/first")));
        }
    }
}
