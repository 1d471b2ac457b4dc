package dev.gate.spring.internal.reactive;

import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.Gate;
import dev.gate.spring.reactive.ReactiveGate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** Asks the one gate. */
@SuppressWarnings("NullAway") // On JDK 17 it cannot read from a class file that varargs may hold nulls.
public record DefaultReactiveGate(Supplier<Gate> gate, SubscriberCalls calls) implements ReactiveGate {
    @Override
    public Mono<Decision> inspect(String ability, @Nullable Object... arguments) {
        return calls.call(() -> gate.get().inspect(ability, arguments));
    }

    @Override
    public Mono<Void> authorize(String ability, @Nullable Object... arguments) {
        return calls.run(() -> gate.get().authorize(ability, arguments));
    }

    @Override
    public <T> Mono<Condition<T>> scope(String ability, Class<T> type) {
        return calls.call(() -> gate.get().scope(ability, type));
    }
}
