package dev.gate.spring.internal.provider;

import dev.gate.internal.names.Names;
import dev.gate.spring.guard.Account;
import dev.gate.spring.guard.ProviderDriver;
import dev.gate.spring.guard.ProviderSettings;
import dev.gate.spring.guard.UserProvider;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.config.ConfigurableBeanFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.core.userdetails.UserDetailsPasswordService;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.core.userdetails.UsernameNotFoundException;
import org.springframework.util.ClassUtils;

/** The drivers that come with Gate. This class names no type of JPA's or Spring JDBC's, so it loads without them. */
public final class BuiltInProviders {

    private BuiltInProviders() {}

    /** Each fetches what it needs from the beans only in {@link ProviderDriver#create}. */
    public static List<ProviderDriver> drivers(ListableBeanFactory beans) {
        return List.of(
                new Driver("jpa", keys -> jpa(keys, beans)),
                new Driver("jdbc", keys -> jdbc(keys, beans)),
                new Driver("bean", keys -> bean(keys, beans)));
    }

    private static UserProvider jpa(ProviderKeys keys, ListableBeanFactory beans) {
        keys.allowOnly("jpa", "model", "id", "username", "password", "remember-token");
        requireClass("org.springframework.orm.jpa.JpaTransactionManager", "data-jpa", "jpa", keys, beans);
        requireClass("org.hibernate.Session", "data-jpa", "jpa", keys, beans);
        return new JpaUsers(keys, beans);
    }

    private static UserProvider jdbc(ProviderKeys keys, ListableBeanFactory beans) {
        keys.allowOnly("jdbc", "table", "model", "id", "username", "password", "remember-token");
        requireClass("org.springframework.jdbc.core.JdbcTemplate", "jdbc", "jdbc", keys, beans);
        return new JdbcUsers(keys, beans);
    }

    private static UserProvider bean(ProviderKeys keys, ListableBeanFactory beans) {
        keys.allowOnly("bean", "bean", "model");
        String name = keys.settings().getBean();
        Object bean = name != null && beans.containsBean(name) ? beans.getBean(name) : null;
        if (bean instanceof UserProvider users) {
            return users;
        }
        if (bean instanceof UserDetailsService service) {
            return new UserDetailsUsers(
                    service, Objects.requireNonNullElse(keys.settings().getModel(), UserDetails.class));
        }
        List<String> known = Stream.of(UserProvider.class, UserDetailsService.class)
                .flatMap(type -> Stream.of(beans.getBeanNamesForType(type)))
                .toList();
        throw keys.fault(
                "bean",
                (name == null ? "the key is missing" : Names.quote(name) + " is not a bean that can provide users")
                        + ". Name a UserProvider or UserDetailsService bean. "
                        + (known.isEmpty() ? "There is none." : "They are: " + String.join(", ", known) + "."));
    }

    /** The bean behind the provider, if that stores hashes the way Spring Security asks it to. */
    static @Nullable UserDetailsPasswordService passwordServiceOf(UserProvider provider) {
        Object bean = provider instanceof UserDetailsUsers users ? users.service() : provider;
        return bean instanceof UserDetailsPasswordService service ? service : null;
    }

    private static void requireClass(
            String className, String starter, String driver, ProviderKeys keys, BeanFactory beans) {
        ClassLoader loader = beans instanceof ConfigurableBeanFactory factory
                ? factory.getBeanClassLoader()
                : beans instanceof ApplicationContext context ? context.getClassLoader() : null;
        if (!ClassUtils.isPresent(className, loader)) {
            throw keys.fault(
                    "driver",
                    "the " + driver + " driver needs " + className + ", which is not on the class path. Add the"
                            + " dependency org.springframework.boot:spring-boot-starter-" + starter + ".");
        }
    }

    private record Driver(String name, Function<ProviderKeys, UserProvider> factory) implements ProviderDriver {

        @Override
        public UserProvider create(String provider, ProviderSettings settings) {
            return factory.apply(new ProviderKeys(provider, settings));
        }
    }

    /** The users of a {@link UserDetailsService}. A user's id is its username, which is all that the service can look up. */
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
