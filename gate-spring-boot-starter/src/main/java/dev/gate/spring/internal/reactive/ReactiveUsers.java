package dev.gate.spring.internal.reactive;

import dev.gate.spring.guard.CurrentUser;
import dev.gate.spring.guard.Guards;
import dev.gate.spring.internal.currentuser.CurrentUserParameter;
import java.util.function.Supplier;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.core.MethodParameter;
import org.springframework.util.function.SingletonSupplier;
import reactor.core.publisher.Mono;

/** Fills a {@link CurrentUser} parameter for the subscriber. Only a WebFlux application has this bean. */
public final class ReactiveUsers {
    private final Supplier<Guards> guards;
    private final SubscriberCalls calls;

    public ReactiveUsers(BeanFactory beans, SubscriberCalls calls) {
        this.guards = SingletonSupplier.of(() -> beans.getBean(Guards.class));
        this.calls = calls;
    }

    /** It is empty where the argument is null. */
    public Mono<Object> resolve(MethodParameter parameter) {
        // A Mono is filled before the method runs as well. Its denial would be lost if nobody subscribed.
        boolean wrapped = parameter.getParameterType() == Mono.class;
        CurrentUserParameter user = CurrentUserParameter.of(wrapped ? parameter.nested() : parameter)
                .orElseThrow();
        Mono<Object> resolved = calls.call(() -> user.resolve(guards.get()));
        return wrapped ? resolved.singleOptional().map(Mono::justOrEmpty) : resolved;
    }
}
