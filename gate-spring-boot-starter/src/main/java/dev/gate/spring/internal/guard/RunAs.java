package dev.gate.spring.internal.guard;

import dev.gate.spring.guard.Account;
import dev.gate.spring.internal.identity.GuardLogin;
import dev.gate.spring.internal.identity.PendingWrites;
import dev.gate.spring.internal.identity.Scoping;
import dev.gate.spring.internal.provider.UnstoredUsers;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.TransientSecurityContext;

/**
 * A call that runs as a user. It takes the place of the thread's filter chain, so nothing in it reaches a session.
 *
 * @param tokens the logins whose tokens limited the thread when the call began
 */
record RunAs(
        NamedGuard guard,
        List<GuardLogin> tokens,
        @Nullable ActiveChain outerChain,
        Supplier<SecurityContext> outerContext)
        implements ActiveChain {

    static <T extends @Nullable Object> T call(NamedGuard guard, Object user, Supplier<T> work) {
        Objects.requireNonNull(user, "runAs(..) needs a user.");
        CallingThread thread = guard.thread();
        PendingWrites writes = thread.writes().get();
        writes.settle();
        List<GuardLogin> tokens =
                guard.definition().context().getBean(GuardRegistry.class).tokenLogins();
        // A transient context is never saved, even by a filter that saves when the response is committed.
        SecurityContext context = new TransientSecurityContext(loginOf(guard, user, tokens));
        RunAs run = new RunAs(
                guard, tokens, thread.chain(), thread.contexts().holder().getDeferredContext());
        return thread.<T>under(run, () -> context, () -> Scoping.IN_FORCE.<T>call(() -> writes.<T>settleAfter(work)));
    }

    /** Another guard keeps the user that it had. */
    @Nullable
    Authentication loginOf(NamedGuard other) {
        return guard.thread().<@Nullable Authentication>under(outerChain, outerContext, other::login);
    }

    private static Authentication loginOf(NamedGuard guard, Object user, List<GuardLogin> tokens) {
        if (user instanceof Authentication login) {
            String madeBy = GuardLogin.guardOf(login);
            if (madeBy == null ? guard instanceof ContextGuard : madeBy.equals(guard.name())) {
                return login;
            }
            throw new IllegalArgumentException(
                    "The " + guard + " has not made this Authentication. Pass the user to runAs(..).");
        }
        Account account = guard.definition().settings().getProvider() != null
                ? guard.definition().provider().accountOf(user)
                : UnstoredUsers.accountOf(user);
        GuardLogin.requireActive(account);
        return GuardLogin.under(tokens, guard.name(), account);
    }
}
