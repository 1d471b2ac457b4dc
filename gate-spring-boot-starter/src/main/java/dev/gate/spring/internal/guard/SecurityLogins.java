package dev.gate.spring.internal.guard;

import dev.gate.Logins;
import dev.gate.internal.names.Names;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContext;

/** Gives the gate the login in Spring Security's context. */
public final class SecurityLogins implements Logins {

    private static final String IMPLICIT_GUARD = "context";

    private final Supplier<SecurityContext> context;
    private final MappedUsers users;

    public SecurityLogins(Supplier<SecurityContext> context, MappedUsers users) {
        this.context = context;
        this.users = users;
    }

    @Override
    public Class<?> loginType() {
        return Authentication.class;
    }

    @Override
    public @Nullable Authentication login(@Nullable String guard) {
        Authentication login = context.get().getAuthentication();
        return login != null && isSignedIn(login) ? login : null;
    }

    @Override
    public @Nullable Object user(Object login) {
        Authentication authentication = (Authentication) login;
        return isSignedIn(authentication) ? users.userOf(authentication) : null;
    }

    @Override
    public String guardName(@Nullable String guard) {
        if (guard != null && !guard.equals(IMPLICIT_GUARD)) {
            throw new IllegalArgumentException(
                    "There is no guard " + Names.quote(guard) + ". The guards are: " + IMPLICIT_GUARD + ".");
        }
        return IMPLICIT_GUARD;
    }

    private static boolean isSignedIn(Authentication login) {
        return login.isAuthenticated() && !(login instanceof AnonymousAuthenticationToken);
    }
}
