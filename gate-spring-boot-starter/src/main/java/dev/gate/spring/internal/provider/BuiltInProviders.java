package dev.gate.spring.internal.provider;

import dev.gate.internal.names.Names;
import dev.gate.spring.guard.ProviderDriver;
import dev.gate.spring.guard.ProviderSettings;
import dev.gate.spring.guard.UserProvider;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.config.ConfigurableBeanFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.util.ClassUtils;

/** The drivers that come with Gate. This class names no type of JPA's or Spring JDBC's, so it loads without them. */
public final class BuiltInProviders {

    private final ListableBeanFactory beans;

    private BuiltInProviders(ListableBeanFactory beans) {
        this.beans = beans;
    }

    /** Each fetches what it needs from the beans only in {@link ProviderDriver#create}. */
    public static List<ProviderDriver> drivers(ListableBeanFactory beans) {
        BuiltInProviders providers = new BuiltInProviders(beans);
        return List.of(
                new Driver("jpa", providers::jpa),
                new Driver("jdbc", providers::jdbc),
                new Driver("bean", providers::bean));
    }

    private UserProvider jpa(ProviderKeys keys) {
        keys.allowOnly("jpa", "model", "id", "username", "password", "remember-token");
        requireClass("org.springframework.orm.jpa.JpaTransactionManager", "data-jpa", "jpa", keys);
        requireClass("org.hibernate.Session", "data-jpa", "jpa", keys);
        return new DatabaseUsers(keys, JpaStore.create(keys, beans));
    }

    private UserProvider jdbc(ProviderKeys keys) {
        keys.allowOnly("jdbc", "table", "model", "id", "username", "password", "remember-token");
        requireClass("org.springframework.jdbc.core.JdbcTemplate", "jdbc", "jdbc", keys);
        return new DatabaseUsers(keys, new JdbcStore(keys, beans));
    }

    private UserProvider bean(ProviderKeys keys) {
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
                (name == null ? "the key is missing" : Names.quote(name) + " is no such bean")
                        + ". Name a UserProvider or UserDetailsService bean. "
                        + (known.isEmpty() ? "There is none." : "They are: " + String.join(", ", known) + "."));
    }

    private void requireClass(String className, String starter, String driver, ProviderKeys keys) {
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
}
