package dev.gate.sample.posts;

import dev.gate.spring.internal.identity.Scoping;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Set;
import org.springframework.context.annotation.Profile;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Lets the twins load their post as Gate does for a check, without the repository's scope. With the scope, a twin would
 * pay for a check of its own.
 */
@Component
@Profile("load")
class UncheckedLookup extends OncePerRequestFilter {

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return !request.getRequestURI().contains("/twin");
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        Scoping outer = new Scoping(true, false, Set.of()).enter();
        try {
            chain.doFilter(request, response);
        } finally {
            outer.enter();
        }
    }
}
