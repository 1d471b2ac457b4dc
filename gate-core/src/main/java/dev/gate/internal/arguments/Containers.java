package dev.gate.internal.arguments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Looks into collections, maps, arrays and optionals. Any other {@code Iterable} might be used up by it, or not end. */
public final class Containers {

    public static final String ADVICE = "Pass the model itself, or check several with authorizeEach(ability, models).";

    private Containers() {}

    public static boolean include(Class<?> type) {
        return Collection.class.isAssignableFrom(type)
                || Map.class.isAssignableFrom(type)
                || Object[].class.isAssignableFrom(type)
                || type == Optional.class;
    }

    /** The arguments, then all that they hold at any depth, with proxies unwrapped. */
    public static List<@Nullable Object> opened(List<@Nullable Object> arguments, Proxies proxies) {
        List<@Nullable Object> all = new ArrayList<>(arguments);
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (int i = 0; i < all.size(); i++) {
            Object next = all.get(i);
            if (next != null && include(next.getClass()) && seen.add(next)) {
                contentOf(next).forEach(element -> all.add(proxies.unwrap(element)));
            }
        }
        return all;
    }

    private static Collection<?> contentOf(Object container) {
        if (container instanceof Map<?, ?> map) {
            return List.of(map.keySet(), map.values());
        }
        if (container instanceof Optional<?> optional) {
            return optional.stream().toList();
        }
        return container instanceof Object[] array ? Arrays.asList(array) : (Collection<?>) container;
    }
}
