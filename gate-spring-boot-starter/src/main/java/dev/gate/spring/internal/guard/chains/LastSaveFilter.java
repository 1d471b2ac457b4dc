package dev.gate.spring.internal.guard.chains;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import org.springframework.core.Ordered;

/**
 * Stands just outside Spring Session, which saves the session once a request has been served. If another request has
 * signed in or out meanwhile, that fails, and a guard's finished response would become a 500.
 */
public final class LastSaveFilter implements Filter, Ordered {

    private static final int SPRING_SESSION_ORDER = HIGHEST_PRECEDENCE + 50;

    @Override
    public int getOrder() {
        return SPRING_SESSION_ORDER - 1;
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        try {
            chain.doFilter(request, response);
        } catch (RuntimeException failure) {
            if (!SessionConflictFilter.isConflictAfterServing(failure, request, response)) {
                throw failure;
            }
        }
    }
}
