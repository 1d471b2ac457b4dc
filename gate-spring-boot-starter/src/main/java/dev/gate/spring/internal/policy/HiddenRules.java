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
import java.util.stream.Stream;

/**
 * Finds policy methods that are no rules, for want of {@code public} or of the right shape, while another rule of that name answers for the model. No check would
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
        models.forEach((policy, model) -> Stream.concat(
                        Signatures.declaredMethods(policy).stream().filter(HiddenRules::looksLikeARule),
                        Stream.of(policy.getMethods()).filter(HiddenRules::isOddDefault))
                .forEach(method -> rules.stream()
                        .filter(rule -> rule.ability().equals(method.getName()) && answersFor(rule, model))
                        .filter(rule -> !method.isDefault() || rule.policyType() != policy)
                        .findFirst()
                        .ifPresent(rule -> report.accept(fault(method, policy, rule)))));
    }

    private static String fault(Method method, Class<?> policy, Rule instead) {
        String place = Names.of(policy) + "." + method.getName() + Names.of(Signatures.parameterTypes(method, policy));
        String outcome = ", so " + instead.declaredAt() + " would answer in its place.\n";
        return method.isDefault()
                ? place + " has the return type of no rule" + outcome
                        + "Let it return boolean, Boolean, Decision or Condition, or rename it."
                : place + " is not public" + outcome + "Make it public, or private if it is a helper.";
    }

    // A class's own public method of this kind is refused when the policy is read.
    private static boolean isOddDefault(Method method) {
        return method.isDefault()
                && !method.isSynthetic()
                && method.getParameterCount() > 0
                && !ANSWERS.contains(method.getReturnType())
                && !SpringCallbacks.include(method);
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
