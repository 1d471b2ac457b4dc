package dev.gate.spring.internal.check;

import dev.gate.Gate;
import dev.gate.internal.names.Names;
import dev.gate.spring.internal.model.Several;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * A check whose model comes from an expression, so that start-up knows nothing of its type. The gate would take a list or
 * an {@link Optional} for the model itself, and a hook could then allow what a restriction forbids for those in it.
 */
public record ExpressionCheck(Gate gate, String ability) {

    /** Whether the gate allows, for each model that the first argument holds. Holding none is a denial. */
    @SuppressWarnings("NullAway") // On JDK 17 it cannot read from a class file that varargs may hold nulls.
    public boolean allows(@Nullable Object[] arguments) {
        if (arguments.length == 0 || arguments[0] == null || isModel(arguments[0])) {
            return gate.allows(ability, arguments);
        }
        List<@Nullable Object> models = Several.in(arguments[0], held -> !isOpen(held.getClass()) || isModel(held));
        if (models.isEmpty() || models.stream().anyMatch(model -> model == null || !isModel(model))) {
            return gate.allows(ability, (Object) null);
        }
        return models.stream().allMatch(model -> {
            @Nullable Object[] about = arguments.clone();
            about[0] = model;
            return gate.allows(ability, about);
        });
    }

    private boolean isModel(Object value) {
        Class<?> type = value.getClass();
        return (!isOpen(type) && !isClosed(type)) || hasRuleFor(type);
    }

    private static boolean isOpen(Class<?> type) {
        return Several.isContainer(type)
                || (Iterable.class.isAssignableFrom(type) && type.getName().startsWith("org.springframework.data."));
    }

    // Reading a future would wait for it, and an entry could mean its key or its value.
    private static boolean isClosed(Class<?> type) {
        String name = type.getName();
        return Several.areHiddenIn(type)
                || Map.Entry.class.isAssignableFrom(type)
                || Future.class.isAssignableFrom(type)
                || CompletionStage.class.isAssignableFrom(type)
                || (name.startsWith("org.springframework.http.") && name.endsWith("Entity"));
    }

    private boolean hasRuleFor(Class<?> holder) {
        String name = Names.camel(ability);
        return gate.rules().stream()
                .filter(rule -> rule.ability().equals(name))
                .map(rule -> rule.modelType())
                .anyMatch(model -> model != null && model != Object.class && model.isAssignableFrom(holder));
    }
}
