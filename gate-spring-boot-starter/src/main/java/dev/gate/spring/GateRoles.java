package dev.gate.spring;

import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.userdetails.UserDetails;

/**
 * Answers for a rule what {@code hasRole} answers in {@code @PreAuthorize}, with the application's role hierarchy and
 * role prefix. Inject it into a policy or a {@link GateCustomizer}.
 *
 * <pre>{@code
 * gate.define("manage-owners", Authentication.class, login -> roles.hasAny(login, "OWNER_ADMIN", "ADMIN"));
 * }</pre>
 *
 * <p>A role may be named with or without the prefix. A null login or user has no role.
 */
public interface GateRoles {

    /** Whether the login has the role, or one that includes it. */
    default boolean has(@Nullable Authentication login, String role) {
        return hasAny(login, role);
    }

    /** Whether the user has the role, or one that includes it. */
    default boolean has(@Nullable UserDetails user, String role) {
        return hasAny(user, role);
    }

    /** Whether the login has at least one of the roles. With no roles it is false. */
    boolean hasAny(@Nullable Authentication login, String... roles);

    /**
     * Whether the user has at least one of the roles. Only the user's own authorities count, and not those that a login
     * adds, such as a second factor.
     */
    boolean hasAny(@Nullable UserDetails user, String... roles);
}
