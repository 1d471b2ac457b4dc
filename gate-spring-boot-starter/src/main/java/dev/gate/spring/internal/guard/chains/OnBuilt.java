package dev.gate.spring.internal.guard.chains;

import java.util.function.Consumer;
import org.springframework.security.config.ObjectPostProcessor;

/** Hands over a filter when Spring Security has made it. */
record OnBuilt<T>(Class<T> type, Consumer<T> taker) implements ObjectPostProcessor<Object> {

    @Override
    public <O> O postProcess(O built) {
        if (type.isInstance(built)) {
            taker.accept(type.cast(built));
        }
        return built;
    }
}
