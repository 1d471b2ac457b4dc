package dev.gate.spring.internal.templates;

import dev.gate.Gate;
import dev.gate.internal.names.Names;
import dev.gate.spring.internal.check.ExpressionCheck;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.thymeleaf.context.IExpressionContext;
import org.thymeleaf.engine.AttributeName;
import org.thymeleaf.model.IAttribute;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.standard.expression.ExpressionSequenceUtils;
import org.thymeleaf.standard.expression.IStandardExpression;

/**
 * What the {@code gate:} attributes of one element ask.
 *
 * @param gate the gate, for the guard that the element names
 * @param on the expressions that give the arguments
 */
record ElementCheck(
        Gate gate,
        @Nullable String can,
        @Nullable String cannot,
        List<String> canAny,
        @Nullable Class<?> model,
        @Nullable String on) {

    static final String PREFIX = "gate";
    static final List<String> ATTRIBUTES = List.of("can", "cannot", "can-any", "on", "model", "guard");

    private static final List<String> QUESTIONS = List.of("can", "cannot", "can-any");
    private static final Pattern NO_NAME = Pattern.compile("^$|[,{'\"]");

    /**
     * Reads the element; {@code null} if it has nothing for Gate.
     *
     * @throws IllegalArgumentException if the attributes are wrong
     */
    static @Nullable ElementCheck of(IProcessableElementTag tag, Gate gate, @Nullable ClassLoader models) {
        Map<String, String> values = valuesOf(tag);
        if (values.isEmpty()) {
            return null;
        }
        if (QUESTIONS.stream().noneMatch(values::containsKey)) {
            throw new IllegalArgumentException("gate:on, gate:model and gate:guard check nothing by themselves."
                    + " Add gate:can, gate:cannot or gate:can-any to the same element.");
        }
        String guard = values.get("guard");
        String can = values.get("can");
        String cannot = values.get("cannot");
        String canAny = values.get("can-any");
        String model = values.get("model");
        return new ElementCheck(
                guard == null ? gate : gate.forGuard(guard),
                can == null ? null : ability(can),
                cannot == null ? null : ability(cannot),
                canAny == null
                        ? List.of()
                        : Stream.of(canAny.split(",", -1))
                                .map(ElementCheck::ability)
                                .toList(),
                model == null ? null : load(model, models),
                values.get("on"));
    }

    boolean passes(IExpressionContext context) {
        List<@Nullable Object> arguments = arguments(context);
        return (can == null || allows(can, arguments))
                && (cannot == null || !allows(cannot, arguments))
                && (canAny.isEmpty() || canAny.stream().anyMatch(ability -> allows(ability, arguments)));
    }

    // The gate refuses only a null that comes first, but here any null means a variable that is missing.
    private boolean allows(String ability, List<@Nullable Object> arguments) {
        return arguments.contains(null)
                ? gate.allows(ability, (Object) null)
                : new ExpressionCheck(gate, ability).allows(arguments.toArray());
    }

    private List<@Nullable Object> arguments(IExpressionContext context) {
        List<@Nullable Object> arguments = new ArrayList<>();
        if (model != null) {
            arguments.add(model);
        }
        if (on != null) {
            for (IStandardExpression expression : ExpressionSequenceUtils.parseExpressionSequence(context, on)) {
                arguments.add(expression.execute(context));
            }
        }
        return arguments;
    }

    private static Map<String, String> valuesOf(IProcessableElementTag tag) {
        Map<String, String> values = new HashMap<>();
        for (IAttribute attribute : tag.getAllAttributes()) {
            AttributeName parsed = attribute.getAttributeDefinition().getAttributeName();
            if (!PREFIX.equals(parsed.getPrefix())) {
                continue;
            }
            String name = parsed.getAttributeName();
            String written = attribute.getAttributeCompleteName();
            if (!ATTRIBUTES.contains(name)) {
                if (isPlainData(written, name) && !isArgument(attribute, tag)) {
                    continue;
                }
                throw new IllegalArgumentException(written + " is no attribute of Gate. "
                        + Names.didYouMean(name, ATTRIBUTES) + "It has: " + String.join(", ", ATTRIBUTES) + ".");
            }
            String value = Objects.requireNonNullElse(attribute.getValue(), "").strip();
            if (value.isEmpty()) {
                throw new IllegalArgumentException(written + " is empty. Give it a value, or remove it.");
            }
            if (values.put(name, value) != null) {
                throw new IllegalArgumentException("gate:" + name + " stands twice on the element. Remove one.");
            }
        }
        return values;
    }

    // Thymeleaf reads data-gate-number as gate:number, but a page may well have such an attribute of its own.
    private static boolean isPlainData(String written, String name) {
        return written.toLowerCase(Locale.ROOT).startsWith("data-")
                && !name.startsWith("can-")
                && !name.startsWith("cannot-")
                && Names.nearest(name, List.of("can", "cannot", "can-any", "model", "guard"))
                        .isEmpty();
    }

    // Nothing evaluates an expression in plain data, so beside a check it was meant as gate:on.
    private static boolean isArgument(IAttribute attribute, IProcessableElementTag tag) {
        return Objects.requireNonNullElse(attribute.getValue(), "").strip().startsWith("${")
                && QUESTIONS.stream().anyMatch(question -> tag.hasAttribute(PREFIX, question));
    }

    private static String ability(String text) {
        String name = text.strip();
        if (NO_NAME.matcher(name).find()) {
            throw new IllegalArgumentException(Names.quote(name) + " is not the plain name of an ability."
                    + " Only gate:can-any takes several; to compute one, use th:if with #gate.allows(..).");
        }
        return name;
    }

    private static Class<?> load(String model, @Nullable ClassLoader models) {
        try {
            return ClassUtils.forName(model, models);
        } catch (ClassNotFoundException unknown) {
            throw new IllegalArgumentException(
                    "gate:model=" + Names.quote(model) + " names no class."
                            + " Write its full name, such as com.acme.Post; for an instance, use gate:on.",
                    unknown);
        }
    }
}
