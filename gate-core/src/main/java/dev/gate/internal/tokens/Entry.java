package dev.gate.internal.tokens;

import dev.gate.internal.names.Names;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a {@link Ceiling}.
 *
 * @param model a simple class name; null for any model, or none
 * @param ability in camel case, or {@code *}
 */
record Entry(@Nullable String model, String ability) {

    private static final String ANY = "*";

    /** Only a capital starts a model's name, so that free text such as {@code server:update} is one ability. */
    static Entry of(String text) {
        int colon = text.indexOf(':');
        return colon > 0 && Character.isUpperCase(text.codePointAt(0))
                ? new Entry(text.substring(0, colon), Names.camel(text.substring(colon + 1)))
                : new Entry(null, Names.camel(text));
    }

    boolean coversAbility(String asked) {
        return ability.equals(ANY) || ability.equals(asked);
    }

    /** A name that two of the models share covers nothing. */
    boolean coversModel(@Nullable Class<?> type, Collection<Class<?>> models) {
        if (model == null || type == null) {
            return model == null;
        }
        List<Class<?>> named = named(models);
        return named.isEmpty()
                ? isOrInheritsName(type)
                : named.size() == 1 && named.get(0).isAssignableFrom(type);
    }

    /** For a class without rules of its own, such as the subclass of a policy's model. */
    private boolean isOrInheritsName(@Nullable Class<?> type) {
        return type != null
                && (type.getSimpleName().equals(model)
                        || isOrInheritsName(type.getSuperclass())
                        || Stream.of(type.getInterfaces()).anyMatch(this::isOrInheritsName));
    }

    boolean includes(Entry other, Collection<Class<?>> models) {
        if (!coversAbility(other.ability)) {
            return false;
        }
        List<Class<?>> named = other.named(models);
        return model == null || model.equals(other.model) || (named.size() == 1 && coversModel(named.get(0), models));
    }

    List<Class<?>> named(Collection<Class<?>> models) {
        return models.stream()
                .filter(type -> type.getSimpleName().equals(model))
                .toList();
    }
}
