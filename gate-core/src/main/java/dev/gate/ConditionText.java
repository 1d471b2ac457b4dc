package dev.gate;

import dev.gate.internal.getter.Values;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Writes a condition as one line. Long lists are cut short. */
final class ConditionText {

    private static final int MOST_SHOWN = 10;

    private ConditionText() {}

    static String of(Condition<?> condition) {
        if (condition instanceof Condition.Comparison<?> comparison) {
            return comparison.property() + " " + test(comparison);
        }
        if (condition instanceof Condition.Any<?> any) {
            return "any of " + any.collection() + " has (" + of(any.element()) + ")";
        }
        if (condition instanceof Condition.And<?> and) {
            return list(and.parts(), ConditionText::asPart, " and ");
        }
        if (condition instanceof Condition.Or<?> or) {
            return list(or.parts(), ConditionText::asPart, " or ");
        }
        if (condition instanceof Condition.Not<?> not) {
            return "not (" + of(not.negated()) + ")";
        }
        return condition.isConstant(true) ? "always" : "never";
    }

    private static String asPart(Condition<?> part) {
        return part instanceof Condition.And || part instanceof Condition.Or ? "(" + of(part) + ")" : of(part);
    }

    private static String test(Condition.Comparison<?> comparison) {
        String values = list(comparison.operands(), Values::show, ", ");
        return switch (comparison.operator()) {
            case IS -> "is " + values;
            case IN -> "in [" + values + "]";
            case IS_NULL -> "is null";
            case LESS_THAN -> "< " + values;
            case AT_MOST -> "<= " + values;
            case GREATER_THAN -> "> " + values;
            case AT_LEAST -> ">= " + values;
        };
    }

    private static <E> String list(List<E> items, Function<? super E, String> text, String separator) {
        return items.stream().limit(MOST_SHOWN).map(text).collect(Collectors.joining(separator))
                + (items.size() > MOST_SHOWN ? separator + (items.size() - MOST_SHOWN) + " more" : "");
    }
}
