package dev.gate.spring.internal.guard;

import dev.gate.spring.internal.identity.MappedUsers;
import dev.gate.spring.internal.identity.SecurityContextAccess;
import org.jspecify.annotations.Nullable;

/** What guards see from the calling thread: Spring Security's context, its user, and the chain that is serving. */
public record CallingThread(
        SecurityContextAccess contexts, MappedUsers users, ThreadLocal<@Nullable ActiveChain> chains) {

    public @Nullable ActiveChain chain() {
        return chains.get();
    }

    public void setChain(@Nullable ActiveChain current) {
        if (current == null) {
            chains.remove();
        } else {
            chains.set(current);
        }
    }
}
