package dev.gate.spring.internal.guard.chains;

import java.util.function.Consumer;
import org.springframework.security.config.ObjectPostProcessor;

/** Runs the action on a filter once Spring Security has built it. */
public record OnBuilt<T>(Class<T> type, Consumer<T> action) implements ObjectPostProcessor<Object> {

    @Override
    public <O> O postProcess(O built) {
        if (type.isInstance(built)) {
            action.accept(type.cast(built));
        }
        return built;
    }
}
