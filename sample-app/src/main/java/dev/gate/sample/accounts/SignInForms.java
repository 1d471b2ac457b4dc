package dev.gate.sample.accounts;

import static org.springframework.http.HttpMethod.POST;
import static org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher.pathPattern;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.security.autoconfigure.web.servlet.SecurityFilterProperties;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.security.web.util.matcher.OrRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.servlet.FlashMap;
import org.springframework.web.servlet.support.SessionFlashMapManager;

/** Gives the guards the email address in lower case, as it is stored, and hands a refused form back as it was filled in. */
@Component
@Order(SecurityFilterProperties.DEFAULT_FILTER_ORDER - 1)
class SignInForms extends OncePerRequestFilter {

    private static final RequestMatcher FORMS =
            new OrRequestMatcher(pathPattern(POST, "/login"), pathPattern(POST, "/admin/login"));

    private static final int LONGEST_EMAIL = 254;

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return !FORMS.matches(request);
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        chain.doFilter(new LowerCaseUsername(request), response);

        String next = response.getHeader(HttpHeaders.LOCATION);
        String email = request.getParameter("username");
        boolean refused = next != null && (next.endsWith("/login?error") || next.endsWith("/login?throttled"));
        if (refused && email != null && email.length() <= LONGEST_EMAIL) {
            FlashMap typed = new FlashMap();
            typed.put("email", email);
            typed.put("remember", request.getParameter("remember") != null);
            new SessionFlashMapManager().saveOutputFlashMap(typed, request, response);
        }
    }

    private static final class LowerCaseUsername extends HttpServletRequestWrapper {

        LowerCaseUsername(HttpServletRequest request) {
            super(request);
        }

        @Override
        public @Nullable String getParameter(String name) {
            String value = super.getParameter(name);
            return value != null && name.equals("username") ? value.toLowerCase(Locale.ROOT) : value;
        }
    }
}
