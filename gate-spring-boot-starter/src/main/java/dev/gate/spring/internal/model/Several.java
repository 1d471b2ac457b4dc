package dev.gate.spring.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.util.ObjectUtils;

/** Looks into what holds several ids or models: an array, an {@link Iterable} or an {@link Optional}, at any depth. */
public final class Several {

    // A type may hold itself, as a Path does.
    private static final int DEPTH = 8;

    private Several() {}

    public static boolean areHeldBy(Class<?> type) {
        return type.isArray() || Iterable.class.isAssignableFrom(type);
    }

    /** Whether it is a plain container. Any other {@link Iterable} may be a model, as an order that iterates its lines is. */
    public static boolean isContainer(Class<?> type) {
        return type.isArray() || type == Optional.class || Collection.class.isAssignableFrom(type);
    }

    /** Whether it holds values that Gate does not read, since that would use them up, or could mean keys or values. */
    public static boolean areHiddenIn(Class<?> type) {
        return Map.class.isAssignableFrom(type)
                || BaseStream.class.isAssignableFrom(type)
                || Iterator.class.isAssignableFrom(type)
                || Enumeration.class.isAssignableFrom(type);
    }

    /** The declared type of what is innermost. That is the type itself if it holds nothing. */
    public static Class<?> contentOf(ResolvableType type) {
        ResolvableType content = type;
        for (int depth = 0; depth < DEPTH; depth++) {
            if (content.isArray()) {
                content = content.getComponentType();
            } else if (content.toClass() == Optional.class) {
                content = content.getGeneric();
            } else if (Iterable.class.isAssignableFrom(content.toClass())) {
                content = content.as(Iterable.class).getGeneric();
            }
        }
        return content.toClass();
    }

    /**
     * What is innermost, in order.
     *
     * @param whole the values that count as one, whatever they hold
     */
    public static List<@Nullable Object> in(@Nullable Object holder, Predicate<Object> whole) {
        List<@Nullable Object> found = new ArrayList<>();
        collect(holder, whole, 0, found);
        return found;
    }

    private static void collect(
            @Nullable Object value, Predicate<Object> whole, int depth, List<@Nullable Object> found) {
        Iterable<?> held = value == null || depth == DEPTH ? null : heldBy(value);
        if (value == null || held == null || whole.test(value)) {
            found.add(value);
        } else {
            held.forEach(each -> collect(each, whole, depth + 1, found));
        }
    }

    /** What is directly inside; null if it is no holder. */
    public static @Nullable Iterable<?> heldBy(Object value) {
        if (value instanceof Optional<?> optional) {
            return optional.stream().toList();
        }
        if (value instanceof Iterable<?> iterable) {
            return iterable;
        }
        return value.getClass().isArray() ? Arrays.asList(ObjectUtils.toObjectArray(value)) : null;
    }
}
