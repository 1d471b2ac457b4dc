package dev.gate.spring.internal.reactive;

import dev.gate.spring.GateDeniedException;
import dev.gate.spring.internal.denials.answer.Refusal;
import dev.gate.spring.internal.identity.SecurityContextAccess;
import dev.gate.spring.internal.identity.SecurityLogins;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.security.authentication.AccountStatusException;
import org.springframework.security.core.context.ReactiveSecurityContextHolder;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.security.core.userdetails.UsernameNotFoundException;
import org.springframework.util.function.SingletonSupplier;
import reactor.core.publisher.Mono;
import reactor.util.context.ContextView;

/** Runs code that asks the gate: at each subscription, for that subscriber's login, and never on an event loop. */
public final class SubscriberCalls implements AutoCloseable {
    private final Supplier<SecurityLogins> logins;
    private final RuleThreads threads = new RuleThreads();

    public SubscriberCalls(BeanFactory beans) {
        this.logins = SingletonSupplier.of(() -> beans.getBean(SecurityLogins.class));
    }

    /** Whether the subscriber has a login. */
    public static Mono<Boolean> isSignedIn() {
        return ReactiveSecurityContextHolder.getContext()
                .filter(context -> context.getAuthentication() != null
                        && SecurityContextAccess.isSignedIn(context.getAuthentication()))
                .hasElement();
    }

    /** It is empty where the work gives null. */
    <T> Mono<T> call(Supplier<@Nullable T> work) {
        return atSubscription(subscriber -> ReactiveSecurityContextHolder.getContext()
                .singleOptional()
                .flatMap(context ->
                        threads.call(() -> under(context.orElseGet(SecurityContextImpl::new), subscriber, work))));
    }

    /**
     * Refuses a rule that subscribes. Its check would pass for a guest's, and would wait for a thread while holding one. A
     * request may go on in a rule's thread, as when the rule hands back a connection that the request waits for.
     */
    static <T> Mono<T> atSubscription(Function<ContextView, Mono<T>> check) {
        return Mono.deferContextual(subscriber -> RuleThreads.isWorking() && !subscriber.hasKey(RequestUsers.class)
                ? Mono.error(new IllegalStateException("A rule or the UserMapper has subscribed to a check.\n"
                        + "Ask the plain Gate in a rule, and read through methods without @Authorize."))
                : check.apply(subscriber));
    }

    Mono<Void> run(Runnable work) {
        return call(() -> {
            work.run();
            return null;
        });
    }

    private <T> @Nullable T under(SecurityContext context, ContextView subscriber, Supplier<@Nullable T> work) {
        SecurityContextHolderStrategy holder = logins.get().contexts().holder();
        Supplier<SecurityContext> outer = holder.getDeferredContext();
        holder.setContext(context);
        try {
            return logins.get().users().keepingIn(RequestUsers.of(subscriber), work);
        } catch (UsernameNotFoundException | AccountStatusException refusedByMapper) {
            // Unlike a servlet chain, a reactive one would answer these with 500.
            throw new GateDeniedException(Refusal.SIGN_IN);
        } finally {
            holder.setDeferredContext(outer);
        }
    }

    @Override
    public void close() {
        threads.close();
    }
}
