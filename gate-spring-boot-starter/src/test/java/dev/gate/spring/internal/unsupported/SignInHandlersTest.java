package dev.gate.spring.internal.unsupported;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.springframework.security.web.authentication.SavedRequestAwareAuthenticationSuccessHandler;
import org.springframework.security.web.authentication.SimpleUrlAuthenticationFailureHandler;
import org.springframework.security.web.authentication.ott.OneTimeTokenAuthenticationFilter;

class SignInHandlersTest {

    private final OneTimeTokenAuthenticationFilter filter = new OneTimeTokenAuthenticationFilter();

    @Test
    void successHandlerIsStockUntilItNamesATarget() {
        assertThat(SignInHandlers.of(filter).hasStockSuccess()).isTrue();

        for (var change : List.<Consumer<SavedRequestAwareAuthenticationSuccessHandler>>of(
                handler -> handler.setDefaultTargetUrl("/welcome"),
                handler -> handler.setAlwaysUseDefaultTargetUrl(true),
                handler -> handler.setTargetUrlParameter("next"))) {
            var handler = new SavedRequestAwareAuthenticationSuccessHandler();
            change.accept(handler);
            filter.setAuthenticationSuccessHandler(handler);

            assertThat(SignInHandlers.of(filter).hasStockSuccess()).isFalse();
        }
    }

    @Test
    void failureHandlerIsStockOnlyWithSpringSecuritysAddress() {
        filter.setAuthenticationFailureHandler(new SimpleUrlAuthenticationFailureHandler("/login?error"));
        assertThat(SignInHandlers.of(filter).hasStockFailure()).isTrue();

        filter.setAuthenticationFailureHandler(new SimpleUrlAuthenticationFailureHandler("/sorry"));
        assertThat(SignInHandlers.of(filter).hasStockFailure()).isFalse();
    }
}
