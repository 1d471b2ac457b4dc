package dev.gate.spring.internal.queries;

import dev.gate.Condition;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hibernate.metamodel.mapping.MappingType;
import org.jspecify.annotations.Nullable;

/**
 * Parts of a junction that one {@code exists} can answer, which a database then plans as a join. They compare values
 * behind the same to-one relations, with no negation, so each is false where those lead nowhere.
 *
 * @param path leads through those relations; null for a part that stands alone
 */
record SharedJoins(@Nullable AttributePath path, List<Condition<?>> parts) {

    static List<SharedJoins> among(List<? extends Condition<?>> parts, MappingType start) {
        Map<Object, SharedJoins> groups = new LinkedHashMap<>();
        for (Condition<?> part : parts) {
            AttributePath path = pathOf(part, start);
            groups.computeIfAbsent(
                            path == null ? new Object() : path.joins(), key -> new SharedJoins(path, new ArrayList<>()))
                    .parts
                    .add(part);
        }
        return List.copyOf(groups.values());
    }

    private static @Nullable AttributePath pathOf(Condition<?> condition, MappingType start) {
        if (condition instanceof Condition.Comparison<?> comparison) {
            AttributePath path = AttributePath.toValue(comparison.property(), start);
            return comparison.operator() == Condition.Operator.IS_NULL
                            || path.joins().isEmpty()
                    ? null
                    : path;
        }
        List<SharedJoins> groups = among(Translation.partsOf(condition), start);
        return groups.size() == 1 ? groups.get(0).path : null;
    }
}
