package dev.gate.spring.internal.guard.session;

import dev.gate.spring.internal.guard.Secrets;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.Environment;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.security.web.csrf.CsrfTokenRepository;
import org.springframework.security.web.csrf.CsrfTokenRequestHandler;
import org.springframework.security.web.csrf.DeferredCsrfToken;
import org.springframework.util.StringUtils;

/**
 * The CSRF token of a single-page front end: a cookie that the page repeats in a header. It needs no session.
 *
 * <p>Forms keep the session's token, which the pages of all guards share. {@code CookieCsrfTokenRepository} would take
 * that away, and would accept the cookie's value in a form's field. A neighbouring subdomain can plant a cookie and post
 * a form, but it can send a header only if CORS allows it.
 */
final class XsrfCookie {

    static final String HEADER = "X-XSRF-TOKEN";

    private static final String NAME = "XSRF-TOKEN";
    private static final String ISSUED = XsrfCookie.class.getName();
    private static final String SESSION_COOKIE = "server.servlet.session.cookie.";
    private static final Set<String> SAME_SITES = Set.of("none", "lax", "strict");

    // Another program's cookie of this name may have escapes, which a page would not send back as they are.
    private static final Pattern FORMAT = Pattern.compile("[A-Za-z0-9_-]{43}");

    private final @Nullable String domain;
    private final @Nullable String path;
    private final String sameSite;
    private final boolean secure;

    /** The cookie goes wherever the session's does. */
    XsrfCookie(Environment environment) {
        this.domain = environment.getProperty(SESSION_COOKIE + "domain");
        this.path = environment.getProperty(SESSION_COOKIE + "path");
        this.secure = environment.getProperty(SESSION_COOKIE + "secure", Boolean.class, false);
        // As text, since Boot's enum is in a module that the starter does not need.
        this.sameSite = environment
                .getProperty(SESSION_COOKIE + "same-site", "lax")
                .strip()
                .toLowerCase(Locale.ROOT);
    }

    /** Replaces the cookie whenever a login or a logout ends the forms' token. */
    CsrfTokenRepository beside(CsrfTokenRepository forms) {
        return new CsrfTokenRepository() {
            @Override
            public CsrfToken generateToken(HttpServletRequest request) {
                return forms.generateToken(request);
            }

            @Override
            public DeferredCsrfToken loadDeferredToken(HttpServletRequest request, HttpServletResponse response) {
                return forms.loadDeferredToken(request, response);
            }

            /** A login asks this whether there is a token to replace, and the cookie is one. */
            @Override
            public @Nullable CsrfToken loadToken(HttpServletRequest request) {
                CsrfToken stored = forms.loadToken(request);
                return stored == null && isIn(request) ? forms.generateToken(request) : stored;
            }

            @Override
            public void saveToken(@Nullable CsrfToken token, HttpServletRequest request, HttpServletResponse response) {
                forms.saveToken(token, request, response);
                if (token == null) {
                    issue(request, response);
                }
            }
        };
    }

    /** Gives the cookie to a client that has none, and accepts it in the header. */
    CsrfTokenRequestHandler beside(CsrfTokenRequestHandler forms) {
        return new CsrfTokenRequestHandler() {
            @Override
            public void handle(HttpServletRequest request, HttpServletResponse response, Supplier<CsrfToken> token) {
                forms.handle(request, response, token);
                if (!isIn(request) && request.getAttribute(ISSUED) == null) {
                    issue(request, response);
                }
            }

            @Override
            public @Nullable String resolveCsrfTokenValue(HttpServletRequest request, CsrfToken expected) {
                String header = request.getHeader(HEADER);
                return values(request).anyMatch(value -> Secrets.same(value, header))
                        ? expected.getToken()
                        : forms.resolveCsrfTokenValue(request, expected);
            }
        };
    }

    private static boolean isIn(HttpServletRequest request) {
        return values(request).findAny().isPresent();
    }

    /** There may be several, for different paths or domains. */
    private static Stream<String> values(HttpServletRequest request) {
        return Stream.ofNullable(request.getCookies())
                .flatMap(Arrays::stream)
                .filter(cookie -> cookie.getName().equals(NAME))
                .map(Cookie::getValue)
                .filter(value -> value != null && FORMAT.matcher(value).matches());
    }

    private void issue(HttpServletRequest request, HttpServletResponse response) {
        Cookie cookie = new Cookie(NAME, Secrets.random());
        String application = request.getContextPath().isEmpty() ? "/" : request.getContextPath();
        cookie.setPath(StringUtils.hasText(path) ? path : application);
        if (StringUtils.hasText(domain)) {
            cookie.setDomain(domain);
        }
        cookie.setSecure(secure || request.isSecure());
        if (SAME_SITES.contains(sameSite)) {
            cookie.setAttribute("SameSite", StringUtils.capitalize(sameSite));
        }
        response.addCookie(cookie);
        request.setAttribute(ISSUED, true);
    }
}
