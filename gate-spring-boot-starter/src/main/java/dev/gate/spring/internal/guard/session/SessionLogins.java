package dev.gate.spring.internal.guard.session;

import dev.gate.spring.guard.Account;
import dev.gate.spring.internal.guard.Secrets;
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
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.web.context.HttpSessionSecurityContextRepository;

/**
 * Keeps one guard's login in the HTTP session and in its remember-me cookie, beside those of the other guards. In the
 * session, version 1 is one string, which any session store can keep: {@code 1|id|fingerprint|how|factors}, where the id
 * is Base64url, and how is {@code p} or, if remembered, {@code r}.
 */
record SessionLogins(
        String guard, NamedProvider users, @Nullable RememberCookie cookie) {

    private static final String ATTRIBUTE_PREFIX = "gate.guard.";
    private static final String VERSION = "1";

    /** Reloads the user, with one lookup. A failing provider throws, and both session and cookie stay as they are. */
    @Nullable
    GuardLogin find(
            HttpServletRequest request, @Nullable HttpServletResponse response, Consumer<GuardLogin> onLoginByCookie) {
        Map<String, Optional<Account>> loaded = new HashMap<>(2);
        Function<String, Optional<Account>> byId = id -> loaded.computeIfAbsent(id, users.provider()::byId);

        String stored = SessionText.read(request, attribute());
        if (stored != null) {
            Optional<GuardLogin> login = parse(stored, byId);
            if (login.isPresent()) {
                return login.get();
            }
            forget(request);
        }
        if (cookie == null || !cookie.isIn(request)) {
            return null;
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
        if (login != null) {
            onLoginByCookie.accept(login);
        }
        return login;
    }

    /** Empty for anything that this release did not write, and if the account is no longer the one that signed in. */
    private Optional<GuardLogin> parse(String stored, Function<String, Optional<Account>> byId) {
        String[] parts = stored.split("\\|", 5);
        if (parts.length != 5 || !parts[0].equals(VERSION) || !(parts[3].equals("p") || parts[3].equals("r"))) {
            return Optional.empty();
        }
        String id;
        List<GrantedAuthority> factors;
        try {
            id = Secrets.decodeId(parts[1]);
            factors = Factors.parse(parts[4]);
        } catch (IllegalArgumentException unreadable) {
            return Optional.empty();
        }
        return byId.apply(id)
                .filter(account -> Secrets.same(fingerprint(account), parts[2]) && GuardLogin.isActive(account))
                .map(account -> parts[3].equals("r")
                        ? GuardLogin.remembered(guard, account, factors)
                        : GuardLogin.of(guard, account, factors));
    }

    void store(GuardLogin login, HttpServletRequest request) {
        String id = Secrets.encodeId(login.account().id());
        String how = login instanceof GuardLogin.Remembered ? "r" : "p";
        String text = String.join("|", VERSION, id, fingerprint(login.account()), how, Factors.format(login));
        SessionText.write(request, attribute(), text);
    }

    /** A digest that changes with the password hash, and gives nothing to sign in with. */
    private String fingerprint(Account account) {
        String signed = Secrets.join(guard, users.providerName(), account.id().toString(), account.password());
        return Secrets.sha256(signed).substring(0, 32);
    }

    void forget(HttpServletRequest request) {
        SessionText.remove(request, attribute());
    }

    private String attribute() {
        return ATTRIBUTE_PREFIX + guard;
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
        return attribute.startsWith(ATTRIBUTE_PREFIX)
                || attribute.equals(HttpSessionSecurityContextRepository.SPRING_SECURITY_CONTEXT_KEY);
    }
}
