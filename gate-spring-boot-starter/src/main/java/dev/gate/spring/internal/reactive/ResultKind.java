package dev.gate.spring.internal.reactive;

import java.lang.reflect.Method;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.core.KotlinDetector;
import org.springframework.core.MethodParameter;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ReactiveAdapterRegistry;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** What a method may return, if its check is to wait for a subscriber. */
enum ResultKind {
    MONO,
    FLUX,
    /** Kotlin's {@code Flow}, from a function that does not suspend. */
    FLOW;

    private static final String FLOW_TYPE = "kotlinx.coroutines.flow.Flow";

    /** Null for any other method. Spring's proxy wants a suspending function's result from advice as a publisher. */
    static @Nullable ResultKind of(Method method) {
        Class<?> type = method.getReturnType();
        if (KotlinDetector.isSuspendingFunction(method)) {
            return new MethodParameter(method, -1).getParameterType().getName().equals(FLOW_TYPE) ? FLUX : MONO;
        }
        return type == Mono.class
                ? MONO
                : type == Flux.class ? FLUX : type.getName().equals(FLOW_TYPE) ? FLOW : null;
    }

    /** What the method returns, given the one result of its call, which may be null. */
    Object from(Method method, Mono<Optional<Object>> call) {
        Mono<Publisher<Object>> result = call.map(returned -> asPublisher(method, returned.orElse(null)));
        return switch (this) {
            case MONO -> result.flatMap(Mono::from);
            case FLUX -> result.flatMapMany(Function.identity());
            case FLOW -> adapterOf(method).fromPublisher(result.flatMapMany(Function.identity()));
        };
    }

    @SuppressWarnings("unchecked")
    private Publisher<Object> asPublisher(Method method, @Nullable Object result) {
        if (result instanceof Publisher<?> publisher) {
            return (Publisher<Object>) publisher;
        }
        // Advice may answer for a suspending function with the value itself, as a cache does.
        return this == MONO || result == null
                ? Mono.justOrEmpty(result)
                : adapterOf(method).toPublisher(result);
    }

    private static ReactiveAdapter adapterOf(Method method) {
        Class<?> flow = new MethodParameter(method, -1).getParameterType();
        return Objects.requireNonNull(
                ReactiveAdapterRegistry.getSharedInstance().getAdapter(flow));
    }
}
