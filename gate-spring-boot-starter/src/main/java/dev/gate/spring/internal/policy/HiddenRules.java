package dev.gate.spring.internal.policy;

import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.Rule;
import dev.gate.internal.invoke.Signatures;
import dev.gate.internal.names.Names;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Finds policy methods that lack {@code public} while another rule of that name answers for the model. No check would
 * fail to point them out, and the other rule is usually the looser one.
 */
final class HiddenRules {

    private static final Set<Class<?>> ANSWERS = Set.of(boolean.class, Boolean.class, Decision.class, Condition.class);

    private HiddenRules() {}

    static void verify(List<Rule> rules, Consumer<String> report) {
        Map<Class<?>, Class<?>> models = new LinkedHashMap<>();
        for (Rule rule : rules) {
            Class<?> policy = rule.policyType();
            Class<?> model = rule.modelType();
            if (policy != null && model != null) {
                models.put(policy, model);
            }
        }
        models.forEach((policy, model) -> Signatures.declaredMethods(policy).stream()
                .filter(HiddenRules::looksLikeARule)
                .forEach(method -> rules.stream()
                        .filter(rule -> rule.ability().equals(method.getName()) && answersFor(rule, model))
                        .findFirst()
                        .ifPresent(rule -> report.accept(Names.of(policy) + "." + method.getName()
                                + Names.of(Signatures.parameterTypes(method, policy)) + " is not public, so "
                                + rule.declaredAt()
                                + " would answer in its place.\nMake it public, or private if it is a helper."))));
    }

    private static boolean looksLikeARule(Method method) {
        return (method.getModifiers() & (Modifier.PUBLIC | Modifier.PRIVATE | Modifier.STATIC)) == 0
                && method.getParameterCount() > 0
                && ANSWERS.contains(method.getReturnType());
    }

    private static boolean answersFor(Rule rule, Class<?> model) {
        Class<?> taken = rule.modelType();
        return taken == null || taken.isAssignableFrom(model);
    }
}
