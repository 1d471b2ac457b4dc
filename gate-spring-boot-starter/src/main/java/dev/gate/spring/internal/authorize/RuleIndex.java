package dev.gate.spring.internal.authorize;

import static dev.gate.internal.rules.RuleLookup.modelOf;

import dev.gate.Rule;
import dev.gate.internal.invoke.Signatures;
import dev.gate.internal.names.Names;
import dev.gate.internal.rules.RuleLookup;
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
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Asks core's {@link RuleLookup} whether a rule will answer a check of some declared types, and says what is wrong if not. */
public final class RuleIndex {

    private final List<Rule> rules;
    private final RuleLookup lookup;
    private final Map<Class<?>, Boolean> isModel = new ConcurrentHashMap<>();

    public RuleIndex(List<Rule> rules) {
        this.rules = rules;
        this.lookup = new RuleLookup(rules);
    }

    /** Whether any rule takes an object of this declared type as its model. */
    public boolean isModel(Class<?> type) {
        return isModel.computeIfAbsent(type, key -> lookup.models().stream().anyMatch(model -> mayBe(type, model)));
    }

    /** Whether a rule for the ability takes an object of this declared type as its model. */
    boolean takesAsModel(String ability, Class<?> type) {
        // The rules that answer are few, and nearly always settle it.
        return anyIsFor(lookup.answering(Names.camel(ability), type), type) || anyIsFor(named(ability), type);
    }

    private static boolean anyIsFor(List<Rule> some, Class<?> type) {
        return some.stream().anyMatch(rule -> isFor(rule, type));
    }

    /** How many of a check's arguments a rule for the ability takes at most. */
    int mostArguments(String ability) {
        return named(ability).stream()
                .mapToInt(rule -> rule.argumentTypes().size())
                .max()
                .orElse(0);
    }

    /** The types of the arguments for which the Kotlin rules of a check take their defaults. */
    List<Class<?>> defaulted(String ability, @Nullable Class<?> subject, boolean aboutClass, int arguments) {
        return lookup
                .couldAnswer(
                        Names.camel(ability),
                        subject,
                        subtype -> !aboutClass && subject != null && mayBe(subject, subtype))
                .stream()
                .flatMap(rule -> RuleLookup.defaulted(rule, aboutClass, arguments).stream())
                .toList();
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
        Class<?> subject = model != null || arguments.isEmpty() ? model : arguments.get(0);
        List<Rule> candidates = lookup.couldAnswer(
                Names.camel(ability), subject, subtype -> model == null && subject != null && mayBe(subject, subtype));
        if (RuleLookup.tie(lookup.answering(Names.camel(ability), subject))) {
            return Optional.of("could be answered by any of " + places(candidates)
                    + ", and none is more specific.\nGive the model a policy of its own with this rule.");
        }
        if (candidates.isEmpty()) {
            return Optional.of(noRule(ability, subject, nearby));
        }
        List<Class<?>> types = new ArrayList<>(arguments);
        if (model != null) {
            types.add(0, Class.class);
        }
        for (Rule rule : candidates) {
            if (RuleLookup.fits(rule, model != null, types, RuleIndex::mayBe)) {
                return Optional.empty();
            }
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
        return lookup.named(Names.camel(ability));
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
            return "needs a model, but the method has no parameter of a model's type. The rules are: " + places(named)
                    + ".\n"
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
            near = Names.didYouMean(name, lookup.names());
            if (ability.indexOf('-') >= 0) {
                near = Names.didYouMean(
                        ability, lookup.names().stream().map(Names::kebab).toList());
            }
        }
        String hints = near
                + inventory(related)
                + notPublic(name, related.isEmpty() ? rules : related)
                + (named.isEmpty() ? "" : "The rules of that name are: " + places(named) + ".");
        return "matches no rule" + (meant == null ? "" : " for " + Names.of(meant)) + ".\n"
                + (hints.isEmpty()
                        ? "Add the rule to a @Policy, or define it with @Ability or a GateCustomizer."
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
                        .anyMatch(method -> Names.of(method).equals(name) && !Modifier.isPublic(method.getModifiers())))
                .map(policy -> Names.of(policy) + "." + name + "(..) is not public. Make it public. ")
                .collect(Collectors.joining());
    }

    private static String places(List<Rule> rules) {
        return rules.stream().limit(8).map(Rule::declaredAt).collect(Collectors.joining(", "))
                + (rules.size() > 8 ? ", ..." : "");
    }
}
