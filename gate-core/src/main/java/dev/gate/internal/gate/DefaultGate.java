package dev.gate.internal.gate;

import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.Explanation;
import dev.gate.Gate;
import dev.gate.GateEvaluated;
import dev.gate.Rule;
import dev.gate.internal.arguments.Arguments;
import dev.gate.internal.batch.Batch;
import dev.gate.internal.callers.Caller;
import dev.gate.internal.callers.Callers;
import dev.gate.internal.callers.CurrentCaller;
import dev.gate.internal.plan.GateConfig;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The gate, for a fixed user, for a guard's user, or for the current user. */
public final class DefaultGate implements Gate {

    private final Evaluator evaluator;
    private final Callers callers;
    private final @Nullable Caller fixed;
    private final @Nullable String guard;

    public DefaultGate(GateConfig config) {
        this(new Evaluator(config), config.callers(), null, null);
    }

    DefaultGate(Evaluator evaluator, Callers callers, @Nullable Caller fixed, @Nullable String guard) {
        this.evaluator = evaluator;
        this.callers = callers;
        this.fixed = fixed;
        this.guard = guard;
    }

    @Override
    public Decision inspect(String ability, @Nullable Object... arguments) {
        // Kept small, so that the JIT inlines it and can do without the array.
        return check(ability, Arguments.given(arguments), null);
    }

    private Decision check(String ability, @Nullable Object given, @Nullable Consumer<GateEvaluated> watcher) {
        CurrentCaller current = callers.current();
        return evaluator.check(current, caller(current), ability, given, watcher);
    }

    @Override
    public void authorize(String ability, @Nullable Object... arguments) {
        CurrentCaller current = callers.current();
        Caller caller = caller(current);
        Object given = Arguments.given(arguments);
        Decision decision = evaluator.check(current, caller, ability, given, null);
        if (decision.denied()) {
            throw evaluator.exception(caller, ability, given, decision);
        }
    }

    @Override
    public Explanation explain(String ability, @Nullable Object... arguments) {
        List<GateEvaluated> heard = new ArrayList<>(1);
        check(ability, Arguments.given(arguments), heard::add);
        return heard.get(0).explanation();
    }

    @Override
    public Map<String, Decision> abilities(Object modelOrClass) {
        Object subject = Objects.requireNonNull(evaluator.config().proxies().unwrap(modelOrClass), "modelOrClass");
        CurrentCaller current = callers.current();
        Caller caller = caller(current);
        Map<String, Decision> decisions = new LinkedHashMap<>();
        Supplier<Map<String, Decision>> checks = () -> {
            for (String ability : evaluator.config().book().answerable(caller, subject)) {
                decisions.put(ability, evaluator.check(current, caller, ability, subject, null));
            }
            return Collections.unmodifiableMap(decisions);
        };
        return Batch.current() != null ? checks.get() : Batch.over(List.of(subject), checks);
    }

    @Override
    public void authorizeEach(String ability, Collection<?> models) {
        if (fixed != null || models.isEmpty()) {
            Gate.super.authorizeEach(ability, models);
        } else {
            forCaller().authorizeEach(ability, models);
        }
    }

    @Override
    public <T> List<T> filter(String ability, Collection<? extends T> models) {
        return fixed != null || models.isEmpty()
                ? Gate.super.filter(ability, models)
                : forCaller().filter(ability, models);
    }

    @Override
    public List<Map<String, Decision>> abilitiesOfEach(List<?> models) {
        return fixed != null || models.isEmpty()
                ? Gate.super.abilitiesOfEach(models)
                : forCaller().abilitiesOfEach(models);
    }

    /** Looks the user up once for a batch. */
    private Gate forCaller() {
        return new DefaultGate(evaluator, callers, caller(callers.current()), null);
    }

    @Override
    @SuppressWarnings("unchecked") // The plan is for this type.
    public <T> Condition<T> scope(String ability, Class<T> type) {
        CurrentCaller current = callers.current();
        return (Condition<T>) evaluator.scope(current, caller(current), ability, Objects.requireNonNull(type, "type"));
    }

    @Override
    public List<Rule> rules() {
        return evaluator.config().book().rules();
    }

    @Override
    public Gate forUser(@Nullable Object user) {
        return new DefaultGate(evaluator, callers, callers.of(user), null);
    }

    @Override
    public Gate forGuard(String guard) {
        return new DefaultGate(evaluator, callers, null, callers.known(guard));
    }

    private Caller caller(CurrentCaller current) {
        return fixed != null ? fixed : callers.resolve(current, guard);
    }
}
