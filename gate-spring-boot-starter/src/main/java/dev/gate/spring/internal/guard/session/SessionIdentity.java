package dev.gate.spring.internal.guard.session;

import dev.gate.spring.guard.Account;
import dev.gate.spring.internal.guard.Secrets;
import dev.gate.spring.internal.identity.GuardLogin;
import java.util.List;
import java.util.Optional;
import org.springframework.security.core.GrantedAuthority;

/**
 * What the HTTP session holds for a guard. Version 1 is one string, which any session store can keep:
 * {@code 1|id|fingerprint|how|factors}, where the id is Base64url, and how is {@code p} or, if remembered, {@code r}.
 *
 * @param fingerprint a digest that changes with the password hash, and gives nothing to sign in with
 */
record SessionIdentity(String id, String fingerprint, boolean remembered, List<GrantedAuthority> factors) {

    static final String ATTRIBUTE_PREFIX = "gate.guard.";

    private static final String VERSION = "1";

    static String format(GuardLogin login, String provider) {
        return String.join(
                "|",
                VERSION,
                Ids.encode(login.account().id().toString()),
                fingerprint(login.guard(), provider, login.account()),
                login instanceof GuardLogin.Remembered ? "r" : "p",
                Factors.format(login));
    }

    /** Empty for anything that this release did not write. */
    static Optional<SessionIdentity> parse(String stored) {
        String[] parts = stored.split("\\|", 5);
        if (parts.length != 5 || !parts[0].equals(VERSION) || !(parts[3].equals("p") || parts[3].equals("r"))) {
            return Optional.empty();
        }
        try {
            return Optional.of(
                    new SessionIdentity(Ids.decode(parts[1]), parts[2], parts[3].equals("r"), Factors.parse(parts[4])));
        } catch (IllegalArgumentException unreadable) {
            return Optional.empty();
        }
    }

    /** The login, if the account is still the one that signed in. */
    Optional<GuardLogin> loginOf(String guard, String provider, Account account) {
        if (!Secrets.same(fingerprint(guard, provider, account), fingerprint) || !GuardLogin.isActive(account)) {
            return Optional.empty();
        }
        return Optional.of(
                remembered ? GuardLogin.remembered(guard, account, factors) : GuardLogin.of(guard, account, factors));
    }

    private static String fingerprint(String guard, String provider, Account account) {
        return Secrets.sha256(Secrets.join(guard, provider, account.id().toString(), account.password()))
                .substring(0, 32);
    }
}
