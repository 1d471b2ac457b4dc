package dev.gate;

import dev.gate.internal.names.Names;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/** Collects rules for a builder, and refuses those that contradict each other. */
final class Registry {

    private final Map<String, Map<Class<?>, Answerer>> policies = new HashMap<>();
    private final Map<String, Answerer> defined = new HashMap<>();
    private final List<Rule> rules = new ArrayList<>();

    void addPolicy(Class<?> model, Map<String, Answerer> abilities) {
        abilities.forEach((name, answerer) -> {
            Answerer rival = policies.getOrDefault(name, Map.of()).get(model);
            if (rival != null) {
                throw new IllegalArgumentException(rival.rules() + " and " + answerer.rules() + " tie: \"" + name
                        + "\" is in two policies for " + Names.of(model) + ". Keep it in one.");
            }
        });
        abilities.forEach((name, answerer) -> {
            policies.computeIfAbsent(name, key -> new HashMap<>()).put(model, answerer);
            answerer.rules().all().forEach(callback -> rules.add(Objects.requireNonNull(callback.rule())));
        });
    }

    void define(Callback callback, Class<?> loginType) {
        Rule rule = Objects.requireNonNull(callback.rule());
        Answerer earlier = defined.get(rule.ability());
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
        defined.put(rule.ability(), new Answerer(null, new Overloads(overloads, loginType), false));
        rules.add(rule);
    }

    /** The first rule of a policy whose method passes the test. */
    Optional<String> policyMethod(Predicate<Method> test) {
        return policies.values().stream()
                .flatMap(byModel -> byModel.values().stream())
                .flatMap(answerer -> answerer.rules().all().stream())
                .filter(rule -> rule.body() instanceof Callback.MethodBody body
                        && test.test(body.invoker().method()))
                .map(Callback::source)
                .findFirst();
    }

    RuleBook toRuleBook() {
        List<AbilityRules> abilities = rules.stream()
                .map(Rule::ability)
                .distinct()
                .map(name -> new AbilityRules(name, policies.getOrDefault(name, Map.of()), defined.get(name)))
                .toList();
        return new RuleBook(abilities, rules);
    }
}
