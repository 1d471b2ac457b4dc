package dev.gate.spring.internal.guard;

import dev.gate.spring.internal.identity.Scoping;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolderStrategy;

/**
 * The caller of work that goes on in other threads. Such a thread may be in the middle of another user's request, so it
 * is not enough to give it the caller's security context: its filter chain would still answer for the other guards.
 */
public final class CarriedCaller {

    private final CallingThread thread;
    private final SecurityContext context;
    private final @Nullable ActiveChain ownChain;
    private final @Nullable ActiveChain carriedChain;

    /** If the calling thread has this context, the caller also keeps its current guard and its token's abilities. */
    public CarriedCaller(GuardRegistry guards, SecurityContext context) {
        this.thread = guards.thread();
        this.context = context;
        this.ownChain = hasContext() ? thread.chain() : null;
        NamedGuard guard = ownChain == null ? null : ownChain.guard();
        // The request itself stays behind, since the server may reuse it. So the other guards see a guest.
        this.carriedChain = guard == null
                ? null
                : new RunAs(guard, guards.tokenLogins(), null, thread.contexts().holder()::createEmptyContext);
    }

    /** Makes the calling thread work for this caller, and returns what undoes that. */
    @SuppressWarnings("ReferenceEquality")
    public Runnable enter() {
        ActiveChain outerChain = thread.chain();
        if (outerChain == ownChain && hasContext()) {
            return () -> {};
        }
        SecurityContextHolderStrategy holder = thread.contexts().holder();
        Supplier<SecurityContext> outerContext = holder.getDeferredContext();
        Scoping outerScoping = Scoping.IN_FORCE.enter();
        thread.setChain(carriedChain);
        holder.setContext(context);
        return () -> {
            holder.setDeferredContext(outerContext);
            thread.setChain(outerChain);
            outerScoping.enter();
        };
    }

    // The contexts of two guests are equal.
    @SuppressWarnings("ReferenceEquality")
    private boolean hasContext() {
        return thread.contexts().holder().getContext() == context;
    }
}
