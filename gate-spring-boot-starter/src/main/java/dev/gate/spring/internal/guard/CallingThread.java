package dev.gate.spring.internal.guard;

import dev.gate.spring.internal.identity.MappedUsers;
import dev.gate.spring.internal.identity.SecurityContextAccess;
import org.jspecify.annotations.Nullable;

/** What guards see from the calling thread: Spring Security's context, its user, and the chain that is serving. */
public final class CallingThread {

    private final SecurityContextAccess contexts;
    private final MappedUsers users;

    @SuppressWarnings("ThreadLocalUsage") // One for each application context.
    private final ThreadLocal<@Nullable ActiveChain> chain = new ThreadLocal<>();

    public CallingThread(SecurityContextAccess contexts, MappedUsers users) {
        this.contexts = contexts;
        this.users = users;
    }

    public SecurityContextAccess contexts() {
        return contexts;
    }

    MappedUsers users() {
        return users;
    }

    public @Nullable ActiveChain chain() {
        return chain.get();
    }

    public void setChain(@Nullable ActiveChain current) {
        if (current == null) {
            chain.remove();
        } else {
            chain.set(current);
        }
    }
}
