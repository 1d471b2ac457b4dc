package dev.gate.spring.internal.guard.session;

import dev.gate.spring.guard.SessionGuard;
import dev.gate.spring.internal.guard.GuardDefinition;
import dev.gate.spring.internal.guard.chains.GuardPaths;
import dev.gate.spring.internal.guard.chains.Unauthorized;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.AuthenticationEntryPoint;
import org.springframework.security.web.authentication.LoginUrlAuthenticationEntryPoint;
import org.springframework.security.web.authentication.logout.LogoutHandler;
import org.springframework.security.web.savedrequest.RequestCache;

/** What a client meets of a session guard: its login and logout URLs, and the way to them and back. */
final class LoginForm {

    static final String REMEMBER_FIELD = "remember";

    private static final Set<String> YES = Set.of("on", "true", "yes", "1");

    private final GuardDefinition guard;
    private final LoginPages pages;
    private final RequestCache savedRequests;

    LoginForm(GuardDefinition guard, GuardPaths paths) {
        this.guard = guard;
        this.pages = LoginPages.of(guard, paths);
        this.savedRequests = new SavedUrl("gate.saved-request." + guard.name(), paths.servletPath());
    }

    void applyTo(HttpSecurity http, SessionGuard signIn, LogoutHandler onLogout) throws Exception {
        http.requestCache(cache -> cache.requestCache(savedRequests));
        new FormSetup(guard, pages, signIn).applyTo(http, onLogout);
    }

    static boolean asksToBeRemembered(HttpServletRequest request) {
        String asked = Objects.requireNonNullElse(request.getParameter(REMEMBER_FIELD), "");
        return YES.contains(asked.toLowerCase(Locale.ROOT));
    }

    /** Redirects to the login page, unless there is none or a script is asking, which could do nothing with it. */
    AuthenticationEntryPoint entryPoint() {
        String page = pages.login();
        AuthenticationEntryPoint redirect = page == null ? null : new LoginUrlAuthenticationEntryPoint(page);
        return (request, response, reason) -> {
            if (redirect == null || Requester.isScript(request)) {
                Unauthorized.SIGN_IN.sendForSession(guard.name(), response);
            } else {
                redirect.commence(request, response, reason);
            }
        };
    }

    void saveRequest(HttpServletRequest request, HttpServletResponse response) {
        savedRequests.saveRequest(request, response);
    }

    String takeIntended(HttpServletRequest request, HttpServletResponse response) {
        return pages.takeIntended(savedRequests, request, response);
    }

    List<String> ownPaths() {
        return Stream.concat(openPaths().stream(), Stream.of(pages.logout())).toList();
    }

    List<String> openPaths() {
        String page = pages.login();
        return page == null ? List.of() : List.of(page);
    }

    boolean hasGeneratedPage() {
        return pages.generated();
    }
}
