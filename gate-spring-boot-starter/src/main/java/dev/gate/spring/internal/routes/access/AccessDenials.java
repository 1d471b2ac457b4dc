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
import org.springframework.security.authorization.AuthorizationDeniedException;

/** Answers the denials of an {@link AccessRule}, which the chain would turn into a bare 403. */
public record AccessDenials(DenialServlet denials) {

    void around(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        try {
            chain.doFilter(request, response);
        } catch (AuthorizationDeniedException denied) {
            if (!(denied.getAuthorizationResult() instanceof AccessRule.Denied result)
                    || request.getDispatcherType() == DispatcherType.ERROR) {
                throw denied;
            }
            denials.answer(result.denial(), (HttpServletRequest) request, (HttpServletResponse) response);
        }
    }
}
