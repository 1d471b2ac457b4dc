package dev.gate.spring.internal.authorize;

import dev.gate.Rule;
import dev.gate.internal.invoke.Signatures;
import dev.gate.internal.names.Names;
import dev.gate.spring.internal.startup.BeanClasses;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Foresees, from declared types, whether a rule will answer a check. */
public final class RuleIndex {

    private final List<Rule> rules;
    private final Map<String, List<Rule>> byAbility;

    public RuleIndex(List<Rule> rules) {
        this.rules = rules;
        this.byAbility = rules.stream().collect(Collectors.groupingBy(Rule::ability));
    }

    /** Whether any rule takes an object of this declared type as its model. */
    public boolean isModel(Class<?> type) {
        return rules.stream().anyMatch(rule -> isFor(rule, type));
    }

    /** Whether a rule for the ability takes an object of this declared type as its model. */
    public boolean takesAsModel(String ability, Class<?> type) {
        return named(ability).stream().anyMatch(rule -> isFor(rule, type));
    }

    /** How many of a check's arguments a rule for the ability takes at most. */
    int mostArguments(String ability) {
        return named(ability).stream()
                .mapToInt(rule -> rule.argumentTypes().size())
                .max()
                .orElse(0);
    }

    /**
     * What is wrong with a check, as the rest of a sentence that starts with the check's place.
     *
     * @param model the class that is passed first, if any
     * @param arguments the declared types of the other arguments
     * @param nearby the types that the check may have been meant for, to suggest a fix
     */
    public Optional<String> fault(
            String ability, @Nullable Class<?> model, List<Class<?>> arguments, List<Class<?>> nearby) {
        Class<?> subject =
                model != null ? model : arguments.stream().findFirst().orElse(null);
        List<Rule> named = named(ability);
        List<Rule> policies = subject == null ? List.of() : nearestPolicies(named, subject);
        if (policies.stream().map(Rule::modelType).distinct().count() > 1) {
            return Optional.of(
                    "ties between " + places(policies) + ".\nGive the model a policy of its own with this method.");
        }
        List<Rule> candidates = policies.isEmpty() ? fallbacks(named, subject, model == null) : policies;
        if (candidates.isEmpty()) {
            return Optional.of(noRule(ability, subject, nearby));
        }
        if (candidates.stream().anyMatch(rule -> fits(rule, model, arguments))) {
            return Optional.empty();
        }
        List<String> given = new ArrayList<>(arguments.stream().map(Names::of).toList());
        if (model != null) {
            given.add(0, Names.of(model) + ".class");
        }
        return Optional.of("passes (" + String.join(", ", given) + "), which fits no rule.\nAfter the user, "
                + candidates.stream()
                        .map(rule -> rule.declaredAt() + " takes " + Names.of(rule.argumentTypes())
                                + (rule.needsInstance() ? " and needs an instance of " + Names.of(modelOf(rule)) : ""))
                        .collect(Collectors.joining("; "))
                + ". " + fixFor(candidates, model, nearby));
    }

    private static String fixFor(List<Rule> misfits, @Nullable Class<?> model, List<Class<?>> nearby) {
        if (misfits.stream().allMatch(RuleIndex::takesItsModelFirst)) {
            return "A rule takes the user first, then the model. Put them in that order, or name the further arguments in arg.";
        }
        return model != null && nearby.stream().anyMatch(model::isAssignableFrom)
                ? "To check an instance, leave out model and name its parameter in arg."
                : "Name parameters of those types in arg.";
    }

    private static boolean takesItsModelFirst(Rule rule) {
        return rule.policyType() != null
                && modelOf(rule).equals(rule.userType())
                && !rule.argumentTypes().contains(modelOf(rule));
    }

    private List<Rule> named(String ability) {
        return byAbility.getOrDefault(Names.camel(ability), List.of());
    }

    private static List<Rule> nearestPolicies(List<Rule> named, Class<?> subject) {
        List<Rule> above = named.stream()
                .filter(rule -> rule.policyType() != null && modelOf(rule).isAssignableFrom(subject))
                .toList();
        List<Rule> classes = above.stream()
                .filter(rule -> !modelOf(rule).isInterface() && modelOf(rule) != Object.class)
                .toList();
        List<Rule> level = classes.isEmpty() ? above : classes;
        return level.stream()
                .filter(rule -> level.stream()
                        .noneMatch(other ->
                                modelOf(other) != modelOf(rule) && modelOf(rule).isAssignableFrom(modelOf(other))))
                .toList();
    }

    /** The defined abilities, and the policies of subtypes, which an instance may turn out to be. */
    private static List<Rule> fallbacks(List<Rule> named, @Nullable Class<?> subject, boolean instance) {
        return named.stream()
                .filter(rule -> rule.policyType() == null || (instance && subject != null && isFor(rule, subject)))
                .toList();
    }

    private static boolean fits(Rule rule, @Nullable Class<?> model, List<Class<?>> arguments) {
        if (rule.needsInstance() && (model != null || arguments.isEmpty() || !isFor(rule, arguments.get(0)))) {
            return false;
        }
        List<Class<?>> given = new ArrayList<>(arguments);
        if (model != null && rule.policyType() == null) {
            given.add(0, Class.class);
        }
        List<Class<?>> wanted = rule.argumentTypes();
        return wanted.size() <= given.size()
                && IntStream.range(0, wanted.size()).allMatch(i -> mayBe(given.get(i), wanted.get(i)));
    }

    private static boolean isFor(Rule rule, Class<?> type) {
        return rule.modelType() != null && mayBe(type, modelOf(rule));
    }

    // Nearly everything is an Object or Serializable, so a supertype counts only if it is the application's.
    private static boolean mayBe(Class<?> declared, Class<?> wanted) {
        return wanted.isAssignableFrom(declared)
                || (declared.isAssignableFrom(wanted) && !BeanClasses.isFramework(declared));
    }

    private String noRule(String ability, @Nullable Class<?> subject, List<Class<?>> nearby) {
        List<Rule> named = named(ability);
        if (subject == null && !named.isEmpty()) {
            Rule example = named.get(0);
            // With rules for several models, naming one would be a guess.
            String model = named.stream().map(Rule::modelType).distinct().count() == 1
                    ? Names.of(modelOf(example))
                    : "YourModel";
            return "needs a model, but no parameter is one. The rules are: " + places(named) + ".\n"
                    + (example.argumentTypes().isEmpty() && !example.needsInstance()
                            ? "To ask about the class, add model = " + model + ".class."
                            : "Add a parameter of type " + model + ".");
        }
        List<Class<?>> types = subject != null ? List.of(subject) : nearby;
        List<Rule> related = rules.stream()
                .filter(rule -> rule.policyType() != null && types.stream().anyMatch(type -> isFor(rule, type)))
                .toList();
        Class<?> meant = subject == null && !related.isEmpty() ? modelOf(related.get(0)) : subject;
        String name = Names.camel(ability);
        String near = Names.didYouMean(name, related.stream().map(Rule::ability).toList());
        if (near.isEmpty() && named.isEmpty()) {
            near = Names.didYouMean(name, byAbility.keySet());
            if (ability.indexOf('-') >= 0) {
                near = Names.didYouMean(
                        ability, byAbility.keySet().stream().map(Names::kebab).toList());
            }
        }
        String hints = near
                + inventory(related)
                + notPublic(name, related.isEmpty() ? rules : related)
                + (named.isEmpty() ? "" : "The rules of that name are: " + places(named) + ".");
        return "matches no rule" + (meant == null ? "" : " for " + Names.of(meant)) + ".\n"
                + (hints.isEmpty()
                        ? "Add it to a @Policy, or define it with @Ability or a GateCustomizer."
                        : hints.strip());
    }

    private static String inventory(List<Rule> related) {
        Map<String, Set<String>> byPolicy = new TreeMap<>();
        for (Rule rule : related) {
            byPolicy.computeIfAbsent(Names.of(Objects.requireNonNull(rule.policyType())), policy -> new TreeSet<>())
                    .add(rule.ability());
        }
        return byPolicy.entrySet().stream()
                .map(policy -> policy.getKey() + " has: " + String.join(", ", policy.getValue()) + ". ")
                .collect(Collectors.joining());
    }

    private static String notPublic(String name, List<Rule> among) {
        return among.stream()
                .map(Rule::policyType)
                .filter(Objects::nonNull)
                .distinct()
                .filter(policy -> Signatures.declaredMethods(policy).stream()
                        .anyMatch(method -> method.getName().equals(name) && !Modifier.isPublic(method.getModifiers())))
                .map(policy -> Names.of(policy) + "." + name + "(..) is not public; make it so. ")
                .collect(Collectors.joining());
    }

    private static String places(List<Rule> rules) {
        return rules.stream().limit(8).map(Rule::declaredAt).collect(Collectors.joining(", "))
                + (rules.size() > 8 ? ", ..." : "");
    }

    private static Class<?> modelOf(Rule rule) {
        return Objects.requireNonNull(rule.modelType());
    }
}
