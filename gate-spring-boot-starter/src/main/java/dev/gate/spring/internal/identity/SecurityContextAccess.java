package dev.gate.spring.internal.identity;

import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextHolderStrategy;

/** Reads and writes Spring Security's context, through the application's holder strategy if it has one. */
public record SecurityContextAccess(@Nullable SecurityContextHolderStrategy strategy) {

    public SecurityContextHolderStrategy holder() {
        return strategy != null ? strategy : SecurityContextHolder.getContextHolderStrategy();
    }

    /** The login in the context, or null for a guest. */
    public @Nullable Authentication login() {
        Authentication login = holder().getContext().getAuthentication();
        return login != null && isSignedIn(login) ? login : null;
    }

    /** Replaces the context rather than changing it, since other threads may share it. */
    public void setLogin(@Nullable Authentication login) {
        SecurityContext context = holder().createEmptyContext();
        context.setAuthentication(login);
        holder().setContext(context);
    }

    /** The login that Spring Security gives a guest. The key names who made it. */
    public static Authentication guest(String key) {
        return new AnonymousAuthenticationToken(
                key, "anonymousUser", AuthorityUtils.createAuthorityList("ROLE_ANONYMOUS"));
    }

    public static boolean isSignedIn(Authentication login) {
        return login.isAuthenticated() && !(login instanceof AnonymousAuthenticationToken);
    }
}
