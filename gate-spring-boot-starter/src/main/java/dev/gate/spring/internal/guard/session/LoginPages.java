package dev.gate.spring.internal.guard.session;

import dev.gate.internal.names.Names;
import dev.gate.spring.guard.GuardSettings;
import dev.gate.spring.internal.guard.GuardDefinition;
import dev.gate.spring.internal.guard.chains.GuardPaths;
import dev.gate.spring.internal.paths.PathSyntax;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.security.web.savedrequest.RequestCache;
import org.springframework.security.web.savedrequest.SavedRequest;
import org.springframework.security.web.util.UrlUtils;

/**
 * Where a session guard sends people. The paths are within the application, with the servlet's prefix.
 *
 * @param login null for a guard that has neither a form nor a page of the application's
 * @param generated whether Spring Security draws the login page
 */
record LoginPages(@Nullable String login, boolean generated, String logout, String home) {

    /** Throws an {@link IllegalArgumentException} that names the key. */
    static LoginPages of(GuardDefinition guard, GuardPaths paths) {
        GuardSettings settings = guard.settings();
        String base = paths.base();
        String prefix = paths.servletPath();
        String home = Objects.requireNonNullElse(settings.getHome(), base.isEmpty() ? "/" : base);
        boolean generated = settings.isForm() && settings.getLoginPage() == null;
        String login = generated ? base + "/login" : settings.getLoginPage();
        String logout = Objects.requireNonNullElse(settings.getLogoutUrl(), base + "/logout");
        PathSyntax.verifyResolved(guard.key("home"), home);
        return new LoginPages(
                login == null ? null : prefix + plain(guard.key("login-page"), login),
                generated,
                prefix + plain(guard.key("logout-url"), logout),
                UrlUtils.isAbsoluteUrl(home) ? home : prefix + rooted(guard.key("home"), home));
    }

    private static String plain(String key, String path) {
        PathSyntax.verifyResolved(key, path);
        if (!path.matches("[^*?{}#\\s]*")) {
            throw new IllegalArgumentException(
                    key + ": " + Names.quote(path) + " must be a plain path, with no pattern or query, as in /login.");
        }
        PathSyntax.verify(key, rooted(key, path));
        return path;
    }

    private static String rooted(String key, String path) {
        if (!path.startsWith("/") || path.startsWith("//")) {
            throw new IllegalArgumentException(
                    key + ": " + Names.quote(path) + " must start with one slash, as in /login.");
        }
        return path;
    }

    /** The saved URL, which serves one login, or else home. */
    String takeIntended(RequestCache cache, HttpServletRequest request, HttpServletResponse response) {
        SavedRequest saved = cache.getRequest(request, response);
        cache.removeRequest(request, response);
        return saved != null ? saved.getRedirectUrl() : home;
    }
}
