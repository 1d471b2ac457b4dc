package dev.gate.spring.internal.guard;

import dev.gate.spring.internal.identity.MappedUsers;
import dev.gate.spring.internal.identity.SecurityContextAccess;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.security.core.context.SecurityContextHolderStrategy;

/** What guards see from the calling thread: Spring Security's context, its user, and the chain that is serving. */
public record CallingThread(
        SecurityContextAccess contexts, MappedUsers users, ThreadLocal<@Nullable ActiveChain> chains) {

    public CallingThread(ListableBeanFactory beans) {
        this(
                new SecurityContextAccess(beans.getBeanProvider(SecurityContextHolderStrategy.class)
                        .getIfUnique()),
                new MappedUsers(beans),
                new ThreadLocal<>());
    }

    public @Nullable ActiveChain chain() {
        return chains.get();
    }

    public void setChain(@Nullable ActiveChain current) {
        chains.set(current);
    }
}
