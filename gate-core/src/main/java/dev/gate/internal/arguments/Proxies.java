package dev.gate.internal.arguments;

import dev.gate.internal.kotlin.Kotlin;
import dev.gate.internal.reading.LazyRelations;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Knows the kinds of proxy that stand for another object. */
public final class Proxies {

    public static final Proxies NONE = new Proxies(List.of());

    /** What every gate knows: Kotlin's {@code Post::class} stands for the Java class. */
    public static final Proxies STANDARD = Kotlin.KCLASS == null ? NONE : NONE.with(Kotlin.KCLASS, Kotlin::javaClass);

    private static final int DEEPEST = 32;

    private final List<Kind<?>> kinds;
    private final @Nullable LazyRelations lazy;

    private Proxies(List<Kind<?>> kinds) {
        this.kinds = kinds;
        this.lazy = kinds.stream()
                .map(Kind::target)
                .filter(LazyRelations.class::isInstance)
                .map(LazyRelations.class::cast)
                .findFirst()
                .orElse(null);
    }

    /** What loads the relations of models, if they come from a database. */
    public @Nullable LazyRelations lazy() {
        return lazy;
    }

    public <P> Proxies with(Class<P> marker, Function<? super P, ?> target) {
        List<Kind<?>> more = new ArrayList<>(kinds);
        more.add(new Kind<>(marker, target));
        return new Proxies(List.copyOf(more));
    }

    /** The object that a proxy stands for, through any proxies in between; anything else as it is. */
    public @Nullable Object unwrap(@Nullable Object candidate) {
        Object current = candidate;
        for (int depth = 0; depth < DEEPEST; depth++) {
            Object target = unwrapOnce(current);
            if (target == current) {
                return current;
            }
            current = target;
        }
        throw new IllegalStateException("Proxies stand for each other without end. "
                + "Have each function given to unwrapProxies(..) return the object behind its proxy.");
    }

    private @Nullable Object unwrapOnce(@Nullable Object candidate) {
        for (int i = 0; i < kinds.size(); i++) {
            Kind<?> kind = kinds.get(i);
            if (candidate != null && kind.marker().isInstance(candidate)) {
                Object target = kind.targetOf(candidate);
                if (target != candidate) {
                    return target;
                }
            }
        }
        return candidate;
    }

    public boolean includes(Class<?> type) {
        return kinds.stream().anyMatch(kind -> kind.marker().isAssignableFrom(type));
    }

    /** The same for each of the {@link Arguments} of a check. */
    public @Nullable Object unwrapAll(@Nullable Object given) {
        return Arguments.count(given) == 1
                ? unwrap(given)
                : Arguments.given(
                        Arguments.all(given).stream().map(this::unwrap).toArray());
    }

    private record Kind<P>(Class<P> marker, Function<? super P, ?> target) {

        @Nullable
        Object targetOf(Object proxy) {
            return target.apply(marker.cast(proxy));
        }
    }
}
