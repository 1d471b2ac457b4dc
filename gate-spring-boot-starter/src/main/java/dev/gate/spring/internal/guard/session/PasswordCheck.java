package dev.gate.spring.internal.guard.session;

import dev.gate.spring.guard.Account;
import dev.gate.spring.internal.guard.GuardDefinition;
import dev.gate.spring.internal.guard.Secrets;
import dev.gate.spring.internal.identity.GuardLogin;
import dev.gate.spring.internal.provider.NamedProvider;
import dev.gate.spring.internal.provider.ProviderFailures;
import dev.gate.spring.internal.provider.StoredUsers;
import jakarta.servlet.http.HttpServletRequest;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.security.authentication.AccountStatusUserDetailsChecker;
import org.springframework.security.authentication.AuthenticationEventPublisher;
import org.springframework.security.authentication.AuthenticationProvider;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.CredentialsContainer;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.crypto.bcrypt.BCryptPasswordEncoder;
import org.springframework.security.crypto.factory.PasswordEncoderFactories;
import org.springframework.security.crypto.password.DelegatingPasswordEncoder;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.security.web.authentication.WebAuthenticationDetails;
import org.springframework.util.function.SingletonSupplier;

/**
 * Checks a username and password against one guard's provider.
 *
 * <p>{@code DaoAuthenticationProvider} cannot serve. Its final {@code retrieveUser} turns an outage into a failed login,
 * and times an unknown name by the encoder's default cost. Its superclass would save nothing: each account would need a
 * {@code UserDetails} around it, and the check that reports a locked account despite a wrong password would have to go.
 */
final class PasswordCheck implements AuthenticationProvider {

    private static final Pattern BCRYPT = Pattern.compile("(\\{bcrypt})?\\$2[abxy]?\\$.*");
    private static final int BCRYPT_READS_BYTES = 72;

    private final String guard;
    private final NamedProvider users;
    private final Supplier<PasswordEncoder> encoder;
    private final ObjectProvider<PasswordEncoder> encoders;
    private final Supplier<AuthenticationEventPublisher> events;

    // An unknown name is compared with a real hash, so that it costs what the table's own hashes cost.
    private volatile @Nullable String decoy;

    PasswordCheck(GuardDefinition guard, NamedProvider users, Supplier<AuthenticationEventPublisher> events) {
        this.events = events;
        this.encoders = guard.context().getBeanProvider(PasswordEncoder.class);
        this.guard = guard.name();
        this.users = users;
        this.encoder = SingletonSupplier.of(() -> encoders.getIfAvailable(PasswordCheck::anyStoredHash));
    }

    List<Runnable> providerChecks() {
        return users.provider() instanceof StoredUsers stored ? List.of(stored::verifyPasswords) : List.of();
    }

    private static PasswordEncoder anyStoredHash() {
        DelegatingPasswordEncoder encoder =
                (DelegatingPasswordEncoder) PasswordEncoderFactories.createDelegatingPasswordEncoder();
        encoder.setDefaultPasswordEncoderForMatches(new BCryptPasswordEncoder());
        return encoder;
    }

    @Override
    public Authentication authenticate(Authentication attempt) {
        String username = attempt.getName();
        String password = Objects.toString(attempt.getCredentials(), "");
        // The attempt goes on to listeners and logs.
        if (attempt instanceof CredentialsContainer credentials) {
            credentials.eraseCredentials();
        }
        if (username.isEmpty()
                || username.length() > Secrets.LONGEST
                || password.isEmpty()
                || password.length() > Secrets.LONGEST) {
            throw wrong();
        }
        Account account = ProviderFailures.asServerError(() -> users.provider().byUsername(username))
                .orElse(null);
        String hash = account == null ? null : account.password();
        if (account == null || hash == null || hash.isBlank()) {
            matches(password, decoy());
            throw wrong();
        }
        decoy = hash;
        if (!matches(password, hash)) {
            throw wrong();
        }
        return admit(guard, account, Factors.password());
    }

    /** Whether this is the account's password. A wrong one is published as a failed login. */
    boolean isRight(Account account, String password, HttpServletRequest request) {
        String hash = account.password();
        if (hash != null && !password.isEmpty() && password.length() <= Secrets.LONGEST && matches(password, hash)) {
            return true;
        }
        var attempt = UsernamePasswordAuthenticationToken.unauthenticated(account.username(), null);
        attempt.setDetails(new WebAuthenticationDetails(request));
        events.get().publishAuthenticationFailure(wrong(), attempt);
        return false;
    }

    /**
     * Stores another hash of a password that is known to be right, which ends every session and cookie of the old one.
     *
     * @return the account with the new hash; empty if the old hash no longer stands
     */
    Optional<Account> storeNewHash(Account account, String password) {
        String old = Objects.requireNonNull(account.password());
        PasswordEncoder own = encoders.getIfAvailable();
        String hash = own == null ? HashForms.like(old, password) : Objects.requireNonNull(own.encode(password));
        return ProviderFailures.asServerError(() -> users.provider().storePassword(account, hash))
                ? Optional.of(account.withPassword(hash))
                : Optional.empty();
    }

    /** Throws Spring Security's exception for an account that is disabled, locked or expired. */
    static GuardLogin admit(String guard, Account account, List<GrantedAuthority> factors) {
        if (account.user() instanceof UserDetails user) {
            new AccountStatusUserDetailsChecker().check(user);
        }
        return GuardLogin.of(guard, account, factors);
    }

    private String decoy() {
        String hash = decoy;
        if (hash == null) {
            hash = Objects.requireNonNull(encoder.get().encode(Secrets.random()));
            decoy = hash;
        }
        return hash;
    }

    private boolean matches(String password, String hash) {
        // Bcrypt would take any password that starts with the right 72 bytes.
        if (BCRYPT.matcher(hash).matches() && password.getBytes(StandardCharsets.UTF_8).length > BCRYPT_READS_BYTES) {
            return false;
        }
        try {
            return encoder.get().matches(password, hash);
        } catch (IllegalArgumentException unreadableHash) {
            return false;
        }
    }

    private static BadCredentialsException wrong() {
        return new BadCredentialsException("Bad credentials");
    }

    @Override
    public boolean supports(Class<?> authentication) {
        return UsernamePasswordAuthenticationToken.class.isAssignableFrom(authentication);
    }
}
