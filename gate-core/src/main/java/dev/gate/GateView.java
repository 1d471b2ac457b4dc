package dev.gate;

import dev.gate.internal.names.Names;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A pipeline, seen for a fixed user, for a guard's user, or for the current user. */
final class GateView implements Gate {

    private final Pipeline pipeline;
    private final Callers callers;
    private final @Nullable Caller fixed;
    private final @Nullable String guard;

    GateView(Pipeline pipeline, @Nullable Caller fixed, @Nullable String guard) {
        this.pipeline = pipeline;
        this.callers = pipeline.callers();
        this.fixed = fixed;
        this.guard = guard;
    }

    @Override
    public Decision inspect(String ability, @Nullable Object... arguments) {
        @Nullable Object[] given = Arguments.of(arguments);
        // Apart, so that the JIT can do without the array.
        return given.length == 1 ? inspectOne(ability, given[0]) : inspectAll(ability, given);
    }

    private Decision inspectOne(String ability, @Nullable Object argument) {
        Seat seat = callers.seat();
        return pipeline.checkOne(seat, caller(seat), ability, argument);
    }

    private Decision inspectAll(String ability, @Nullable Object[] arguments) {
        Seat seat = callers.seat();
        return pipeline.check(seat, caller(seat), ability, arguments);
    }

    @Override
    public void authorize(String ability, @Nullable Object... arguments) {
        Seat seat = callers.seat();
        Caller caller = caller(seat);
        Decision decision = pipeline.check(seat, caller, ability, Arguments.of(arguments));
        if (decision.denied()) {
            Check check = Check.of(
                    pipeline,
                    caller,
                    Names.camel(ability),
                    pipeline.setup().proxies().unwrapAll(Arguments.of(arguments)));
            throw pipeline.setup().exception().apply(check, decision);
        }
    }

    @Override
    public Explanation explain(String ability, @Nullable Object... arguments) {
        Seat seat = callers.seat();
        Trace trace = new Trace();
        pipeline.evaluate(seat, caller(seat), ability, Arguments.of(arguments), trace);
        return trace.explanation();
    }

    @Override
    public Map<String, Decision> abilities(Object modelOrClass) {
        Object subject = Objects.requireNonNull(pipeline.setup().proxies().unwrap(modelOrClass), "modelOrClass");
        Seat seat = callers.seat();
        Caller caller = caller(seat);
        Map<String, Decision> decisions = new LinkedHashMap<>();
        for (String ability : pipeline.setup().book().answerable(caller, subject)) {
            decisions.put(ability, pipeline.check(seat, caller, ability, new Object[] {subject}));
        }
        return Collections.unmodifiableMap(decisions);
    }

    @Override
    public <T> Condition<T> scope(String ability, Class<T> type) {
        Seat seat = callers.seat();
        return pipeline.scope(seat, caller(seat), ability, Objects.requireNonNull(type, "type"));
    }

    @Override
    public List<Rule> rules() {
        return pipeline.setup().book().rules();
    }

    @Override
    public Gate forUser(@Nullable Object user) {
        return new GateView(pipeline, callers.of(user), null);
    }

    @Override
    public Gate forGuard(String guard) {
        return new GateView(pipeline, null, callers.known(guard));
    }

    private Caller caller(Seat seat) {
        return fixed != null ? fixed : callers.resolve(seat, guard);
    }
}
