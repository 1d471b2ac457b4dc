package dev.gate.internal.rules;

import dev.gate.Gate;
import dev.gate.Rule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Tells which rules answer an ability for a class. A gate plans its checks by it. Since it needs nothing but
 * {@link Gate#rules()}, start-up verification and the test kit ask it too, also about a gate that the application wrapped.
 */
public final class RuleLookup {

    private final Map<String, List<Rule>> byAbility = new HashMap<>();
    private final Set<Class<?>> models = new LinkedHashSet<>();

    // It begins with each policy's own model, and grows with the classes that are asked about, which callers cannot
    // make up.
    private final Map<String, Map<Class<?>, List<Rule>>> answering = new HashMap<>();

    public RuleLookup(List<Rule> rules) {
        for (Rule rule : rules) {
            byAbility.computeIfAbsent(rule.ability(), name -> new ArrayList<>()).add(rule);
            var byModel = answering.computeIfAbsent(rule.ability(), name -> new ConcurrentHashMap<>());
            if (rule.policyType() != null) {
                byModel.computeIfAbsent(modelOf(rule), model -> new ArrayList<>())
                        .add(rule);
            }
            if (rule.modelType() != null) {
                models.add(rule.modelType());
            }
        }
    }

    /** Every ability, in camel case. */
    public Set<String> names() {
        return Collections.unmodifiableSet(byAbility.keySet());
    }

    /** Every type that a rule is for. */
    public Set<Class<?>> models() {
        return Collections.unmodifiableSet(models);
    }

    /** The rules of an ability, by its name in camel case, whatever their model. */
    public List<Rule> named(String ability) {
        return Collections.unmodifiableList(byAbility.getOrDefault(ability, List.of()));
    }

    /**
     * The rules of the nearest policy that has the ability, or else the defined ones. A policy that has the method answers
     * alone, even when it skips the user; otherwise a looser ability of the same name would let that user in.
     */
    public List<Rule> answering(String ability, @Nullable Class<?> model) {
        var byModel = answering.get(ability);
        return byModel == null
                ? List.of()
                : byModel.computeIfAbsent(model != null ? model : void.class, key -> find(named(ability), key));
    }

    /**
     * The rules that could answer for a declared type. If no policy answers for the type itself, those of its subtypes
     * count beside the defined rules, since an instance may turn out to be of one.
     */
    public List<Rule> couldAnswer(String ability, @Nullable Class<?> declared, Predicate<Class<?>> isSubtype) {
        List<Rule> found = answering(ability, declared);
        return !found.isEmpty() && found.get(0).policyType() != null
                ? found
                : named(ability).stream()
                        .filter(rule -> rule.policyType() == null || isSubtype.test(modelOf(rule)))
                        .toList();
    }

    private static List<Rule> find(List<Rule> named, Class<?> model) {
        List<Rule> defined = new ArrayList<>();
        List<Rule> ofClasses = new ArrayList<>();
        List<Rule> ofInterfaces = new ArrayList<>();
        for (Rule rule : named) {
            Class<?> type = rule.modelType();
            if (rule.policyType() == null) {
                defined.add(rule);
            } else if (type != null && type.isAssignableFrom(model)) {
                (type.isInterface() || type == Object.class ? ofInterfaces : ofClasses).add(rule);
            }
        }
        List<Rule> policies = ofClasses.isEmpty() ? ofInterfaces : ofClasses;
        List<Rule> nearest = new ArrayList<>(policies);
        for (Rule rule : policies) {
            nearest.removeIf(
                    other -> modelOf(other) != modelOf(rule) && modelOf(other).isAssignableFrom(modelOf(rule)));
        }
        return List.copyOf(nearest.isEmpty() ? defined : nearest);
    }

    /** Whether the {@link #answering} rules are of several policies, none of which is nearer than the others. */
    public static boolean tie(List<Rule> answering) {
        for (Rule rule : answering) {
            if (rule.policyType() != null
                    && rule.modelType() != answering.get(0).modelType()) {
                return true;
            }
        }
        return false;
    }

    /** The position of the first argument that a rule gets. A policy does not get a leading {@code Class}. */
    public static int offset(Rule rule, boolean aboutClass) {
        return aboutClass && rule.policyType() != null ? 1 : 0;
    }

    /**
     * Whether a rule can answer a check with arguments of these types.
     *
     * @param aboutClass whether the first argument is the model's class
     * @param passes whether an argument of the first type can be passed as the second
     */
    public static boolean fits(
            Rule rule, boolean aboutClass, List<Class<?>> types, BiPredicate<Class<?>, Class<?>> passes) {
        int offset = offset(rule, aboutClass);
        List<Class<?>> wanted = rule.argumentTypes();
        boolean fits = ArgumentTypes.required(wanted) <= types.size() - offset
                && (!rule.needsInstance()
                        || (!aboutClass && !types.isEmpty() && passes.test(types.get(0), modelOf(rule))));
        for (int i = 0; fits && i < Math.min(wanted.size(), types.size() - offset); i++) {
            Class<?> type = types.get(offset + i);
            fits = passes.test(type, wanted.get(i)) || Signature.isContent(type, wanted.get(i));
        }
        return fits;
    }

    /** The types of the arguments for which a Kotlin rule takes its defaults, when a check has so many. */
    public static List<Class<?>> defaulted(Rule rule, boolean aboutClass, int arguments) {
        List<Class<?>> wanted = rule.argumentTypes();
        int passed = Math.min(arguments - offset(rule, aboutClass), wanted.size());
        return passed < ArgumentTypes.required(wanted) ? List.of() : wanted.subList(passed, wanted.size());
    }

    /** Whether it is a policy's rule that can answer for a model, or for its class, with no further argument. */
    public static boolean needsNoMore(Rule rule, Object modelOrClass) {
        return rule.policyType() != null
                && fits(
                        rule,
                        modelOrClass instanceof Class,
                        List.of(modelOrClass.getClass()),
                        (given, wanted) -> wanted.isAssignableFrom(given));
    }

    /** The model of a rule that has one, as a policy's rules and those that need an instance do. */
    public static Class<?> modelOf(Rule rule) {
        return Objects.requireNonNull(rule.modelType());
    }
}
