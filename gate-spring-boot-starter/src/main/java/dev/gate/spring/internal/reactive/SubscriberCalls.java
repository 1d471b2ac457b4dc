package dev.gate.spring.internal.reactive;

import dev.gate.spring.internal.identity.SecurityContextAccess;
import dev.gate.spring.internal.identity.SecurityLogins;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.security.core.context.ReactiveSecurityContextHolder;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.util.function.SingletonSupplier;
import reactor.core.publisher.Mono;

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
    public <T> Mono<T> call(Supplier<@Nullable T> work) {
        return ReactiveSecurityContextHolder.getContext()
                .singleOptional()
                .flatMap(context -> threads.call(() -> under(context.orElseGet(SecurityContextImpl::new), work)));
    }

    public Mono<Void> run(Runnable work) {
        return call(() -> {
            work.run();
            return null;
        });
    }

    private <T> @Nullable T under(SecurityContext context, Supplier<@Nullable T> work) {
        SecurityContextHolderStrategy holder = logins.get().contexts().holder();
        Supplier<SecurityContext> outer = holder.getDeferredContext();
        holder.setContext(context);
        try {
            return work.get();
        } finally {
            holder.setDeferredContext(outer);
        }
    }

    @Override
    public void close() {
        threads.close();
    }
}
