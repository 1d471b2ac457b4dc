package dev.gate.spring.reactive;

import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.Gate;
import dev.gate.spring.GateDeniedException;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/**
 * The {@link Gate} for reactive code. Each answer is worked out when it is subscribed to, for the login in that
 * subscriber's context, and on a thread that may block.
 */
public interface ReactiveGate {
    /** Whether the subscriber has the ability. */
    default Mono<Boolean> allows(String ability, @Nullable Object... arguments) {
        return inspect(ability, arguments).map(Decision::allowed);
    }

    /** The decision, with its message, code and status. */
    Mono<Decision> inspect(String ability, @Nullable Object... arguments);

    /** Completes when the subscriber has the ability, and otherwise fails with a {@link GateDeniedException}. */
    Mono<Void> authorize(String ability, @Nullable Object... arguments);

    /** The condition that an instance of the type meets exactly when the subscriber has the ability on it. */
    <T> Mono<Condition<T>> scope(String ability, Class<T> type);
}
