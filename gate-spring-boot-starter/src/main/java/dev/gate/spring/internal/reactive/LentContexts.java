package dev.gate.spring.internal.reactive;

import java.util.function.Supplier;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.security.core.context.SecurityContextImpl;

/**
 * Takes the place of Spring Security's holder for Gate. A thread serves many users in turn, so it has a context only
 * while one is lent to it. To ask at any other time is a mistake, which must not pass for a guest's check.
 */
public final class LentContexts implements SecurityContextHolderStrategy {
    private static final SecurityContext NONE = new SecurityContextImpl();

    @SuppressWarnings("ThreadLocalUsage") // One for each application context.
    private final ThreadLocal<Supplier<SecurityContext>> lent = ThreadLocal.withInitial(() -> () -> NONE);

    @Override
    @SuppressWarnings("ReferenceEquality") // A guest's context equals it.
    public SecurityContext getContext() {
        SecurityContext context = lent.get().get();
        if (context == NONE) {
            throw new IllegalStateException("In a WebFlux application the login is not on the thread, so outside a "
                    + "rule Gate cannot tell who is calling.\nUse ReactiveGate, @Authorize or @CurrentUser, or name "
                    + "the user with gate.forUser(user).");
        }
        return context;
    }

    @Override
    public Supplier<SecurityContext> getDeferredContext() {
        return lent.get();
    }

    @Override
    public void setContext(SecurityContext context) {
        lent.set(() -> context);
    }

    @Override
    public void setDeferredContext(Supplier<SecurityContext> context) {
        lent.set(context);
    }

    @Override
    public void clearContext() {
        lent.remove();
    }

    @Override
    public SecurityContext createEmptyContext() {
        return new SecurityContextImpl();
    }
}
