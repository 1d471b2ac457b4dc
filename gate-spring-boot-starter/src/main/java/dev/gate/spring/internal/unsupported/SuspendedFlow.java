package dev.gate.spring.internal.unsupported;

import kotlinx.coroutines.flow.Flow;
import reactor.core.Scannable;
import reactor.core.publisher.Mono;

/**
 * Spring's {@code CoroutinesUtils} collects the {@code Flow} of a suspend function in a coroutine whose context nobody
 * can choose. It does so with one operator on the function's {@code Mono}, so the step before that one has the flow.
 */
public final class SuspendedFlow {

    private SuspendedFlow() {}

    /** The call of the function, from what {@code invokeSuspendingFunction} has made of it. */
    public static Mono<Flow<?>> behind(Object collected) {
        Mono<?> call = (Mono<?>) Scannable.from(collected)
                .parents()
                .filter(Mono.class::isInstance)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(
                        "Gate cannot keep the Flow of a suspend function with its caller on this version of Spring."));
        return call.map(flow -> (Flow<?>) flow);
    }
}
