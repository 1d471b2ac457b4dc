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
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.web.util.matcher.OrRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.servlet.FlashMap;
import org.springframework.web.servlet.support.SessionFlashMapManager;

/** Lets an email address count in any case, and hands a refused form back as it was filled in. */
@Component
@Order(SecurityFilterProperties.DEFAULT_FILTER_ORDER - 1)
class SignInForms extends OncePerRequestFilter {

    private static final RequestMatcher STAFF_FORM = pathPattern(POST, "/admin/login");
    private static final RequestMatcher FORMS = new OrRequestMatcher(pathPattern(POST, "/login"), STAFF_FORM);

    private static final int LONGEST_EMAIL = 254;

    private final JdbcClient database;

    SignInForms(JdbcClient database) {
        this.database = database;
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return !FORMS.matches(request);
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        chain.doFilter(new Credentials(request), response);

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

    /** Addresses are stored in lower case. An account that is not can still sign in with its exact address. */
    private String storedForm(String email, HttpServletRequest request) {
        String lowerCase = email.toLowerCase(Locale.ROOT);
        // PostgreSQL refuses text with a NUL.
        if (lowerCase.equals(email) || email.contains("\0")) {
            return lowerCase;
        }
        String table = STAFF_FORM.matches(request) ? "admins" : "users";
        return database.sql("select email from " + table + " where email = ?")
                .param(email)
                .query(String.class)
                .optional()
                .orElse(lowerCase);
    }

    private final class Credentials extends HttpServletRequestWrapper {

        Credentials(HttpServletRequest request) {
            super(request);
        }

        @Override
        public @Nullable String getParameter(String name) {
            String[] values = getParameterValues(name);
            if (values == null) {
                return null;
            }
            return switch (name) {
                case "username" -> storedForm(values[0], this);
                // A demo account's button sends its password after the form's own field.
                case "password" -> values[values.length - 1];
                default -> values[0];
            };
        }
    }
}
