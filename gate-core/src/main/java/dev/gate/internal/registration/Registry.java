package dev.gate.internal.registration;

import dev.gate.Rule;
import dev.gate.internal.invoke.Invoker;
import dev.gate.internal.names.Names;
import dev.gate.internal.rules.Callback;
import dev.gate.internal.rules.Overloads;
import dev.gate.internal.rules.RuleBook;
import dev.gate.internal.rules.RuleSet;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Collects rules for a builder, and refuses those that contradict each other. */
public final class Registry {

    private final Map<Class<?>, Map<String, RuleSet>> policies = new HashMap<>();
    private final Map<String, RuleSet> defined = new HashMap<>();
    private final Map<Rule, RuleSet> rules = new LinkedHashMap<>();

    public void addPolicy(Class<?> model, List<RuleSet> abilities) {
        Map<String, RuleSet> ofModel = policies.computeIfAbsent(model, key -> new HashMap<>());
        for (RuleSet set : abilities) {
            String name = set.first().ability();
            RuleSet rival = ofModel.get(name);
            if (rival != null) {
                throw new IllegalArgumentException(rival.rules() + " and " + set.rules() + " tie: \"" + name
                        + "\" is in two policies for " + Names.of(model) + ". Keep it in one.");
            }
        }
        abilities.forEach(set -> add(set, ofModel));
    }

    public void define(Callback callback, Class<?> loginType) {
        Rule rule = callback.requiredRule();
        RuleSet earlier = defined.get(rule.ability());
        List<Callback> overloads =
                new ArrayList<>(earlier == null ? List.of() : earlier.rules().all());
        Class<?> userType = rule.userType();
        for (Callback rival : overloads) {
            if (rival.signature().userType() == userType) {
                throw new IllegalArgumentException("\"" + rule.ability() + "\" is defined twice for "
                        + (userType == null ? "everybody" : Names.of(userType)) + ": " + rival.source() + " and "
                        + callback.source() + ". Remove or rename one.");
            }
        }
        overloads.add(callback);
        add(new RuleSet(null, new Overloads(overloads, loginType)), defined);
    }

    private void add(RuleSet set, Map<String, RuleSet> byAbility) {
        byAbility.put(set.first().ability(), set);
        for (Callback callback : set.rules().all()) {
            rules.put(callback.requiredRule(), set);
        }
    }

    /** The first rule of a policy whose method passes the test. */
    public Optional<String> policyMethod(Predicate<Method> test) {
        return rules.values().stream()
                .filter(RuleSet::isPolicy)
                .flatMap(set -> set.rules().all().stream())
                .filter(rule -> rule.body() instanceof Invoker invoker && test.test(invoker.method()))
                .map(Callback::source)
                .findFirst();
    }

    public RuleBook toRuleBook() {
        return new RuleBook(rules);
    }
}
