package dev.gate.spring.internal.guard.session;

import dev.gate.spring.internal.guard.GuardDefinition;
import dev.gate.spring.internal.guard.chains.GuardPaths;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.AuthenticationEntryPoint;
import org.springframework.security.web.authentication.logout.LogoutHandler;
import org.springframework.security.web.savedrequest.RequestCache;

/** What a client meets of a session guard: its login and logout URLs, and the way to them and back. */
final class LoginForm {

    static final String REMEMBER_FIELD = "remember";

    private static final Set<String> YES = Set.of("on", "true", "yes", "1");

    private final LoginPages pages;
    private final RequestCache savedRequests;

    LoginForm(GuardDefinition guard, GuardPaths paths) {
        this.pages = LoginPages.of(guard, paths);
        this.savedRequests = new SavedUrl("gate.saved-request." + guard.name(), paths.servletPath());
    }

    void applyTo(HttpSecurity http, LogoutHandler onLogout) throws Exception {
        http.requestCache(cache -> cache.requestCache(savedRequests));
        FormSetup.apply(http, pages, onLogout);
    }

    static boolean asksToBeRemembered(HttpServletRequest request) {
        String asked = Objects.requireNonNullElse(request.getParameter(REMEMBER_FIELD), "");
        return YES.contains(asked.toLowerCase(Locale.ROOT));
    }

    AuthenticationEntryPoint entryPoint() {
        return pages.entryPoint();
    }

    void saveRequest(HttpServletRequest request, HttpServletResponse response) {
        savedRequests.saveRequest(request, response);
    }

    String takeIntended(HttpServletRequest request, HttpServletResponse response) {
        return pages.takeIntended(savedRequests, request, response);
    }

    List<String> ownPaths() {
        return List.of(pages.login(), pages.logout());
    }

    List<String> openPaths() {
        return List.of(pages.login());
    }

    boolean hasGeneratedPage() {
        return pages.generated();
    }
}
