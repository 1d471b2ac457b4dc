package dev.gate.spring.test;

import dev.gate.Decision;
import dev.gate.Explanation;
import dev.gate.Gate;
import dev.gate.Rule;
import dev.gate.internal.arguments.Proxies;
import dev.gate.internal.names.Names;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.assertj.core.api.AbstractAssert;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** AssertJ assertions for gates and decisions. Import {@code assertThat} beside AssertJ's own. */
public final class GateAssertions {

    private GateAssertions() {}

    /** Assertions on what a gate, usually {@code gate.forUser(..)}, allows. A failure has the explanation. */
    public static GateAssert assertThat(Gate gate) {
        return new GateAssert(gate);
    }

    /** Assertions on a decision. */
    public static DecisionAssert assertThat(@Nullable Decision decision) {
        return new DecisionAssert(decision);
    }

    /** Assertions on a gate. */
    @SuppressWarnings("NullAway") // It misreads the nullable varargs of the compiled Gate.
    public static final class GateAssert extends AbstractAssert<GateAssert, Gate> {

        private GateAssert(Gate gate) {
            super(gate, GateAssert.class);
        }

        /** The user has the ability. */
        public GateAssert allows(String ability, @Nullable Object... arguments) {
            Explanation explanation = isNotNull().actual.explain(ability, arguments);
            if (explanation.decision().denied()) {
                throw failure("Expected the check to allow, but it denied.%n%s", explanation);
            }
            return this;
        }

        /** The user lacks the ability. It fails if nothing answered because the name is misspelt or the model forgotten. */
        public GateAssert denies(String ability, @Nullable Object... arguments) {
            Explanation explanation = isNotNull().actual.explain(ability, arguments);
            if (explanation.decision().allowed()) {
                throw failure("Expected the check to deny, but it allowed.%n%s", explanation);
            }
            if (isAnswered(explanation)) {
                return this;
            }
            if (isMisspelt(ability)) {
                throw failure("The check denied only because no rule has this name.%n%s", explanation);
            }
            List<Rule> named = rulesNamed(ability);
            if (!named.isEmpty() && named.stream().noneMatch(rule -> isFor(rule, arguments))) {
                throw failure(
                        "The check denied only because no rule of this name is for its first argument. Pass a model that "
                                + "one of these is for: %s. If having no rule is the point, assert on inspect(..).%n%s",
                        named.stream().map(Rule::declaredAt).collect(Collectors.joining(", ")), explanation);
            }
            return this;
        }

        private static boolean isAnswered(Explanation explanation) {
            return explanation.steps().stream()
                    .anyMatch(step -> step.opinion() != null && !step.source().equals("default"));
        }

        private boolean isMisspelt(String ability) {
            Set<String> known = actual.rules().stream().map(Rule::ability).collect(Collectors.toSet());
            return rulesNamed(ability).isEmpty()
                    && !Names.didYouMean(Names.camel(ability), known).isEmpty();
        }

        private List<Rule> rulesNamed(String ability) {
            String name = Names.camel(ability);
            return actual.rules().stream()
                    .filter(rule -> rule.ability().equals(name))
                    .toList();
        }

        /** A lazy reference may stand for a subclass, so a supertype of the rule's model will do. */
        private static boolean isFor(Rule rule, @Nullable Object[] arguments) {
            Class<?> model = rule.modelType();
            Object first = arguments.length == 0 ? null : Proxies.STANDARD.unwrap(arguments[0]);
            if (model == null || first == null) {
                return model == null;
            }
            Class<?> given = first instanceof Class<?> type ? type : ClassUtils.getUserClass(first);
            return model.isAssignableFrom(given) || given.isAssignableFrom(model);
        }

        /**
         * A query returned each row on which the user has the ability, once, and no other.
         *
         * @param all the rows of the table, of which there must be some
         * @param listed what the scoped query returned
         * @param id tells rows apart, and names them in a failure
         */
        public <T> GateAssert listsWhatItAllows(
                String ability, Iterable<? extends T> all, Iterable<? extends T> listed, Function<? super T, ?> id) {
            List<String> faults = new ListComparison<T>(isNotNull().actual, ability, id).faults(all, listed);
            if (!faults.isEmpty()) {
                throw failure(
                        "Expected the list to have exactly the rows that %s allows.%n%s",
                        Names.quote(ability), String.join("\n", faults));
            }
            if (isMisspelt(ability)) {
                for (T row : all) {
                    Explanation explanation = actual.explain(ability, row);
                    if (!isAnswered(explanation)) {
                        throw failure(
                                "The list and the check agree only because no rule has this name.%n%s", explanation);
                    }
                }
            }
            return this;
        }
    }

    /** Assertions on a decision. */
    public static final class DecisionAssert extends AbstractAssert<DecisionAssert, Decision> {

        @SuppressWarnings("NullAway") // Every assertion fails on null, which is a rule's "no opinion".
        private DecisionAssert(@Nullable Decision decision) {
            super(decision, DecisionAssert.class);
        }

        /** It allows. */
        public DecisionAssert isAllowed() {
            return expect(isNotNull().actual.allowed(), "to allow");
        }

        /** It denies. */
        public DecisionAssert isDenied() {
            return expect(isNotNull().actual.denied(), "to deny");
        }

        /** It has this HTTP status. */
        public DecisionAssert hasStatus(int status) {
            return expect(isNotNull().actual.status() == status, "to have the status " + status);
        }

        /** It has exactly this message. */
        public DecisionAssert hasMessage(String message) {
            return expect(message.equals(isNotNull().actual.message()), "to have the message " + Names.quote(message));
        }

        /** It has this code. */
        public DecisionAssert hasCode(String code) {
            return expect(code.equals(isNotNull().actual.code()), "to have the code " + Names.quote(code));
        }

        private DecisionAssert expect(boolean holds, String expectation) {
            if (!holds) {
                throw failure("Expected the decision %s, but it was: %s", expectation, actual);
            }
            return this;
        }
    }

    /** Compares a query's rows with a check of each row. */
    private record ListComparison<T>(Gate gate, String ability, Function<? super T, ?> id) {

        List<String> faults(Iterable<? extends T> all, Iterable<? extends T> listed) {
            List<String> faults = new ArrayList<>();
            Map<Object, T> rows = new LinkedHashMap<>();
            for (T row : all) {
                if (rows.put(idOf(row), row) != null) {
                    faults.add(name(row) + " is among all rows twice. Give a key that tells rows apart.");
                }
            }
            if (rows.isEmpty()) {
                return List.of(
                        "There are no rows to check. Save some that the user may have, and some that they may not.");
            }
            Set<Object> inList = new HashSet<>();
            for (T row : listed) {
                if (!inList.add(idOf(row))) {
                    faults.add(name(row) + " is in the list more than once.");
                } else if (!rows.containsKey(idOf(row))) {
                    faults.add(name(row) + " is in the list, but not among all rows.");
                }
            }
            rows.forEach((key, row) -> {
                Explanation check = gate.explain(ability, row);
                if (check.decision().allowed() != inList.contains(key)) {
                    faults.add(name(row)
                            + (inList.contains(key)
                                    ? " is in the list, but its check denies:\n"
                                    : " is missing from the list, but its check allows:\n")
                            + check.toString().indent(2).stripTrailing());
                }
            });
            return faults;
        }

        private Object idOf(T row) {
            return Objects.requireNonNull(id.apply(row), "A row has no id. Save the rows before you compare them.");
        }

        private String name(T row) {
            return Names.of(ClassUtils.getUserClass(row)) + " " + idOf(row);
        }
    }
}
