package dev.gate.sample.accounts;

import static org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher.pathPattern;

import dev.gate.spring.guard.Guards;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.HttpHeaders;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Makes a wrong, expired or revoked token 401 on the paths that guests may read too. There Gate would serve the request
 * as a guest's, and the program would take its missing drafts for deleted ones.
 */
@Component
class RefusedTokens extends OncePerRequestFilter {

    private static final RequestMatcher API = pathPattern("/api/**");

    private final Guards guards;

    RefusedTokens(Guards guards) {
        this.guards = guards;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        if (API.matches(request)
                && StringUtils.startsWithIgnoreCase(request.getHeader(HttpHeaders.AUTHORIZATION), "Bearer ")
                && !guards.guard("api").check()) {
            // This filter runs inside Spring Security's, which answer with the guard's own 401.
            throw new BadCredentialsException("The token is not valid.");
        }
        chain.doFilter(request, response);
    }
}
