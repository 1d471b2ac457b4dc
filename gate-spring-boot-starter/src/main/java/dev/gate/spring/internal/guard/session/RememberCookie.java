package dev.gate.spring.internal.guard.session;

import dev.gate.spring.guard.Account;
import dev.gate.spring.internal.guard.GuardDefinition;
import dev.gate.spring.internal.guard.Secrets;
import dev.gate.spring.internal.provider.NamedProvider;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.util.StringUtils;
import org.springframework.web.util.WebUtils;

/**
 * One guard's remember-me cookie. Version 1 is {@code 1.id.expiry.signature}: the id in Base64url, the expiry in epoch
 * seconds, and an HMAC-SHA256 in hex that also covers the guard, the provider, the password hash and the remember token.
 */
final class RememberCookie {

    private static final String VERSION = "1";
    private static final Pattern FORMAT =
            Pattern.compile(VERSION + "\\.([A-Za-z0-9_-]+)\\.(\\d{1,12})\\.([0-9a-f]{64})");

    private final String guard;
    private final String name;
    private final String givenUp;
    private final Duration lifetime;
    private final SigningKeys keys;
    private final NamedProvider users;
    private final RememberTokens tokens;

    RememberCookie(GuardDefinition guard, Duration lifetime, SigningKeys keys) {
        if (lifetime.toSeconds() < 1 || lifetime.toSeconds() > Integer.MAX_VALUE) {
            throw new IllegalArgumentException(guard.key("remember") + ": a cookie cannot last " + lifetime
                    + ". Give a time with its unit, such as 30d.");
        }
        this.guard = guard.name();
        this.name = "remember_" + guard.name();
        this.givenUp = "signed_out_" + guard.name();
        this.lifetime = lifetime;
        this.keys = keys;
        this.users = guard.provider();
        this.tokens = new RememberTokens(guard.name(), users);
    }

    boolean isIn(HttpServletRequest request) {
        return WebUtils.getCookie(request, name) != null;
    }

    /** The account that the request's cookie vouches for. A malformed or expired one costs no lookup. */
    Optional<Account> read(HttpServletRequest request, Function<String, Optional<Account>> byId) {
        Cookie cookie = WebUtils.getCookie(request, name);
        String value = cookie == null || cookie.getValue() == null ? "" : cookie.getValue();
        Matcher parts = FORMAT.matcher(value.length() > Secrets.LONGEST ? "" : value);
        if (!parts.matches() || Long.parseLong(parts.group(2)) <= Instant.now().getEpochSecond()) {
            return Optional.empty();
        }
        String id;
        try {
            id = Secrets.decodeId(parts.group(1));
        } catch (IllegalArgumentException notBase64) {
            return Optional.empty();
        }
        return byId.apply(id)
                .filter(account -> StringUtils.hasText(account.rememberToken()))
                .filter(account -> keys.verify(signed(account, parts.group(2)), parts.group(3)));
    }

    /** Issues or clears the cookie after a login. A cookie of somebody else's is revoked. */
    void signedIn(Account account, boolean remember, HttpServletRequest request, HttpServletResponse response) {
        Account remembered = remember ? tokens.filled(account, request) : null;
        String own = account.id().toString();
        Function<String, Optional<Account>> others =
                id -> id.equals(own) ? Optional.empty() : users.provider().byId(id);
        read(request, others).ifPresent(other -> tokens.revoke(other, request));
        issuedIn(request)
                .filter(issued -> !issued.id().toString().equals(own))
                .ifPresent(other -> tokens.revoke(other, request));
        if (remembered != null) {
            issue(remembered, request, response);
        } else {
            clear(request, response);
        }
    }

    /** Makes every cookie of the user worthless. With no user, as for a locked account, the request's cookie names one. */
    void revoke(@Nullable Account account, HttpServletRequest request) {
        // A login of this very request was loaded before its remember token was filled in.
        issuedIn(request)
                .or(() -> account != null ? Optional.of(account) : read(request, users.provider()::byId))
                .ifPresent(owner -> tokens.revoke(owner, request));
    }

    /** Replaces the account's cookie, if this browser has one, with one that fits the new password hash. */
    void signAgain(Account old, String hash, HttpServletRequest request, HttpServletResponse response) {
        issuedIn(request)
                .or(() -> read(request, id -> Optional.of(old)))
                .ifPresent(account -> issue(account.withPassword(hash), request, response));
    }

    private void issue(Account account, HttpServletRequest request, HttpServletResponse response) {
        String expiry = Long.toString(Instant.now().plus(lifetime).getEpochSecond());
        String value =
                String.join(".", VERSION, Secrets.encodeId(account.id()), expiry, keys.sign(signed(account, expiry)));
        send(name, value, lifetime, request, response);
        request.setAttribute(issued(), account);
        if (WebUtils.getCookie(request, givenUp) != null) {
            send(givenUp, "", Duration.ZERO, request, response);
        }
    }

    /** The account whose cookie is in the response, where {@link #read} cannot see it. */
    private Optional<Account> issuedIn(HttpServletRequest request) {
        return Optional.ofNullable((Account) request.getAttribute(issued()));
    }

    private String issued() {
        return RememberCookie.class.getName() + ".issued." + guard;
    }

    void clear(HttpServletRequest request, HttpServletResponse response) {
        if (isIn(request) || issuedIn(request).isPresent()) {
            send(name, "", Duration.ZERO, request, response);
            request.removeAttribute(issued());
        }
    }

    /**
     * Clears a cookie that stays valid. A request that is under way may yet sign in with it, and hand the browser a new
     * session, so the browser gets a mark by which {@link #wasGivenUp} tells such a session.
     */
    void giveUp(HttpServletRequest request, HttpServletResponse response) {
        if (isIn(request)) {
            send(givenUp, VERSION, lifetime, request, response);
        }
        clear(request, response);
    }

    boolean wasGivenUp(HttpServletRequest request) {
        return !isIn(request) && WebUtils.getCookie(request, givenUp) != null;
    }

    /** Takes the cookie of a login that has failed out of the response. */
    void withdraw(HttpServletRequest request, HttpServletResponse response) {
        if (issuedIn(request).isEmpty()) {
            return;
        }
        request.removeAttribute(issued());
        List<String> others = response.getHeaders(HttpHeaders.SET_COOKIE).stream()
                .filter(header -> !header.startsWith(name + "="))
                .toList();
        // Before Servlet 6.1 a header cannot be removed, but only replaced.
        response.setHeader(HttpHeaders.SET_COOKIE, others.isEmpty() ? name + "=; Max-Age=0" : others.get(0));
        others.stream().skip(1).forEach(header -> response.addHeader(HttpHeaders.SET_COOKIE, header));
    }

    private String signed(Account account, String expiry) {
        return Secrets.join(
                VERSION,
                guard,
                users.providerName(),
                account.id().toString(),
                expiry,
                account.password(),
                account.rememberToken());
    }

    private static void send(
            String name, String value, Duration maxAge, HttpServletRequest request, HttpServletResponse response) {
        Cookie cookie = new Cookie(name, value);
        cookie.setMaxAge((int) maxAge.toSeconds());
        cookie.setPath(request.getContextPath().isEmpty() ? "/" : request.getContextPath());
        cookie.setHttpOnly(true);
        cookie.setSecure(request.isSecure());
        cookie.setAttribute("SameSite", "Lax");
        response.addCookie(cookie);
    }
}
