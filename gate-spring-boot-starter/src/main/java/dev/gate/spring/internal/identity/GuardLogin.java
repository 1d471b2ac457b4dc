package dev.gate.spring.internal.identity;

import dev.gate.spring.guard.Account;
import dev.gate.spring.guard.ApiToken;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AbstractAuthenticationToken;
import org.springframework.security.authentication.AccountStatusUserDetailsChecker;
import org.springframework.security.authentication.RememberMeAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.userdetails.UserDetails;

/** A login that a guard made from one of its provider's accounts. Its principal is the application's user. */
public sealed interface GuardLogin extends Authentication {

    String guard();

    Account account();

    /** The account's own authorities, and the given ones. */
    static GuardLogin of(String guard, Account account, Collection<? extends GrantedAuthority> factors) {
        return new Direct(guard, account, null, List.of(), authorities(account, factors));
    }

    /** A login whose checks the token's abilities limit. */
    static GuardLogin byToken(String guard, Account account, ApiToken token) {
        return new Direct(guard, account, token, List.of(), authorities(account, List.of()));
    }

    /** A login on the word of a caller who has come with these tokens. They travel with it to other threads. */
    static GuardLogin under(List<GuardLogin> tokenLogins, String guard, Account account) {
        return new Direct(guard, account, null, tokenLogins, authorities(account, List.of()));
    }

    /** The logins that this one was made {@link #under}. */
    static List<GuardLogin> tokensBehind(@Nullable Object login) {
        return login instanceof Direct direct && direct.behind != null ? direct.behind : List.of();
    }

    /** The row of a token table that made the login, if one did. */
    static @Nullable ApiToken tokenOf(@Nullable Object login) {
        return login instanceof Direct direct ? direct.token : null;
    }

    static GuardLogin remembered(String guard, Account account, Collection<? extends GrantedAuthority> factors) {
        return new Remembered(guard, account, authorities(account, factors));
    }

    /** The guard that made the login, if one did. JDK 17 tests for two final classes far faster than for an interface. */
    static @Nullable String guardOf(@Nullable Authentication login) {
        return login instanceof Direct direct ? direct.guard : login instanceof Remembered cookie ? cookie.guard : null;
    }

    /** Whether the account is neither disabled, locked nor expired. */
    static boolean isActive(Account account) {
        return !(account.user() instanceof UserDetails user)
                || (user.isEnabled()
                        && user.isAccountNonLocked()
                        && user.isAccountNonExpired()
                        && user.isCredentialsNonExpired());
    }

    /** Throws Spring Security's exception for an account that is not {@linkplain #isActive active}. */
    static void requireActive(Account account) {
        if (account.user() instanceof UserDetails user) {
            new AccountStatusUserDetailsChecker().check(user);
        }
    }

    private static List<GrantedAuthority> authorities(Account account, Collection<? extends GrantedAuthority> factors) {
        List<GrantedAuthority> authorities = new ArrayList<>();
        if (account.user() instanceof UserDetails user && user.getAuthorities() != null) {
            authorities.addAll(user.getAuthorities());
        }
        authorities.addAll(factors);
        return authorities;
    }

    // Spring Security logs logins, and a user's own toString() may well print its password.
    private static String describe(GuardLogin login) {
        return "Login of guard " + login.guard() + " for " + login.account();
    }

    /** By a password, a token, or the application's word. */
    final class Direct extends AbstractAuthenticationToken implements GuardLogin {

        private static final long serialVersionUID = 1L;

        private final String guard;
        private final transient Account account;
        private final transient @Nullable ApiToken token;
        private final transient @Nullable List<GuardLogin> behind;

        private Direct(
                String guard,
                Account account,
                @Nullable ApiToken token,
                List<GuardLogin> behind,
                List<GrantedAuthority> authorities) {
            super(authorities);
            this.token = token;
            this.behind = behind;
            this.guard = guard;
            this.account = account;
            setAuthenticated(true);
        }

        @Override
        public String guard() {
            return guard;
        }

        @Override
        public Account account() {
            return account;
        }

        @Override
        public Object getPrincipal() {
            return account.user();
        }

        /** A cache by login must not answer for one token with what it knows of another. */
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Direct login
                    && guard.equals(login.guard)
                    && Objects.equals(token, login.token)
                    && Objects.equals(behind, login.behind)
                    && super.equals(login);
        }

        @Override
        public int hashCode() {
            return 31 * super.hashCode() + guard.hashCode();
        }

        @Override
        public String getCredentials() {
            return "";
        }

        @Override
        public String getName() {
            return account.username();
        }

        @Override
        public void eraseCredentials() {
            // The principal may be an entity, whose erased password would be saved.
        }

        @Override
        public String toString() {
            return describe(this);
        }
    }

    /** By a remember-me cookie. Spring Security tells such a login by this superclass. */
    final class Remembered extends RememberMeAuthenticationToken implements GuardLogin {

        private static final long serialVersionUID = 1L;

        private final String guard;
        private final transient Account account;

        private Remembered(String guard, Account account, List<GrantedAuthority> authorities) {
            super(guard, account.user(), authorities);
            this.guard = guard;
            this.account = account;
        }

        @Override
        public String guard() {
            return guard;
        }

        @Override
        public Account account() {
            return account;
        }

        @Override
        public String getName() {
            return account.username();
        }

        @Override
        public void eraseCredentials() {
            // The principal may be an entity, whose erased password would be saved.
        }

        @Override
        public String toString() {
            return describe(this);
        }
    }
}
