package dev.gate.spring;

import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;

/**
 * A bean that turns a login, such as a JWT, into the application's own user. It runs once for each request and
 * {@code Authentication}, and for each check outside a request. It never sees an anonymous login.
 *
 * <p>On a session guard's chain it also says which stored user an OAuth2 login, a one-time token or a passkey signs in.
 * There it runs once, and {@code null} refuses the sign-in.
 */
@FunctionalInterface
public interface UserMapper {

    /** The user, or {@code null} to make the caller a guest for every rule. */
    @Nullable
    Object map(Authentication authentication);
}
