package dev.gate.internal.tokens;

import dev.gate.internal.names.Names;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The most that a token may do. Each entry is {@code *}, an ability, {@code Post:update} or {@code Post:*}. The methods
 * take the models that have rules, which tell what {@code Post} means.
 */
public record Ceiling(Set<String> entries) {

    /** Whether a check of the ability, in camel case, is within the ceiling. */
    public boolean covers(String ability, @Nullable Class<?> modelType, Collection<Class<?>> models) {
        return entries.stream()
                .map(Entry::of)
                .anyMatch(entry -> entry.coversAbility(ability) && entry.coversModel(modelType, models));
    }

    /** Whether the other ceiling covers no check that this one does not. */
    public boolean includes(Ceiling other, Collection<Class<?>> models) {
        return other.entries.stream()
                .map(Entry::of)
                .allMatch(asked -> entries.stream().map(Entry::of).anyMatch(own -> own.includes(asked, models)));
    }

    /** Throws an {@link IllegalArgumentException} for an entry of a new token that cannot be meant. */
    public void verify(Collection<Class<?>> models) {
        for (String text : entries) {
            if (text == null || text.isBlank() || !text.equals(text.strip()) || text.endsWith(":")) {
                throw new IllegalArgumentException("A token cannot have the ability "
                        + (text == null ? "null" : Names.quote(text))
                        + ". Give \"*\", an ability such as \"view\", \"Post:update\" or \"Post:*\".");
            }
            List<Class<?>> named = Entry.of(text).named(models);
            if (named.size() > 1) {
                throw new IllegalArgumentException("A token cannot have the ability " + Names.quote(text)
                        + ", since several models have that name: "
                        + named.stream().map(Class::getName).sorted().toList()
                        + ". Give the ability without a model, or rename one of the classes.");
            }
        }
    }
}
