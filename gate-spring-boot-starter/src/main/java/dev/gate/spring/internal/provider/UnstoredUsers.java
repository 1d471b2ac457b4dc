package dev.gate.spring.internal.provider;

import dev.gate.spring.guard.Account;
import java.security.Principal;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.beans.PropertyAccessor;
import org.springframework.security.core.AuthenticatedPrincipal;
import org.springframework.security.core.userdetails.UserDetails;

/** Makes an account of a user about whom no provider can be asked, from what the object itself shows. */
public final class UnstoredUsers {

    private UnstoredUsers() {}

    public static Account accountOf(Object user) {
        String name = nameOf(user);
        for (PropertyAccessor properties : List.of(new BeanWrapperImpl(user), new DirectFieldAccessor(user))) {
            Object id = properties.isReadableProperty("id") ? properties.getPropertyValue("id") : null;
            if (id != null) {
                return Account.of(user, id).withUsername(name);
            }
        }
        return Account.of(user, Objects.requireNonNullElse(name, "unsaved"));
    }

    private static @Nullable String nameOf(Object user) {
        if (user instanceof UserDetails details) {
            return details.getUsername();
        }
        if (user instanceof AuthenticatedPrincipal principal) {
            return principal.getName();
        }
        if (user instanceof Principal principal) {
            return principal.getName();
        }
        return user instanceof String name ? name : null;
    }
}
