package dev.gate.spring.internal.guard.session;

import dev.gate.spring.guard.Account;
import dev.gate.spring.internal.identity.GuardLogin;
import dev.gate.spring.internal.provider.NamedProvider;
import dev.gate.spring.internal.provider.ProviderFailures;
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
public final class SessionLogins {

    private final String guard;
    private final String attribute;
    private final NamedProvider users;
    private final @Nullable RememberCookie cookie;

    public SessionLogins(String guard, NamedProvider users, @Nullable RememberCookie cookie) {
        this.guard = guard;
        this.attribute = SessionIdentity.ATTRIBUTE_PREFIX + guard;
        this.users = users;
        this.cookie = cookie;
    }

    /** Reloads the user, with one lookup. A failing provider throws, and both session and cookie stay as they are. */
    Found find(HttpServletRequest request, @Nullable HttpServletResponse response) {
        Map<String, Optional<Account>> loaded = new HashMap<>(2);
        Function<String, Optional<Account>> byId = id -> loaded.computeIfAbsent(id, users.provider()::byId);

        String stored = SessionText.read(request, attribute);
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
                changeSessionId(request);
                store(login, request);
            }
        }
        return new Found(login, login != null);
    }

    void store(GuardLogin login, HttpServletRequest request) {
        SessionText.write(request, attribute, SessionIdentity.format(login, users.providerName()));
    }

    void forget(HttpServletRequest request) {
        SessionText.remove(request, attribute);
    }

    boolean remembers() {
        return cookie != null;
    }

    void keepInStep(Object user, Account account, HttpServletRequest request) {
        if (cookie != null) {
            cookie.keepInStep(user, account, request);
        }
    }

    /** Settles the cookie after a login. One that belongs to somebody else dies, copies included. */
    void signedIn(Account account, boolean remember, HttpServletRequest request, HttpServletResponse response) {
        if (cookie != null) {
            ProviderFailures.runAsServerError(() -> settle(cookie, account, remember, request, response));
        }
    }

    private void settle(
            RememberCookie cookie,
            Account account,
            boolean remember,
            HttpServletRequest request,
            HttpServletResponse response) {
        String own = account.id().toString();
        cookie.read(
                        request,
                        id -> id.equals(own)
                                ? Optional.empty()
                                : users.provider().byId(id))
                .ifPresent(other -> cookie.revoke(other, request));
        cookie.issuedIn(request)
                .filter(issued -> !issued.id().toString().equals(own))
                .ifPresent(other -> cookie.revoke(other, request));
        if (remember) {
            cookie.issue(account, request, response);
        } else {
            cookie.clear(request, response);
        }
    }

    /** The other logins stay, under a new session id. The last one out ends the session. */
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
            // A login of this very request was loaded before its remember token was filled in.
            Optional<Account> issued = cookie.issuedIn(request);
            cookie.clear(request, response);
            if (login instanceof GuardLogin own && own.guard().equals(guard)) {
                cookie.revoke(issued.orElse(own.account()), request);
            }
        }
    }

    private static boolean isLogin(String attribute) {
        return attribute.startsWith(SessionIdentity.ATTRIBUTE_PREFIX)
                || attribute.equals(HttpSessionSecurityContextRepository.SPRING_SECURITY_CONTEXT_KEY);
    }

    private static void changeSessionId(HttpServletRequest request) {
        if (request.getSession(false) != null) {
            request.changeSessionId();
        }
    }

    /** A login or none, and whether the cookie has just made it. */
    record Found(@Nullable GuardLogin login, boolean byCookie) {}
}
