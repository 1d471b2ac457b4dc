package dev.gate.spring.test;

import dev.gate.Decision;
import dev.gate.Explanation;
import dev.gate.GateEvaluated;
import dev.gate.Rule;
import dev.gate.internal.names.Names;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds up what rules have answered, over any number of gates. It keeps no user and no model. */
final class Outcomes {

    private final Set<Key> rules = ConcurrentHashMap.newKeySet();
    private final Set<Key> allowed = ConcurrentHashMap.newKeySet();
    private final Set<Key> denied = ConcurrentHashMap.newKeySet();

    void expect(List<Rule> registered) {
        registered.forEach(rule -> rules.add(Key.of(rule)));
    }

    /** Only a rule's own answer counts, not that of a hook or a restriction in its place. */
    void hear(GateEvaluated event) {
        for (Explanation.Step step : event.explanation().steps()) {
            Rule rule = step.rule();
            Decision opinion = step.opinion();
            if (rule != null && opinion != null) {
                (opinion.allowed() ? allowed : denied).add(Key.of(rule));
            }
        }
    }

    CoverageReport report() {
        return new CoverageReport(rules.stream()
                .map(key -> key.line(allowed.contains(key), denied.contains(key)))
                .sorted(Comparator.comparing(CoverageReport.Line::signature).thenComparing(CoverageReport.Line::place))
                .toList());
    }

    /** What is the same for a rule in every gate that has it. */
    private record Key(
            @Nullable Class<?> policy,
            @Nullable Class<?> model,
            String ability,
            @Nullable Class<?> user,
            List<Class<?>> arguments,
            String declaredAt) {

        static Key of(Rule rule) {
            return new Key(
                    rule.policyType(),
                    rule.modelType(),
                    rule.ability(),
                    rule.userType(),
                    rule.argumentTypes(),
                    rule.declaredAt());
        }

        CoverageReport.Line line(boolean allowed, boolean denied) {
            String name = policy == null ? Names.kebab(ability) : Names.of(policy) + "." + ability;
            String parameters = Stream.<Class<?>>concat(Stream.ofNullable(user), arguments.stream())
                    .map(Names::of)
                    .collect(Collectors.joining(", ", "(", ")"));
            String place = policy == null || model == null ? "at " + declaredAt : "on " + Names.of(model);
            return new CoverageReport.Line(name, name + parameters, place, allowed, denied);
        }
    }
}
