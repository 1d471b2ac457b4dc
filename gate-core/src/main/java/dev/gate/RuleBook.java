package dev.gate;

import dev.gate.internal.names.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The rules of a built gate, by ability. */
final class RuleBook {

    private final Map<String, AbilityRules> byName = new TreeMap<>();
    private final Map<String, AbilityRules> bySpelling = new HashMap<>();
    private final List<Rule> rules;
    private final List<Class<?>> models;

    RuleBook(Collection<AbilityRules> abilities, List<Rule> rules) {
        this.rules = List.copyOf(rules);
        this.models = rules.stream()
                .<Class<?>>mapMulti(
                        (rule, types) -> Optional.ofNullable(rule.modelType()).ifPresent(types))
                .distinct()
                .toList();
        for (AbilityRules ability : abilities) {
            String name = ability.name();
            byName.put(name, ability);
            // Interned, so that the literal in a caller's code is found without comparing characters.
            bySpelling.put(name.intern(), ability);
            if (Names.camel(Names.kebab(name)).equals(name)) {
                bySpelling.put(Names.kebab(name).intern(), ability);
            }
        }
    }

    @Nullable
    AbilityRules find(String ability) {
        AbilityRules found = bySpelling.get(ability);
        return found != null ? found : bySpelling.get(Names.camel(ability));
    }

    /** Only by its name in camel case or in kebab case. */
    @Nullable
    AbilityRules spelled(String spelling) {
        return bySpelling.get(spelling);
    }

    List<Rule> rules() {
        return rules;
    }

    /** Every type that a rule is for. */
    List<Class<?>> models() {
        return models;
    }

    Set<String> names() {
        return byName.keySet();
    }

    /** The abilities that the policies of a model, or of a class, can answer for the caller with nothing more. */
    List<String> answerable(Caller caller, Object modelOrClass) {
        Object[] arguments = {modelOrClass};
        List<String> names = new ArrayList<>();
        for (AbilityRules ability : byName.values()) {
            Answerer answerer = ability.answerer(Arguments.modelType(arguments));
            if (answerer == null || !answerer.isPolicy()) {
                continue;
            }
            Predicate<Callback> needsNoMore = rule -> rule.signature().fits(arguments, answerer.offset(arguments))
                    && !(modelOrClass instanceof Class
                            && Objects.requireNonNull(rule.rule()).needsInstance());
            Overloads.Group group = answerer.rules().forCaller(caller);
            if (group != null
                    ? group.callbacks().stream().anyMatch(needsNoMore)
                    : answerer.rules().all().stream().allMatch(needsNoMore)) {
                names.add(ability.name());
            }
        }
        return names;
    }
}
