package dev.gate.spring.internal.guard.chains;

import dev.gate.spring.internal.guard.ActiveChain;
import dev.gate.spring.internal.guard.GuardDefinition;
import dev.gate.spring.internal.guard.NamedGuard;
import dev.gate.spring.internal.identity.SecurityContextAccess;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolderStrategy;

/**
 * Stands in for Spring Security's context while a guard looks its login up. The real context keeps its first answer, so
 * a guest that it gave to the lookup's own code would stay for the rest of the request.
 */
final class PendingLogin implements AutoCloseable {

    private final GuardDefinition guard;
    private final SecurityContextHolderStrategy holder;
    private final Supplier<SecurityContext> real;
    private final @Nullable Supplier<SecurityContext> standIn;
    private volatile boolean pending;

    PendingLogin(GuardDefinition guard) {
        this.guard = guard;
        this.holder = guard.thread().contexts().holder();
        this.real = holder.getDeferredContext();
        if (!isCurrent(guard)) {
            this.standIn = null;
            return;
        }
        holder.setDeferredContext(this::context);
        this.standIn = holder.getDeferredContext();
        // Only now: a strategy that cannot defer has just asked for the context, and would keep the guest.
        this.pending = true;
    }

    private SecurityContext context() {
        if (!pending) {
            return real.get();
        }
        SecurityContext guest = holder.createEmptyContext();
        guest.setAuthentication(SecurityContextAccess.guest(guard.name()));
        return guest;
    }

    /** On another guard's chain the context holds that guard's login, on which this one may build. */
    private static boolean isCurrent(GuardDefinition guard) {
        ActiveChain chain = guard.thread().chain();
        if (chain == null) {
            return true;
        }
        NamedGuard current = chain.guard();
        return current != null && current.name().equals(guard.name());
    }

    /** The login is known, so the listeners of its events see it. */
    void settle() {
        pending = false;
    }

    @Override
    public void close() {
        settle();
        // A listener may have set a context of its own.
        if (holder.getDeferredContext().equals(standIn)) {
            holder.setDeferredContext(real);
        }
    }
}
