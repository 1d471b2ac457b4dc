package dev.gate.spring.internal.guard.session;

import dev.gate.spring.guard.Account;
import dev.gate.spring.internal.guard.Secrets;
import dev.gate.spring.internal.identity.GuardLogin;
import dev.gate.spring.internal.provider.NamedProvider;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.web.context.HttpSessionSecurityContextRepository;

/**
 * Keeps one guard's login in the HTTP session, beside those of the other guards, as text that any session store can keep.
 *
 * <p>A login is {@code version|id|fingerprint|how|factors}, where the id is Base64url, and how is {@code p} or, if
 * remembered, {@code r}. Version 2 is for remembered logins alone: its fingerprint also covers the remember token, so that
 * the login ends with the cookie that made it. The time at which the user last gave the password is {@code
 * 1|fingerprint|epochMillis}, in an attribute of its own, so that confirming never writes a login.
 */
record SessionLogins(String guard, NamedProvider users, PrincipalIndex index, ConcurrentSessions limit) {

    private static final String LOGIN_PREFIX = "gate.guard.";
    private static final Pattern CONFIRMATION = Pattern.compile("1\\|([0-9a-f]{32})\\|(\\d{1,15})");

    /** Reloads the user. A failing provider throws, and the session stays as it is. */
    Optional<GuardLogin> find(HttpServletRequest request, Function<String, Optional<Account>> byId) {
        String stored = SessionText.read(request, login());
        if (stored == null) {
            return Optional.empty();
        }
        Optional<GuardLogin> login = parse(stored, byId);
        // Another request may have stored a newer login during the lookup.
        if (login.isEmpty() && stored.equals(SessionText.read(request, login()))) {
            forget(request);
        }
        return login;
    }

    /** Empty for anything that no release wrote, and if the account is no longer the one that signed in. */
    private Optional<GuardLogin> parse(String stored, Function<String, Optional<Account>> byId) {
        String[] parts = stored.split("\\|", 5);
        if (parts.length != 5 || !List.of("1|p", "1|r", "2|r").contains(parts[0] + "|" + parts[3])) {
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
                .filter(account -> Secrets.same(fingerprint(account, parts[0].equals("2")), parts[2]))
                .filter(GuardLogin::isActive)
                .map(account -> parts[3].equals("r")
                        ? GuardLogin.remembered(guard, account, factors)
                        : GuardLogin.of(guard, account, factors));
    }

    private boolean hasLogin(HttpServletRequest request) {
        return SessionText.read(request, login()) != null;
    }

    /** Stores a new login, and returns what puts the earlier one back. */
    Runnable store(GuardLogin login, HttpServletRequest request) {
        Map<String, @Nullable String> before = new HashMap<>();
        Stream.concat(Stream.of(login(), confirmation()), index.attributes().stream())
                .forEach(attribute -> before.put(attribute, SessionText.read(request, attribute)));
        if (!hasLogin(request) || confirmedAt(login.account(), request).isEmpty()) {
            SessionText.remove(request, confirmation());
        }
        String text = withEarlierFactors(format(login), before.get(login()));
        SessionText.write(request, login(), text);
        index.add(login.account().username(), request);
        limit.register(login, request);
        return () -> {
            if (!text.equals(SessionText.read(request, login()))) {
                // Another request has signed in or out meanwhile.
                return;
            }
            if (limit.isSet()) {
                // The earlier login has lost its place in the registry.
                forget(request);
            } else {
                before.forEach((attribute, earlier) -> SessionText.update(request, attribute, earlier));
            }
        };
    }

    /** One user's factors add up within a session, so that a rule can ask for two ways to sign in. */
    private static String withEarlierFactors(String text, @Nullable String earlier) {
        String[] parts = text.split("\\|", 5);
        String user = text.substring(0, text.length() - parts[4].length());
        return earlier != null && earlier.startsWith(user)
                ? user + Factors.join(earlier.substring(user.length()), parts[4])
                : text;
    }

    /** Stores the same user's login again under a new session id, unless another request has ended it meanwhile. */
    boolean replace(GuardLogin login, HttpServletRequest request) {
        String stored = SessionText.read(request, login());
        if (stored == null
                || !stored.startsWith(Secrets.encodeId(login.account().id()) + "|", 2)) {
            return false;
        }
        SessionText.update(request, login(), format(login));
        limit.release(request);
        // A copy of the session's id is another device too.
        SessionText.changeId(request);
        limit.register(login, request);
        return true;
    }

    private String format(GuardLogin login) {
        boolean remembered = login instanceof GuardLogin.Remembered;
        return String.join(
                "|",
                remembered ? "2" : "1",
                Secrets.encodeId(login.account().id()),
                fingerprint(login.account(), remembered),
                remembered ? "r" : "p",
                Factors.format(login));
    }

    /** Notes that the user has just given the password. */
    void confirm(Account account, HttpServletRequest request) {
        SessionText.update(
                request, confirmation(), "1|" + fingerprint(account, false) + "|" + System.currentTimeMillis());
    }

    Optional<Instant> confirmedAt(Account account, HttpServletRequest request) {
        return Optional.ofNullable(SessionText.read(request, confirmation()))
                .map(CONFIRMATION::matcher)
                .filter(Matcher::matches)
                .filter(parts -> Secrets.same(fingerprint(account, false), parts.group(1)))
                .map(parts -> Instant.ofEpochMilli(Long.parseLong(parts.group(2))));
    }

    /** A digest that changes with the password hash, and gives nothing to sign in with. */
    private String fingerprint(Account account, boolean withRememberToken) {
        String signed = Secrets.join(guard, users.providerName(), account.id().toString(), account.password());
        return Secrets.sha256(withRememberToken ? signed + Secrets.join(account.rememberToken()) : signed)
                .substring(0, 32);
    }

    void forget(HttpServletRequest request) {
        if (hasLogin(request)) {
            limit.release(request);
        }
        index.remove(request);
        SessionText.remove(request, login());
        SessionText.remove(request, confirmation());
    }

    /** The other guards' logins stay, under a new session id. If there are none, the session ends. */
    void end(HttpServletRequest request) {
        forget(request);
        if (SessionText.attributes(request).stream().anyMatch(SessionLogins::isLogin)) {
            SessionText.changeId(request);
        } else {
            SessionText.end(request);
        }
    }

    private static boolean isLogin(String attribute) {
        return attribute.startsWith(LOGIN_PREFIX)
                || attribute.equals(HttpSessionSecurityContextRepository.SPRING_SECURITY_CONTEXT_KEY);
    }

    private String login() {
        return LOGIN_PREFIX + guard;
    }

    private String confirmation() {
        return "gate.confirmed." + guard;
    }
}
