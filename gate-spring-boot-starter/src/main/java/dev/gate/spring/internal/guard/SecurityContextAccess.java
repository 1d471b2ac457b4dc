package dev.gate.spring.internal.guard;

import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextHolderStrategy;

/** What a guard sees from the calling thread: Spring Security's context, and the chain that is serving, if any. */
public final class SecurityContextAccess {

    private final @Nullable SecurityContextHolderStrategy strategy;
    private final MappedUsers users;

    @SuppressWarnings("ThreadLocalUsage") // One for each application context.
    private final ThreadLocal<@Nullable ActiveChain> visit = new ThreadLocal<>();

    public SecurityContextAccess(@Nullable SecurityContextHolderStrategy strategy, MappedUsers users) {
        this.strategy = strategy;
        this.users = users;
    }

    public SecurityContextHolderStrategy holder() {
        return strategy != null ? strategy : SecurityContextHolder.getContextHolderStrategy();
    }

    /** The login in Spring Security's context, or null for a guest. */
    public @Nullable Authentication held() {
        Authentication login = holder().getContext().getAuthentication();
        return login != null && isSignedIn(login) ? login : null;
    }

    public @Nullable ActiveChain visit() {
        return visit.get();
    }

    public void setVisit(@Nullable ActiveChain current) {
        if (current == null) {
            visit.remove();
        } else {
            visit.set(current);
        }
    }

    /** A provider's user is not mapped: a mapper that goes by name would turn an admin into a customer of that name. */
    @Nullable
    Object userOf(Authentication login) {
        if (!isSignedIn(login)) {
            return null;
        }
        return GuardLogin.is(login) ? login.getPrincipal() : users.userOf(login);
    }

    private static boolean isSignedIn(Authentication login) {
        return login.isAuthenticated() && !(login instanceof AnonymousAuthenticationToken);
    }
}
