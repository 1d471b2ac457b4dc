package dev.gate.spring.internal.graphql;

import dev.gate.spring.internal.guard.CarriedCaller;
import io.micrometer.context.ContextSnapshot;
import io.micrometer.context.ContextSnapshot.Scope;
import io.micrometer.context.ContextSnapshotFactory;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Adds an operation's caller to the snapshots that Spring restores for a data loader, a {@code Callable} or a method on
 * an executor. A {@code ThreadLocalAccessor} would change every other use of snapshots in the JVM too.
 */
record CallerSnapshots(CarriedCaller caller, ContextSnapshotFactory plain) implements ContextSnapshotFactory {

    /** An operation that is started within another inherits that one's factory. */
    static CallerSnapshots of(CarriedCaller caller, ContextSnapshotFactory factory) {
        return new CallerSnapshots(caller, factory instanceof CallerSnapshots outer ? outer.plain : factory);
    }

    @Override
    public ContextSnapshot captureAll(Object... contexts) {
        return plain.captureAll(contexts);
    }

    @Override
    public ContextSnapshot captureFrom(Object... contexts) {
        return new Snapshot(caller, plain.captureFrom(contexts));
    }

    @Override
    public <C> Scope setThreadLocalsFrom(Object source, String... keys) {
        return enter(caller, () -> plain.setThreadLocalsFrom(source, keys));
    }

    private static Scope enter(CarriedCaller caller, Supplier<Scope> threadLocals) {
        Runnable leave = caller.enter();
        try {
            Scope scope = threadLocals.get();
            return () -> {
                try {
                    scope.close();
                } finally {
                    leave.run();
                }
            };
        } catch (RuntimeException | Error e) {
            leave.run();
            throw e;
        }
    }

    private record Snapshot(CarriedCaller caller, ContextSnapshot plain) implements ContextSnapshot {

        @Override
        public <C> C updateContext(C context) {
            return plain.updateContext(context);
        }

        @Override
        public <C> C updateContext(C context, Predicate<Object> keys) {
            return plain.updateContext(context, keys);
        }

        @Override
        public Scope setThreadLocals() {
            return enter(caller, plain::setThreadLocals);
        }

        @Override
        public Scope setThreadLocals(Predicate<Object> keys) {
            return enter(caller, () -> plain.setThreadLocals(keys));
        }
    }
}
