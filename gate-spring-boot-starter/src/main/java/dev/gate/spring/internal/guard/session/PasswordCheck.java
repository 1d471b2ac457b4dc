package dev.gate.spring.internal.guard.session;

import dev.gate.spring.guard.Account;
import dev.gate.spring.guard.TooManyAttemptsException;
import dev.gate.spring.internal.guard.CallingThread;
import dev.gate.spring.internal.guard.GuardDefinition;
import dev.gate.spring.internal.guard.Secrets;
import dev.gate.spring.internal.guard.chains.ActiveServletChain;
import dev.gate.spring.internal.guard.throttle.Throttle;
import dev.gate.spring.internal.identity.GuardLogin;
import dev.gate.spring.internal.identity.Outages;
import dev.gate.spring.internal.provider.NamedProvider;
import dev.gate.spring.internal.provider.StoredUsers;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.security.authentication.AccountStatusException;
import org.springframework.security.authentication.AuthenticationEventPublisher;
import org.springframework.security.authentication.AuthenticationProvider;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.authentication.password.CompromisedPasswordChecker;
import org.springframework.security.authentication.password.CompromisedPasswordException;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.CredentialsContainer;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.userdetails.UsernameNotFoundException;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.security.web.authentication.WebAuthenticationDetails;

/**
 * Checks a username and password against one guard's provider.
 *
 * <p>{@code DaoAuthenticationProvider} cannot serve. Its final {@code retrieveUser} turns an outage into a failed login,
 * and times an unknown name by the encoder's default cost. Its superclass would save nothing: each account would need a
 * {@code UserDetails} around it, and the check that reports a locked account despite a wrong password would have to go.
 */
final class PasswordCheck implements AuthenticationProvider {

    private final String guard;
    private final NamedProvider users;
    private final CallingThread thread;
    private final Throttle throttle;
    private final HashComparison comparison;
    private final NewHashes newHashes;
    private final ObjectProvider<CompromisedPasswordChecker> checkers;
    private final Supplier<AuthenticationEventPublisher> events;

    PasswordCheck(GuardDefinition guard, NamedProvider users, Supplier<AuthenticationEventPublisher> events) {
        this.guard = guard.name();
        this.users = users;
        this.thread = guard.thread();
        this.throttle = Throttle.of(guard);
        this.comparison = new HashComparison(guard.context().getBeanProvider(PasswordEncoder.class));
        this.newHashes = new NewHashes(guard, users, comparison);
        this.checkers = guard.context().getBeanProvider(CompromisedPasswordChecker.class);
        this.events = events;
    }

    List<Runnable> providerChecks() {
        List<Runnable> checks = new ArrayList<>(newHashes.providerChecks());
        if (users.provider() instanceof StoredUsers stored) {
            checks.add(stored::verifyPasswords);
        }
        return checks;
    }

    /** Past the guard's limit it throws {@link TooManyAttemptsException}, which is no failed login. */
    @Override
    public Authentication authenticate(Authentication attempt) {
        String username = attempt.getName();
        String password = Objects.toString(attempt.getCredentials(), "");
        // The attempt goes on to listeners and logs.
        if (attempt instanceof CredentialsContainer credentials) {
            credentials.eraseCredentials();
        }
        if (!isWorthALook(username) || !isWorthALook(password)) {
            throw wrong();
        }
        String address = addressOf(attempt);
        throttle.refuseIfLocked(address, username);
        Account account = find(address, username, password);
        if (!throttle.passes(
                address, username, account == null ? null : account.id(), () -> signsIn(account, password))) {
            throw wrong();
        }
        Account current =
                newHashes.upgrade(Objects.requireNonNull(account), password).orElseThrow(PasswordCheck::wrong);
        return admit(guard, current, Factors.password());
    }

    /** An account that the provider itself refuses costs and counts as an unknown name does. */
    private @Nullable Account find(String address, String username, String password) {
        try {
            return users.provider().byUsername(username).orElse(null);
        } catch (AccountStatusException | UsernameNotFoundException refused) {
            throttle.passes(address, username, null, () -> comparison.matches(password, null));
            throw refused;
        }
    }

    // A right password that is refused counts as failed, or the count would tell it from a wrong one.
    private boolean signsIn(@Nullable Account account, String password) {
        if (!comparison.matches(password, account) || account == null) {
            return false;
        }
        GuardLogin.requireActive(account);
        CompromisedPasswordChecker checker = checkers.getIfUnique();
        if (checker != null && Outages.ofLogin(() -> checker.check(password)).isCompromised()) {
            throw new CompromisedPasswordException("This password is known from a leak, and must be changed.");
        }
        return true;
    }

    /** Whether this is the account's password. A wrong one is counted and published as a failed login. */
    boolean isRight(Account account, String password, HttpServletRequest request) {
        var attempt = UsernamePasswordAuthenticationToken.unauthenticated(account.username(), null);
        attempt.setDetails(new WebAuthenticationDetails(request));
        if (isWorthALook(password)
                && throttle.passes(
                        addressOf(attempt),
                        account.username(),
                        account.id(),
                        () -> comparison.matches(password, account))) {
            return true;
        }
        events.get().publishAuthenticationFailure(wrong(), attempt);
        return false;
    }

    /**
     * Stores another hash of a password that is known to be right, which ends every session and cookie of the old one.
     *
     * @return the account with the new hash; empty if the old hash no longer stands
     */
    Optional<Account> storeNewHash(Account account, String password) {
        return newHashes.renew(account, password);
    }

    /** Throws Spring Security's exception for an account that is disabled, locked or expired. */
    static GuardLogin admit(String guard, Account account, List<GrantedAuthority> factors) {
        GuardLogin.requireActive(account);
        return GuardLogin.of(guard, account, factors);
    }

    private static boolean isWorthALook(String text) {
        return !text.isEmpty() && text.length() <= Secrets.LONGEST;
    }

    /** An application's filter may give an attempt other details, or none. Attempts with no address share one. */
    private String addressOf(Authentication attempt) {
        if (attempt.getDetails() instanceof WebAuthenticationDetails details && details.getRemoteAddress() != null) {
            return details.getRemoteAddress();
        }
        return thread.chain() instanceof ActiveServletChain active
                ? Objects.toString(active.request().getRemoteAddr(), "")
                : "";
    }

    private static BadCredentialsException wrong() {
        return new BadCredentialsException("Bad credentials");
    }

    @Override
    public boolean supports(Class<?> authentication) {
        return UsernamePasswordAuthenticationToken.class.isAssignableFrom(authentication);
    }
}
