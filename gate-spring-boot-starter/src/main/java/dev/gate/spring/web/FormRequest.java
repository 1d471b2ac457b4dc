package dev.gate.spring.web;

import dev.gate.Decision;
import dev.gate.Gate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A request object that carries its own check, which runs after binding and before validation. It must be a required
 * parameter of the handler, and no entity.
 */
public interface FormRequest {

    /** Decides whether the caller may send this. Its fields are not validated yet. A {@code null} answer denies. */
    @Nullable
    Decision authorize(Context request);

    /** What the check can see of the request. */
    interface Context {

        /** The gate, for the current user. */
        Gate gate();

        /** The current guard's user if it is of this type; failing that, its {@code Authentication}. */
        <U> Optional<U> user(Class<U> type);

        /**
         * A URI variable as a simple value, or the model that it names. A handler that takes the same model gets the same
         * instance. If there is no such model, the request ends as 404.
         *
         * @throws IllegalArgumentException if the handler's path has no such variable
         */
        <T> T route(String variable, Class<T> type);
    }
}
