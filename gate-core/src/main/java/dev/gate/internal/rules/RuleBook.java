package dev.gate.internal.rules;

import dev.gate.Rule;
import dev.gate.internal.arguments.Arguments;
import dev.gate.internal.callers.Caller;
import dev.gate.internal.names.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The rules of a built gate, each with the code that answers. */
public final class RuleBook {

    private final Map<Rule, RuleSet> sets;
    private final List<Rule> rules;
    private final RuleLookup lookup;

    /** Takes each rule with the set that it is in, in the order of registration. */
    public RuleBook(Map<Rule, RuleSet> sets) {
        this.sets = Map.copyOf(sets);
        this.rules = List.copyOf(sets.keySet());
        this.lookup = new RuleLookup(rules);
    }

    public List<Rule> rules() {
        return rules;
    }

    public RuleLookup lookup() {
        return lookup;
    }

    /** What answers an ability for a model, or null if nothing does. Throws if policies tie. */
    public @Nullable RuleSet answering(String ability, @Nullable Class<?> model) {
        List<Rule> found = lookup.answering(ability, model);
        if (model != null && RuleLookup.tie(found)) {
            String rivals = found.stream()
                    .map(rule -> Objects.requireNonNull(sets.get(rule)).rules())
                    .distinct()
                    .map(Overloads::toString)
                    .sorted()
                    .collect(Collectors.joining(" and "));
            throw new TieException(rivals + " tie for " + Names.of(model) + ". Give " + Names.of(model)
                    + " a policy of its own with \"" + ability + "\".");
        }
        return found.isEmpty() ? null : sets.get(found.get(0));
    }

    /** The abilities that the policies of a model, or of a class, can answer for the caller with nothing more. Sorted. */
    public List<String> answerable(Caller caller, Object modelOrClass) {
        Predicate<Callback> needsNoMore = rule -> RuleLookup.needsNoMore(rule.requiredRule(), modelOrClass);
        List<String> names = new ArrayList<>();
        for (String ability : lookup.names()) {
            RuleSet set = answering(ability, Arguments.modelType(modelOrClass));
            if (set == null || !set.isPolicy()) {
                continue;
            }
            Overloads.Group group = set.rules().forCaller(caller);
            if (group != null
                    ? group.callbacks().stream().anyMatch(needsNoMore)
                    : set.rules().all().stream().allMatch(needsNoMore)) {
                names.add(ability);
            }
        }
        Collections.sort(names);
        return names;
    }
}
