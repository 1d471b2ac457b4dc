package dev.gate;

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
        Callers.Seat seat = callers.seat();
        return pipeline.check(seat, caller(seat), ability, Arguments.of(arguments), null);
    }

    @Override
    public void authorize(String ability, @Nullable Object... arguments) {
        Decision decision = inspect(ability, arguments);
        if (decision.denied()) {
            throw pipeline.exception(decision, guard);
        }
    }

    @Override
    public Explanation explain(String ability, @Nullable Object... arguments) {
        Callers.Seat seat = callers.seat();
        Trace trace = new Trace();
        pipeline.check(seat, caller(seat), ability, Arguments.of(arguments), trace);
        return trace.explanation();
    }

    @Override
    public Map<String, Decision> abilities(Object modelOrClass) {
        Object subject = Objects.requireNonNull(pipeline.proxies().unwrap(modelOrClass), "modelOrClass");
        Callers.Seat seat = callers.seat();
        Caller caller = caller(seat);
        Map<String, Decision> decisions = new LinkedHashMap<>();
        for (String ability : pipeline.book().answerable(caller, subject)) {
            decisions.put(ability, pipeline.check(seat, caller, ability, new Object[] {subject}, null));
        }
        return Collections.unmodifiableMap(decisions);
    }

    @Override
    public List<Rule> rules() {
        return pipeline.book().rules();
    }

    @Override
    public Gate forUser(@Nullable Object user) {
        return new GateView(pipeline, callers.of(user), null);
    }

    @Override
    public Gate forGuard(String guard) {
        return new GateView(pipeline, null, callers.known(guard));
    }

    private Caller caller(Callers.Seat seat) {
        return fixed != null ? fixed : callers.resolve(seat, guard);
    }
}
