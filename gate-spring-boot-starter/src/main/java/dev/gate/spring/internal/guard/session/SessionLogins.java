package dev.gate.spring.internal.guard.session;

import dev.gate.spring.guard.Account;
import dev.gate.spring.internal.identity.GuardLogin;
import dev.gate.spring.internal.provider.NamedProvider;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;
import org.springframework.security.web.context.HttpSessionSecurityContextRepository;

/** Keeps one guard's login in the HTTP session and in its remember-me cookie, beside those of the other guards. */
record SessionLogins(
        String guard, NamedProvider users, @Nullable RememberCookie cookie) {

    /** Reloads the user, with one lookup. A failing provider throws, and both session and cookie stay as they are. */
    Found find(HttpServletRequest request, @Nullable HttpServletResponse response) {
        Map<String, Optional<Account>> loaded = new HashMap<>(2);
        Function<String, Optional<Account>> byId = id -> loaded.computeIfAbsent(id, users.provider()::byId);

        String stored = SessionText.read(request, attribute());
        if (stored != null) {
            Optional<GuardLogin> login = SessionIdentity.parse(stored)
                    .flatMap(identity -> byId.apply(identity.id())
                            .flatMap(account -> identity.loginOf(guard, users.providerName(), account)));
            if (login.isPresent()) {
                return new Found(login.get(), false);
            }
            forget(request);
        }
        if (cookie == null || !cookie.isIn(request)) {
            return new Found(null, false);
        }
        GuardLogin login = cookie.read(request, byId)
                .filter(GuardLogin::isActive)
                .map(account -> GuardLogin.remembered(guard, account, List.of()))
                .orElse(null);
        // Once the response is on its way no cookie can be set, and the next request starts over.
        if (response != null && !response.isCommitted()) {
            if (login == null) {
                cookie.clear(request, response);
            } else {
                // The CSRF token stays: this may happen in the middle of a page that has already printed it.
                if (request.getSession(false) != null) {
                    request.changeSessionId();
                }
                store(login, request);
            }
        }
        return new Found(login, login != null);
    }

    void store(GuardLogin login, HttpServletRequest request) {
        SessionText.write(request, attribute(), SessionIdentity.format(login, users.providerName()));
    }

    void forget(HttpServletRequest request) {
        SessionText.remove(request, attribute());
    }

    private String attribute() {
        return SessionIdentity.ATTRIBUTE_PREFIX + guard;
    }

    /** The other guards' logins stay, under a new session id. If there are none, the session ends. */
    void signedOut(@Nullable Authentication login, HttpServletRequest request, HttpServletResponse response) {
        forget(request);
        HttpSession session = request.getSession(false);
        if (session != null
                && Collections.list(session.getAttributeNames()).stream().anyMatch(SessionLogins::isLogin)) {
            request.changeSessionId();
        } else if (session != null) {
            session.invalidate();
        }
        if (cookie != null) {
            cookie.signedOut(login, request, response);
        }
    }

    private static boolean isLogin(String attribute) {
        return attribute.startsWith(SessionIdentity.ATTRIBUTE_PREFIX)
                || attribute.equals(HttpSessionSecurityContextRepository.SPRING_SECURITY_CONTEXT_KEY);
    }

    /** A login or none, and whether the cookie has just made it. */
    record Found(@Nullable GuardLogin login, boolean byCookie) {}
}
