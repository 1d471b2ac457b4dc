package dev.gate.spring.internal.guard.chains;

import dev.gate.spring.internal.unsupported.RequestHandledEvents;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.IOException;
import java.security.Principal;
import org.jspecify.annotations.Nullable;

/**
 * Spares a query on requests that never need the user. Spring MVC asks for the principal after every request, only to
 * name it in its {@code RequestHandledEvent}; that one caller gets the user only if it has been loaded anyway.
 */
record UnaskedPrincipalFilter(RequestGuard guard) implements Filter {

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest wrapped = new HttpServletRequestWrapper((HttpServletRequest) request) {
            @Override
            public @Nullable Principal getUserPrincipal() {
                return !guard.isResolved(this) && RequestHandledEvents.isCaller() ? null : super.getUserPrincipal();
            }
        };
        chain.doFilter(wrapped, response);
    }
}
