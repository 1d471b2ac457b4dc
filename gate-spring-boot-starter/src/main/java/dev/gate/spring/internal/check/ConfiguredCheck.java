package dev.gate.spring.internal.check;

import dev.gate.Gate;
import dev.gate.Rule;
import dev.gate.internal.names.Names;
import dev.gate.spring.internal.authorize.RuleIndex;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A check that is written in configuration rather than on a method, as far as start-up can see it.
 *
 * @param model the class that is passed first, if any
 * @param arguments the types of the other arguments
 */
public record ConfiguredCheck(
        String ability,
        @Nullable Class<?> model,
        List<Class<?>> arguments,
        @Nullable String guard) {

    /**
     * Reports an unknown guard, and an ability that no rule would answer.
     *
     * @param fix how this kind of check is given other arguments
     */
    public void verify(Gate gate, String place, String fix, Consumer<String> faults) {
        String subject = place + ": " + Names.quote(ability) + " ";
        try {
            if (guard != null) {
                gate.forGuard(guard);
            }
        } catch (IllegalArgumentException e) {
            faults.accept(subject + "names an unknown guard.\n" + e.getMessage());
        }
        List<Rule> rules = gate.rules();
        List<Rule> named = rules.stream()
                .filter(rule -> rule.ability().equals(Names.camel(ability)))
                .toList();
        // Where the name is right, the index would advise on an annotation's attributes.
        new RuleIndex(rules)
                .fault(ability, model, arguments, List.of())
                .ifPresent(fault -> faults.accept(subject + (named.isEmpty() ? fault : misfit(named) + fix)));
    }

    private String misfit(List<Rule> named) {
        List<String> given = new ArrayList<>(arguments.stream().map(Names::of).toList());
        if (model != null) {
            given.add(0, Names.of(model) + ".class");
        }
        return "with (" + String.join(", ", given) + ") fits no single rule.\nAfter the user, "
                + named.stream()
                        .map(rule -> rule.declaredAt() + " takes " + Names.of(rule.argumentTypes()))
                        .collect(Collectors.joining("; "))
                + ". ";
    }
}
