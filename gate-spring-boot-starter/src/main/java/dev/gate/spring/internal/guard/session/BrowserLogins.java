package dev.gate.spring.internal.guard.session;

import dev.gate.spring.guard.Account;
import dev.gate.spring.internal.guard.GuardDefinition;
import dev.gate.spring.internal.identity.GuardLogin;
import dev.gate.spring.internal.provider.NamedProvider;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AuthenticationServiceException;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.core.GrantedAuthority;

/**
 * Changes a browser's session and remember-me cookie together, in the order that leaves nothing half done. A login is
 * begun, and then either finished or undone.
 */
final class BrowserLogins {

    private final String guard;
    private final NamedProvider users;
    private final SessionLogins session;
    private final ConcurrentSessions limit;
    private final @Nullable RememberCookie cookie;

    /** What one request has done so far. */
    private static final class Progress {
        /** The login that the request found or stored. */
        @Nullable
        GuardLogin known;

        /** The very instance whose password the request has given. */
        @Nullable
        Account gavePassword;

        @Nullable
        Runnable undo;
    }

    BrowserLogins(GuardDefinition definition, @Nullable RememberCookie cookie, ConcurrentSessions limit) {
        this.guard = definition.name();
        this.users = definition.provider();
        this.limit = limit;
        this.session = new SessionLogins(guard, users, new PrincipalIndex(guard, definition.isDefault(), limit), limit);
        this.cookie = cookie;
    }

    /** Reloads the user, with one lookup. A failing provider throws, and both session and cookie stay as they are. */
    @Nullable
    GuardLogin find(
            HttpServletRequest request, @Nullable HttpServletResponse response, Consumer<GuardLogin> onLoginByCookie) {
        Map<String, Optional<Account>> loaded = new HashMap<>(2);
        Function<String, Optional<Account>> byId = id -> loaded.computeIfAbsent(id, users.provider()::byId);

        GuardLogin login = session.find(request, byId).orElse(null);
        if (login instanceof GuardLogin.Remembered && cookie != null && cookie.wasGivenUp(request)) {
            forget(request);
            return null;
        }
        if (login != null) {
            progress(request).known = login;
            return login;
        }
        if (cookie == null || !cookie.isIn(request)) {
            return null;
        }
        // Once the response is on its way no cookie can be set, and the next request starts over.
        HttpServletResponse open = response == null || response.isCommitted() ? null : response;
        login = cookie.read(request, byId)
                .filter(GuardLogin::isActive)
                .map(account -> GuardLogin.remembered(guard, account, List.of()))
                .filter(remembered -> signInByCookie(remembered, request, open, onLoginByCookie))
                .orElse(null);
        if (login == null && open != null) {
            cookie.clear(request, open);
        }
        return login;
    }

    /** False if it is refused: by the limit on sessions, or by a listener with one of Spring Security's exceptions. */
    private boolean signInByCookie(
            GuardLogin login,
            HttpServletRequest request,
            @Nullable HttpServletResponse response,
            Consumer<GuardLogin> announce) {
        try {
            if (response == null && limit.isSet()) {
                return false;
            }
            if (response != null) {
                limit.admit(login, request, response);
                // The CSRF token stays: this may happen in the middle of a page that has already printed it.
                SessionText.changeId(request);
                begin(login, request);
            }
            announce.accept(login);
            finish(request);
            return true;
        } catch (AuthenticationServiceException outage) {
            throw outage;
        } catch (AuthenticationException refused) {
            return false;
        } finally {
            undo(request, null);
        }
    }

    /** The login of this account, if the request goes on to store it, is one by password. */
    void gavePassword(Account account, HttpServletRequest request) {
        progress(request).gavePassword = account;
    }

    /** Stores a login in the session. One that the request came with is not written back, since it may have ended. */
    @SuppressWarnings("ReferenceEquality") // An equal login of the same user is a new one.
    void begin(GuardLogin login, HttpServletRequest request) {
        Progress progress = progress(request);
        if (login == progress.known) {
            return;
        }
        progress.known = login;
        progress.undo = session.store(login, request);
        if (login.account() == progress.gavePassword) {
            session.confirm(login.account(), request);
        }
    }

    /** Issues or clears the cookie of a login that has been begun. */
    void remember(Account account, boolean remember, HttpServletRequest request, HttpServletResponse response) {
        if (cookie != null) {
            cookie.signedIn(account, remember, request, response);
        }
    }

    void finish(HttpServletRequest request) {
        progress(request).undo = null;
    }

    /** Takes back a login that was begun and not finished, and tells whether there was one. */
    boolean undo(HttpServletRequest request, @Nullable HttpServletResponse response) {
        Runnable undo = progress(request).undo;
        if (undo == null) {
            return false;
        }
        finish(request);
        if (cookie != null && response != null) {
            cookie.withdraw(request, response);
        }
        undo.run();
        return true;
    }

    void confirm(GuardLogin login, HttpServletRequest request) {
        // The test kit's login is in no session.
        if (progress(request).known == null) {
            request.getSession();
        }
        session.confirm(login.account(), request);
    }

    boolean confirmedWithin(Duration time, GuardLogin login, HttpServletRequest request) {
        return session.confirmedAt(login.account(), request)
                .map(at -> Duration.between(at, Instant.now()))
                // Another node's clock may be a little ahead.
                .filter(age -> age.abs().compareTo(time) < 0)
                .isPresent();
    }

    /** Binds this browser's session and cookie to the account's new hash, and returns the login that has it. */
    GuardLogin rebind(GuardLogin login, String hash, HttpServletRequest request, HttpServletResponse response) {
        Account old = login.account();
        List<GrantedAuthority> factors = Factors.parse(Factors.format(login));
        GuardLogin renewed = login instanceof GuardLogin.Remembered
                ? GuardLogin.remembered(guard, old.withPassword(hash), factors)
                : GuardLogin.of(guard, old.withPassword(hash), factors);
        progress(request).known = renewed;
        if (session.replace(renewed, request)) {
            session.confirm(renewed.account(), request);
            if (cookie != null) {
                cookie.signAgain(old, hash, request, response);
            }
        }
        return renewed;
    }

    /**
     * The token goes first. If storing it fails, the user is still signed in and can try again; and a request that finds
     * the session gone finds the cookie dead.
     */
    void signOut(@Nullable GuardLogin login, HttpServletRequest request, HttpServletResponse response) {
        if (cookie != null) {
            cookie.revoke(login == null ? null : login.account(), request);
        }
        session.end(request);
        finish(request);
        if (cookie != null) {
            cookie.clear(request, response);
        }
    }

    void signOutHere(HttpServletRequest request, HttpServletResponse response) {
        session.end(request);
        finish(request);
        if (cookie != null) {
            cookie.giveUp(request, response);
        }
    }

    /** The session is over the limit. All of it ends, since a registry expires sessions and not logins. */
    void expire(HttpServletRequest request, HttpServletResponse response) {
        signOutHere(request, response);
        SessionText.end(request);
    }

    void forget(HttpServletRequest request) {
        session.forget(request);
    }

    private Progress progress(HttpServletRequest request) {
        String attribute = Progress.class.getName() + "." + guard;
        if (request.getAttribute(attribute) instanceof Progress progress) {
            return progress;
        }
        Progress fresh = new Progress();
        request.setAttribute(attribute, fresh);
        return fresh;
    }
}
