package dev.gate.spring.internal.guard.session;

import dev.gate.spring.guard.Account;
import dev.gate.spring.internal.guard.GuardDefinition;
import dev.gate.spring.internal.guard.Secrets;
import dev.gate.spring.internal.identity.GuardLogin;
import dev.gate.spring.internal.provider.NamedProvider;
import dev.gate.spring.internal.provider.ProviderFailures;
import dev.gate.spring.internal.provider.StoredUsers;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;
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
    private final Duration lifetime;
    private final SigningKeys keys;
    private final NamedProvider users;

    RememberCookie(GuardDefinition guard, Duration lifetime, SigningKeys keys) {
        if (lifetime.toSeconds() < 1 || lifetime.toSeconds() > Integer.MAX_VALUE) {
            throw new IllegalArgumentException(guard.key("remember") + ": a cookie cannot last " + lifetime
                    + ". Give a time with its unit, such as 30d.");
        }
        this.guard = guard.name();
        this.name = "remember_" + guard.name();
        this.lifetime = lifetime;
        this.keys = keys;
        this.users = guard.provider();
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

    /** Until the request ends, the application's own copy of the user gets each new remember token too. */
    void updateCopy(Object user, Account account, HttpServletRequest request) {
        request.setAttribute(attribute("copy"), Account.of(user, account.id()));
    }

    /** Issues or clears the cookie after a login. A cookie of somebody else's is revoked. */
    void signedIn(Account account, boolean remember, HttpServletRequest request, HttpServletResponse response) {
        String own = account.id().toString();
        ProviderFailures.runAsServerError(() -> {
            Function<String, Optional<Account>> others =
                    id -> id.equals(own) ? Optional.empty() : users.provider().byId(id);
            read(request, others).ifPresent(other -> revoke(other, request));
            issuedIn(request)
                    .filter(issued -> !issued.id().toString().equals(own))
                    .ifPresent(other -> revoke(other, request));
            if (remember) {
                issue(account, request, response);
            } else {
                clear(request, response);
            }
        });
    }

    void signedOut(@Nullable Authentication login, HttpServletRequest request, HttpServletResponse response) {
        // A login of this very request was loaded before its remember token was filled in.
        Optional<Account> issued = issuedIn(request);
        clear(request, response);
        if (login instanceof GuardLogin own && own.guard().equals(guard)) {
            revoke(issued.orElse(own.account()), request);
        }
    }

    private void issue(Account account, HttpServletRequest request, HttpServletResponse response) {
        Account remembered = StringUtils.hasText(account.rememberToken()) ? account : withNewToken(account, request);
        String expiry = Long.toString(Instant.now().plus(lifetime).getEpochSecond());
        String value = String.join(
                ".", VERSION, Secrets.encodeId(account.id()), expiry, keys.sign(signed(remembered, expiry)));
        send(value, (int) lifetime.toSeconds(), request, response);
        request.setAttribute(attribute("issued"), remembered);
    }

    /** The account whose cookie is in the response, where {@link #read} cannot see it. */
    private Optional<Account> issuedIn(HttpServletRequest request) {
        return Optional.ofNullable((Account) request.getAttribute(attribute("issued")));
    }

    /** Makes every cookie of the account worthless, copies included. */
    private void revoke(Account account, HttpServletRequest request) {
        if (StringUtils.hasText(account.rememberToken())) {
            withNewToken(account, request);
        }
    }

    void clear(HttpServletRequest request, HttpServletResponse response) {
        if (isIn(request) || issuedIn(request).isPresent()) {
            send("", 0, request, response);
            request.removeAttribute(attribute("issued"));
        }
    }

    private Account withNewToken(Account account, HttpServletRequest request) {
        String token = Secrets.random();
        users.provider().storeRememberToken(account, token);
        if (users.provider() instanceof StoredUsers stored
                && request.getAttribute(attribute("copy")) instanceof Account copy
                && copy.id().equals(account.id())) {
            stored.copyRememberToken(copy.user(), token);
        }
        return account.withRememberToken(token);
    }

    private String attribute(String what) {
        return RememberCookie.class.getName() + "." + what + "." + guard;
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

    private void send(String value, int maxAge, HttpServletRequest request, HttpServletResponse response) {
        Cookie cookie = new Cookie(name, value);
        cookie.setMaxAge(maxAge);
        cookie.setPath(request.getContextPath().isEmpty() ? "/" : request.getContextPath());
        cookie.setHttpOnly(true);
        cookie.setSecure(request.isSecure());
        cookie.setAttribute("SameSite", "Lax");
        response.addCookie(cookie);
    }
}
