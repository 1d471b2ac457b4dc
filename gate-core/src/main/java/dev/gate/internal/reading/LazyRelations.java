package dev.gate.internal.reading;

import dev.gate.internal.getter.Accessor;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Loads what a model has not loaded. A function for {@code GateBuilder.unwrapProxies} may implement it too. */
public interface LazyRelations {

    /** Whether a getter threw this because its object can no longer load anything. */
    boolean isFailureToLoad(RuntimeException thrown);

    /** A loader for one check or batch, which loads nothing twice. */
    Loader newLoader();

    /** Never changes an object that is detached: it loads a copy. */
    @FunctionalInterface
    interface Loader {

        /**
         * The owner, or a copy of it, from which the property can be read.
         *
         * @param property null for the owner's own columns
         * @param peers the objects that the same is about to be read from, to be loaded together
         */
        Object readable(Object owner, @Nullable Accessor property, Supplier<List<Object>> peers);
    }
}
