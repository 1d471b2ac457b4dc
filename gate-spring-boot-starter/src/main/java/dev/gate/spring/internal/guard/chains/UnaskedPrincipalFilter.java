package dev.gate.spring.internal.guard.chains;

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

    private static final int NEAREST_FRAMES = 16;

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest wrapped = new HttpServletRequestWrapper((HttpServletRequest) request) {
            @Override
            public @Nullable Principal getUserPrincipal() {
                return !guard.isResolved(this) && isForTheEvent() ? null : super.getUserPrincipal();
            }
        };
        chain.doFilter(wrapped, response);
    }

    private static boolean isForTheEvent() {
        return StackWalker.getInstance()
                .walk(frames -> frames.limit(NEAREST_FRAMES)
                        .anyMatch(frame -> frame.getMethodName().equals("getUsernameForRequest")
                                && frame.getClassName().equals("org.springframework.web.servlet.FrameworkServlet")));
    }
}
