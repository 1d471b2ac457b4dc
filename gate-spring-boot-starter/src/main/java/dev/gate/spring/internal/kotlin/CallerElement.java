package dev.gate.spring.internal.kotlin;

import dev.gate.spring.internal.guard.CarriedCaller;
import dev.gate.spring.internal.guard.GuardRegistry;
import dev.gate.spring.internal.identity.Scoping;
import kotlin.coroutines.AbstractCoroutineContextElement;
import kotlin.coroutines.CoroutineContext;
import kotlinx.coroutines.ThreadContextElement;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolderStrategy;

/**
 * Makes each thread that runs a part of a coroutine work for the coroutine's caller. That thread may be in the middle of
 * another user's request: an unconfined coroutine goes on wherever somebody completes what it has awaited.
 */
@SuppressWarnings("ReferenceEquality") // The contexts of two guests are equal, and so are two liftings of the scopes.
final class CallerElement extends AbstractCoroutineContextElement implements ThreadContextElement<Runnable> {

    private static final Log LOG = LogFactory.getLog(CallerElement.class);
    static final CoroutineContext.Key<CallerElement> KEY = new CoroutineContext.Key<>() {};

    private final GuardRegistry guards;
    private final SecurityContextHolderStrategy holder;
    private final Scoping scoping = Scoping.ofThread();
    private volatile Caller caller;

    /** For the caller that this thread has now. */
    CallerElement(GuardRegistry guards) {
        super(KEY);
        this.guards = guards;
        this.holder = guards.thread().contexts().holder();
        this.caller = callerWith(holder.getContext());
    }

    private Caller callerWith(SecurityContext context) {
        return new Caller(context, context.getAuthentication(), new CarriedCaller(guards, context));
    }

    @Override
    public Runnable updateThreadContext(CoroutineContext coroutine) {
        Caller last = caller;
        Caller current = unchanged(last, last.context());
        Scoping outer = Scoping.ofThread();
        // The scopes stay lifted only inside the very call that had lifted them when the coroutine began.
        Scoping own = outer == scoping ? outer : Scoping.IN_FORCE;
        boolean settles = (own != outer || holder.getContext() != current.context()) && !outer.isDeciding();
        if (settles) {
            settle();
        }
        own.enter();
        Runnable leave = current.carried().enter();
        return () -> {
            if (settles) {
                settle();
            }
            unchanged(current, holder.getContext());
            leave.run();
            outer.enter();
        };
    }

    /**
     * The caller, or from now on a guest if the coroutine has signed in or out, with a new context or within its own.
     * Its child coroutines share this element, so the new login is not passed on.
     */
    private Caller unchanged(Caller known, SecurityContext now) {
        if (now.getAuthentication() == known.login()) {
            return known;
        }
        Caller guest = callerWith(holder.createEmptyContext());
        caller = guest;
        return guest;
    }

    @Override
    public void restoreThreadContext(CoroutineContext coroutine, Runnable restore) {
        restore.run();
    }

    /** Has each write judged for whoever made it, since the coroutine shares the thread's persistence context. */
    private void settle() {
        try {
            guards.thread().writes().get().settle();
        } catch (RuntimeException refused) {
            // Kotlin would end the coroutine and leave the thread as it is. The change is gone, or its transaction is.
            LOG.warn("A change was refused when a coroutine of another caller ran on its thread.", refused);
        }
    }

    private record Caller(SecurityContext context, @Nullable Authentication login, CarriedCaller carried) {}
}
