package dev.gate.spring.internal.provider;

import dev.gate.internal.names.Names;
import dev.gate.spring.guard.Account;
import dev.gate.spring.guard.ProviderDriver;
import dev.gate.spring.guard.ProviderSettings;
import dev.gate.spring.guard.UserProvider;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.core.userdetails.UsernameNotFoundException;

/** The driver named "bean": a {@link UserProvider} or a {@link UserDetailsService} of the application's. */
record BeanProviderDriver(ListableBeanFactory beans) implements ProviderDriver {

    @Override
    public String name() {
        return "bean";
    }

    @Override
    public UserProvider create(String provider, ProviderSettings settings) {
        new ProviderKeys(provider, settings).allowOnly(name(), "bean", "model");
        String name = settings.getBean();
        Object bean = name != null && beans.containsBean(name) ? beans.getBean(name) : null;
        if (bean instanceof UserProvider users) {
            return users;
        }
        if (bean instanceof UserDetailsService service) {
            return new UserDetailsUsers(service, Objects.requireNonNullElse(settings.getModel(), UserDetails.class));
        }
        List<String> known = Stream.of(UserProvider.class, UserDetailsService.class)
                .flatMap(type -> Stream.of(beans.getBeanNamesForType(type)))
                .toList();
        throw new IllegalArgumentException("gate.providers." + provider + ".bean: "
                + (name == null ? "the key is missing" : Names.quote(name) + " is no such bean")
                + ". Name a UserProvider or UserDetailsService bean. "
                + (known.isEmpty() ? "There is none." : "They are: " + String.join(", ", known) + "."));
    }

    /** A user's id is its username, which is all that the service can look up. */
    private record UserDetailsUsers(UserDetailsService service, Class<?> userType) implements UserProvider {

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
}
