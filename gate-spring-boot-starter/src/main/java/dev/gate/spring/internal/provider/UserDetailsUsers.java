package dev.gate.spring.internal.provider;

import dev.gate.spring.guard.Account;
import dev.gate.spring.guard.UserProvider;
import java.util.Optional;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.core.userdetails.UsernameNotFoundException;

/** The users of a {@link UserDetailsService}. A user's id is its username, which is all that the service can look up. */
record UserDetailsUsers(UserDetailsService service, Class<?> userType) implements UserProvider {

    @Override
    public Optional<Object> idOf(Object user) {
        return user instanceof UserDetails details && userType.isInstance(user)
                ? Optional.of(details.getUsername())
                : Optional.empty();
    }

    @Override
    public Optional<Account> byId(String id) {
        return byUsername(id).filter(account -> account.username().equals(id));
    }

    @Override
    public Optional<Account> byUsername(String username) {
        try {
            return Optional.ofNullable(service.loadUserByUsername(username))
                    .map(user -> Account.of(user, user.getUsername())
                            .withUsername(user.getUsername())
                            .withPassword(user.getPassword()));
        } catch (UsernameNotFoundException e) {
            return Optional.empty();
        }
    }
}
