package dev.gate.spring.internal.provider;

import dev.gate.internal.names.Names;
import dev.gate.spring.guard.Account;
import dev.gate.spring.guard.UserProvider;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.aop.support.AopUtils;

/** A guard's provider, made at its first use: a test slice has the guards but no database. */
public record NamedProvider(String providerName, Supplier<UserProvider> source) {

    public UserProvider provider() {
        return source.get();
    }

    /** The stored account of a user. An object of another class is refused, whatever its id. */
    public Account accountOf(Object user) {
        UserProvider provider = provider();
        Optional<Object> id = provider.userType().isInstance(user) ? provider.idOf(user) : Optional.empty();
        return id.flatMap(found -> provider.byId(found.toString()))
                .orElseThrow(
                        () -> new IllegalArgumentException("The provider \"" + providerName + "\" does not have this "
                                + Names.of(user.getClass()) + ". Pass a saved " + Names.of(provider.userType()) + "."));
    }

    /** Throws an {@link IllegalArgumentException} with the fault, unless the provider overrides the optional method. */
    public void require(String method, String fault) {
        if (Stream.of(AopUtils.getTargetClass(provider()).getMethods())
                .noneMatch(own -> own.getName().equals(method) && own.getDeclaringClass() != UserProvider.class)) {
            throw new IllegalArgumentException(fault + "\nGive \"" + providerName
                    + "\" the jpa or jdbc driver, or a UserProvider bean that overrides " + method + ".");
        }
    }
}
