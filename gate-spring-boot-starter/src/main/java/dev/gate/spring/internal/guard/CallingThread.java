package dev.gate.spring.internal.guard;

import dev.gate.spring.internal.identity.MappedUsers;
import dev.gate.spring.internal.identity.PendingWrites;
import dev.gate.spring.internal.identity.SecurityContextAccess;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.util.function.SingletonSupplier;

/** What guards see from the calling thread: Spring Security's context, its user, and the chain that is serving. */
public record CallingThread(
        SecurityContextAccess contexts,
        MappedUsers users,
        ThreadLocal<@Nullable ActiveChain> chains,
        Supplier<PendingWrites> writes) {

    public CallingThread(ListableBeanFactory beans) {
        this(
                beans.getBeanProvider(SecurityContextAccess.class)
                        .getIfAvailable(() ->
                                new SecurityContextAccess(beans.getBeanProvider(SecurityContextHolderStrategy.class)
                                        .getIfUnique())),
                new MappedUsers(beans),
                new ThreadLocal<>(),
                SingletonSupplier.of(
                        () -> beans.getBeanProvider(PendingWrites.class).getIfAvailable(() -> () -> {})));
    }

    public @Nullable ActiveChain chain() {
        return chains.get();
    }

    public void setChain(@Nullable ActiveChain current) {
        chains.set(current);
    }

    /** Runs the work with this chain and context. It does not load the context that it puts aside. */
    <T extends @Nullable Object> T under(
            @Nullable ActiveChain chain, Supplier<SecurityContext> context, Supplier<T> work) {
        ActiveChain outerChain = chain();
        Supplier<SecurityContext> outerContext = contexts.holder().getDeferredContext();
        setChain(chain);
        try {
            contexts.holder().setDeferredContext(context);
            return work.get();
        } finally {
            setChain(outerChain);
            contexts.holder().setDeferredContext(outerContext);
        }
    }
}
