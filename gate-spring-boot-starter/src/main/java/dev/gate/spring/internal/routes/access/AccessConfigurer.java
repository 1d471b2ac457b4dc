package dev.gate.spring.internal.routes.access;

import dev.gate.spring.internal.denials.DenialServlet;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.context.ApplicationContext;
import org.springframework.security.authorization.AuthorizationDeniedException;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.web.access.ExceptionTranslationFilter;

/**
 * Spring Security applies this to every chain, by {@code spring.factories}. It does nothing until the application has
 * used {@code GateAccess}.
 */
public final class AccessConfigurer extends AbstractHttpConfigurer<AccessConfigurer, HttpSecurity> {

    @Override
    public void configure(HttpSecurity http) {
        ApplicationContext context = http.getSharedObject(ApplicationContext.class);
        AccessRules rules = context.getBeanProvider(AccessRules.class).getIfAvailable();
        if (rules != null && rules.isUsed()) {
            // Inside the translation filter, which has the entry point for a guest.
            context.getBeanProvider(DenialServlet.class)
                    .ifAvailable(denials -> http.addFilterAfter(
                            (request, response, chain) -> answerDenials(denials, request, response, chain),
                            ExceptionTranslationFilter.class));
        }
    }

    /** The chain would turn the denial of an {@link AccessRule} into a bare 403. */
    private static void answerDenials(
            DenialServlet denials, ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        try {
            chain.doFilter(request, response);
        } catch (AuthorizationDeniedException denied) {
            if (!(denied.getAuthorizationResult() instanceof AccessRule.Denied result)
                    || request.getDispatcherType() == DispatcherType.ERROR) {
                throw denied;
            }
            denials.answer(result.denial, (HttpServletRequest) request, (HttpServletResponse) response);
        }
    }
}
