package dev.gate.spring.internal.policies;

import dev.gate.Check;
import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.Rule;
import dev.gate.internal.invoke.Signatures;
import dev.gate.internal.names.Names;
import dev.gate.spring.internal.startup.Findings;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds policy methods that look like rules and that no check calls. Where another rule of that name answers for the
 * model, no check would fail to point them out, and the other rule is usually the looser one.
 */
final class HiddenRules {

    private static final Set<Class<?>> ANSWERS = Set.of(boolean.class, Boolean.class, Decision.class, Condition.class);

    private HiddenRules() {}

    static void verify(List<Rule> rules, Findings findings) {
        Map<Class<?>, Class<?>> models = new LinkedHashMap<>();
        for (Rule rule : rules) {
            Class<?> policy = rule.policyType();
            Class<?> model = rule.modelType();
            if (policy != null && model != null) {
                models.put(policy, model);
                warnIfNoUserFits(rule, policy, findings);
            }
        }
        models.forEach((policy, model) -> Stream.concat(
                        Signatures.declaredMethods(policy).stream().filter(HiddenRules::looksLikeARule),
                        Stream.of(policy.getMethods()).filter(HiddenRules::isOddDefault))
                .forEach(method -> rules.stream()
                        .filter(rule -> rule.ability().equals(Names.of(method)) && answersFor(rule, model))
                        .filter(rule -> !method.isDefault()
                                || (rule.policyType() != policy && takesItsUser(method, policy, rule)))
                        .findFirst()
                        .ifPresent(rule -> findings.fault(fault(method, policy, rule)))));
    }

    // It denies everybody, so it may as well be a helper that was left public.
    private static void warnIfNoUserFits(Rule rule, Class<?> policy, Findings findings) {
        if (rule.userType() == Optional.class || rule.userType() == Check.class) {
            findings.warning(
                    "unreachable-rule",
                    Names.of(policy) + "." + rule.ability(),
                    rule.declaredAt()
                            + " never runs, since its first parameter is not a user.\nTake the user itself, and "
                            + "mark it @Nullable to admit guests. If the method is only a helper, make it private.");
        }
    }

    private static boolean takesItsUser(Method method, Class<?> policy, Rule rule) {
        Class<?> first = Signatures.parameterTypes(method, policy).get(0);
        Class<?> user = rule.userType();
        return user == null || user.isAssignableFrom(first) || first.isAssignableFrom(user);
    }

    private static String fault(Method method, Class<?> policy, Rule instead) {
        String place = Names.of(policy) + "." + Names.of(method) + Names.of(Signatures.parameterTypes(method, policy));
        String outcome = ", so " + instead.declaredAt() + " would answer in its place.\n";
        return method.isDefault()
                ? place + " has a return type that a rule cannot have" + outcome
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
