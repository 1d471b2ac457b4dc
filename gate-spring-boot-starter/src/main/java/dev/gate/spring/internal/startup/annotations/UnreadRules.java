package dev.gate.spring.internal.startup.annotations;

import dev.gate.Gate;
import dev.gate.Owned;
import dev.gate.Rule;
import dev.gate.internal.names.Names;
import dev.gate.internal.registration.DeclaredMethod;
import dev.gate.spring.Ability;
import dev.gate.spring.Policy;
import dev.gate.spring.internal.policies.RuleBeans;
import dev.gate.spring.internal.startup.AnnotationNames;
import dev.gate.spring.internal.startup.BeanType;
import dev.gate.spring.internal.unsupported.MockClasses;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds each {@link Policy}, {@link Ability} and {@link Owned} that no rule of a gate has come from. */
final class UnreadRules {

    private static final String OWN_GATE =
            "Build your Gate bean from the injected builder: @Bean Gate gate(GateBuilder builder). ";

    private final List<Rule> rules;
    private final Set<Class<?>> policies;
    private final boolean mocked;
    private final RuleBeans ruleBeans;
    private final AnnotationNames names;

    UnreadRules(Collection<Gate> gates, RuleBeans ruleBeans, AnnotationNames names) {
        this.rules = gates.stream().flatMap(gate -> gate.rules().stream()).toList();
        this.policies =
                rules.stream().map(Rule::policyType).filter(Objects::nonNull).collect(Collectors.toSet());
        // A test that mocks the gate has set the rules aside on purpose.
        this.mocked = gates.stream().anyMatch(MockClasses::isGenerated);
        this.ruleBeans = ruleBeans;
        this.names = names;
    }

    /** Finds {@link Owned} on a model, where it reads well and would leave every rule open to strangers. */
    void verifyModels(Consumer<String> faults) {
        rules.stream()
                .filter(rule -> rule.modelType() != rule.policyType())
                .map(Rule::modelType)
                .filter(Objects::nonNull)
                .distinct()
                .filter(model -> names.has(model, Owned.class))
                .forEach(model -> faults.accept(Names.of(model) + ": @Owned does nothing on a model.\n"
                        + "Move it to the model's policy, or to the methods that need ownership."));
    }

    void verify(BeanType bean, Set<Class<?>> hierarchy, Consumer<String> faults) {
        if (mocked || hierarchy.stream().anyMatch(ruleBeans::hasFault)) {
            return;
        }
        String returnIt = "If a @Bean method makes the bean, let it return " + Names.of(bean.target()) + ".";
        if (hierarchy.stream().anyMatch(owner -> names.has(owner, Policy.class))
                && Collections.disjoint(policies, bean.layers())) {
            faults.accept(Names.of(bean.target())
                    + ": this @Policy is not registered with any gate, so its rules would never run.\n" + OWN_GATE
                    + returnIt);
            return;
        }
        for (Class<?> owner : hierarchy) {
            List<AnnotatedElement> elements = new ArrayList<>(List.of(owner));
            elements.addAll(Places.methodsOf(owner));
            for (AnnotatedElement element : elements) {
                if (names.has(element, Ability.class)
                        && rulesFrom(element, owner, hierarchy).noneMatch(rule -> rule.policyType() == null)) {
                    faults.accept(Places.of(element)
                            + ": this @Ability is not registered with any gate, so its rule would never run.\n"
                            + OWN_GATE + returnIt);
                } else if (names.has(element, Owned.class)
                        && rulesFrom(element, owner, hierarchy).findAny().isEmpty()) {
                    faults.accept(
                            Places.of(element) + ": @Owned is not on a rule here, so nothing would check ownership.\n"
                                    + "Put it on a policy, on a policy's method or beside @Ability, and ask for that "
                                    + "ability with @Authorize. " + returnIt);
                }
            }
        }
    }

    /** A gate has seen an annotation if it read the rule from the class that has it, or from one below that. */
    private Stream<Rule> rulesFrom(AnnotatedElement element, Class<?> owner, Set<Class<?>> hierarchy) {
        return hierarchy.stream()
                .filter(owner::isAssignableFrom)
                .map(read -> element instanceof Method method
                        ? DeclaredMethod.of(method, read).source()
                        : Names.of(read) + ".")
                .flatMap(place -> rules.stream().filter(rule -> isDeclaredAt(rule, place)));
    }

    // A lambda's place is its file and line, which may start with the name of the class too.
    private static boolean isDeclaredAt(Rule rule, String place) {
        return rule.declaredAt().startsWith(place) && rule.declaredAt().endsWith(")");
    }
}
