package dev.gate.internal.reading;

import dev.gate.internal.getter.Accessor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The objects that one condition is about to be tested on. When the test of one needs a query, that query serves them
 * all. Each {@code way} leads from any of them to the value at hand.
 */
public record Peers(Answers answers, @Nullable LazyRelations lazy, Supplier<List<Object>> objects) {

    /** The owner, or a copy of it, from which the property can be read. */
    public Object readable(Object owner, Accessor property, Function<Object, @Nullable Object> way) {
        return lazy == null ? owner : answers.readable(lazy, owner, property, () -> follow(objects.get(), way));
    }

    public boolean contains(StoredValues<?> set, Object value, Function<Object, @Nullable Object> way) {
        return answers.contains(set, value, () -> follow(objects.get(), way));
    }

    /** The elements of the collections that the way leads to. */
    public Peers elements(Function<Object, @Nullable Object> way) {
        Function<Object, @Nullable Object> copy =
                object -> way.apply(object) instanceof Collection<?> elements ? new ArrayList<>(elements) : null;
        return new Peers(
                answers,
                lazy,
                () -> follow(objects.get(), copy).stream()
                        .<Object>flatMap(elements -> ((Collection<?>) elements).stream())
                        .filter(Objects::nonNull)
                        .toList());
    }

    /** Where the way leads from each object. It leaves out one that fails, whose own check will meet the failure. */
    public static List<Object> follow(List<Object> objects, Function<Object, @Nullable Object> way) {
        return objects.stream()
                .flatMap(object -> {
                    try {
                        return Stream.ofNullable(way.apply(object));
                    } catch (RuntimeException ofAnotherModel) {
                        return Stream.empty();
                    }
                })
                .toList();
    }
}
