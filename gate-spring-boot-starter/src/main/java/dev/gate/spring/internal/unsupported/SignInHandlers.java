package dev.gate.spring.internal.unsupported;

import org.springframework.beans.DirectFieldAccessor;
import org.springframework.security.web.authentication.AbstractAuthenticationProcessingFilter;
import org.springframework.security.web.authentication.AuthenticationFailureHandler;
import org.springframework.security.web.authentication.AuthenticationSuccessHandler;
import org.springframework.security.web.authentication.SavedRequestAwareAuthenticationSuccessHandler;
import org.springframework.security.web.authentication.SimpleUrlAuthenticationFailureHandler;

/**
 * Where a sign-in filter sends the browser, read from private fields. A guard puts its own pages in place of Spring
 * Security's {@code /} and {@code /login}, and must leave what the application has chosen. No getter for them is public.
 */
public record SignInHandlers(AuthenticationSuccessHandler success, AuthenticationFailureHandler failure) {

    public static SignInHandlers of(AbstractAuthenticationProcessingFilter filter) {
        return new SignInHandlers(
                (AuthenticationSuccessHandler) PrivateFields.required(filter, "successHandler"),
                (AuthenticationFailureHandler) PrivateFields.required(filter, "failureHandler"));
    }

    public boolean hasStockSuccess() {
        DirectFieldAccessor fields = new DirectFieldAccessor(success);
        return success.getClass() == SavedRequestAwareAuthenticationSuccessHandler.class
                && "/".equals(fields.getPropertyValue("defaultTargetUrl"))
                && Boolean.FALSE.equals(fields.getPropertyValue("alwaysUseDefaultTargetUrl"))
                && fields.getPropertyValue("targetUrlParameter") == null;
    }

    public boolean hasStockFailure() {
        return failure.getClass() == SimpleUrlAuthenticationFailureHandler.class
                && "/login?error".equals(new DirectFieldAccessor(failure).getPropertyValue("defaultFailureUrl"));
    }
}
