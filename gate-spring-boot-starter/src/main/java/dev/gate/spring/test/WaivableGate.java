package dev.gate.spring.test;

import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.Explanation;
import dev.gate.Gate;
import dev.gate.Rule;
import dev.gate.internal.arguments.Arguments;
import dev.gate.internal.arguments.Proxies;
import dev.gate.internal.rules.RuleLookup;
import dev.gate.spring.internal.check.Waivable;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The application's gate while the switch is off, and one that allows everything while it is on. */
@SuppressWarnings("NullAway") // It misreads the nullable varargs of the compiled Gate.
record WaivableGate(Gate gate, Waiver waiver) implements Gate, Waivable {

    private static final Gate OPEN = Gate.builder()
            .before(check -> Decision.allow("The test runs @WithoutAuthorization."))
            .build();

    @Override
    public boolean isWaived() {
        return waiver.isOn();
    }

    @Override
    public boolean allows(String ability, @Nullable Object... arguments) {
        return isWaived() || gate.allows(ability, arguments);
    }

    @Override
    public Decision inspect(String ability, @Nullable Object... arguments) {
        return isWaived() ? Decision.allow() : gate.inspect(ability, arguments);
    }

    @Override
    public void authorize(String ability, @Nullable Object... arguments) {
        if (!isWaived()) {
            gate.authorize(ability, arguments);
        }
    }

    @Override
    public void authorizeEach(String ability, Collection<?> models) {
        if (!isWaived()) {
            gate.authorizeEach(ability, models);
        }
    }

    @Override
    public <T> List<T> filter(String ability, Collection<? extends T> models) {
        return isWaived() ? Gate.super.filter(ability, models) : gate.filter(ability, models);
    }

    @Override
    public List<Map<String, Decision>> abilitiesOfEach(List<?> models) {
        return isWaived() ? Gate.super.abilitiesOfEach(models) : gate.abilitiesOfEach(models);
    }

    @Override
    public Explanation explain(String ability, @Nullable Object... arguments) {
        return isWaived() ? OPEN.explain(ability) : gate.explain(ability, arguments);
    }

    @Override
    public Map<String, Decision> abilities(Object modelOrClass) {
        if (!isWaived()) {
            return gate.abilities(modelOrClass);
        }
        // Asking the application's gate for the names would run its rules.
        Object subject = Objects.requireNonNull(Proxies.STANDARD.unwrap(modelOrClass));
        Map<String, Decision> all = new TreeMap<>();
        RuleLookup lookup = new RuleLookup(rules());
        for (String ability : lookup.names()) {
            if (lookup.answering(ability, Arguments.modelType(subject)).stream()
                    .anyMatch(rule -> RuleLookup.needsNoMore(rule, subject))) {
                all.put(ability, Decision.allow());
            }
        }
        return Collections.unmodifiableMap(all);
    }

    @Override
    public <T> Condition<T> scope(String ability, Class<T> type) {
        return isWaived() ? Condition.always() : gate.scope(ability, type);
    }

    @Override
    public List<Rule> rules() {
        return gate.rules();
    }

    @Override
    public Gate forUser(@Nullable Object user) {
        return new WaivableGate(gate.forUser(user), waiver);
    }

    @Override
    public Gate forGuard(String guard) {
        return new WaivableGate(gate.forGuard(guard), waiver);
    }
}
