package dev.gate.spring.internal.guard.session;

import dev.gate.internal.names.Names;
import dev.gate.spring.guard.GuardSettings;
import dev.gate.spring.internal.guard.GuardDefinition;
import dev.gate.spring.internal.guard.chains.GuardPaths;
import dev.gate.spring.internal.guard.chains.Unauthorized;
import dev.gate.spring.internal.paths.PathSyntax;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Objects;
import org.springframework.http.HttpHeaders;
import org.springframework.security.web.AuthenticationEntryPoint;
import org.springframework.security.web.authentication.LoginUrlAuthenticationEntryPoint;
import org.springframework.security.web.savedrequest.RequestCache;
import org.springframework.security.web.savedrequest.SavedRequest;
import org.springframework.security.web.util.UrlUtils;

/**
 * Where a session guard sends people. The paths are within the application, with the servlet's prefix.
 *
 * @param generated whether Spring Security draws the login page
 */
record LoginPages(String login, boolean generated, String logout, String home) {

    /** Throws an {@link IllegalArgumentException} that names the key. */
    static LoginPages of(GuardDefinition guard, GuardPaths paths) {
        GuardSettings settings = guard.settings();
        String base = paths.base();
        String prefix = paths.servletPath();
        String home = Objects.requireNonNullElse(settings.getHome(), base.isEmpty() ? "/" : base);
        String login = Objects.requireNonNullElse(settings.getLoginPage(), base + "/login");
        String logout = Objects.requireNonNullElse(settings.getLogoutUrl(), base + "/logout");
        PathSyntax.verifyResolved(guard.key("home"), home);
        return new LoginPages(
                prefix + plain(guard.key("login-page"), login),
                settings.getLoginPage() == null,
                prefix + plain(guard.key("logout-url"), logout),
                UrlUtils.isAbsoluteUrl(home) ? home : prefix + rooted(guard.key("home"), home));
    }

    private static String plain(String key, String path) {
        PathSyntax.verifyResolved(key, path);
        if (!path.matches("[^*?{}#\\s]*")) {
            throw new IllegalArgumentException(
                    key + ": " + Names.quote(path) + " must be a plain path, with no pattern or query.");
        }
        PathSyntax.verify(key, rooted(key, path));
        return path;
    }

    private static String rooted(String key, String path) {
        if (!path.startsWith("/") || path.startsWith("//")) {
            throw new IllegalArgumentException(key + ": " + Names.quote(path) + " must start with one slash.");
        }
        return path;
    }

    /** Redirects to the login page, unless a script is asking, which could do nothing with it. */
    AuthenticationEntryPoint entryPoint() {
        AuthenticationEntryPoint redirect = new LoginUrlAuthenticationEntryPoint(login);
        return (request, response, reason) -> {
            if (isScript(request)) {
                Unauthorized.SIGN_IN.send(response);
            } else {
                redirect.commence(request, response, reason);
            }
        };
    }

    /** The saved URL, which serves one login, or else home. */
    String takeIntended(RequestCache cache, HttpServletRequest request, HttpServletResponse response) {
        SavedRequest saved = cache.getRequest(request, response);
        cache.removeRequest(request, response);
        return saved != null ? saved.getRedirectUrl() : home;
    }

    static boolean isScript(HttpServletRequest request) {
        String accept = Objects.requireNonNullElse(request.getHeader(HttpHeaders.ACCEPT), "");
        return "XMLHttpRequest".equals(request.getHeader("X-Requested-With"))
                || (accept.contains("json") && !accept.contains("html"));
    }
}
