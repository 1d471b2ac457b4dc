package dev.gate.spring.internal.relationships;

import dev.gate.Condition;
import dev.gate.Property;
import dev.gate.ValueSet;
import dev.gate.internal.getter.Values;
import dev.gate.internal.kotlin.ValueClass;
import dev.gate.internal.reading.Answers;
import dev.gate.internal.reading.ListedValues;
import dev.gate.spring.internal.queries.KeyQueries;
import dev.gate.spring.internal.queries.KeySelection;
import dev.gate.spring.internal.queries.Translation;
import dev.gate.spring.internal.unsupported.HibernateMetadata;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** {@code Subqueries.select}. */
record Selection<V>(PersistenceUnits units, Class<?> entity, Property<?, Object> key, Condition<?> where)
        implements EntityKeys<V>, KeySelection {

    @Override
    public Class<?> type() {
        return key.type();
    }

    @Override
    public boolean isIn(HibernateMetadata unit) {
        return unit.describes(units.of(entity).factory());
    }

    @Override
    public List<Object> all() {
        return read(List.of(), key, List.of(where), Map.of(), PersistenceUnit.ALL);
    }

    @Override
    public Set<Object> among(List<Object> values, Answers answers) {
        Set<Object> found = new HashSet<>();
        for (List<Object> some : EntityKeys.inStatements(values, type())) {
            Condition<?> candidates = key.in(ValueSet.of(some));
            int most = some.size() == 1 ? 1 : PersistenceUnit.ALL;
            read(List.of(), key, List.of(candidates, where), narrowed(candidates, answers), most)
                    .forEach(value -> found.add(Values.key(value)));
        }
        return found;
    }

    /** A set that cannot be a subquery is not read whole: it is asked about the values that the candidates' rows have. */
    private Map<ValueSet<?>, List<Object>> narrowed(Condition<?> candidates, Answers answers) {
        Map<ValueSet<?>, List<Object>> known = new HashMap<>();
        setsToRead(where, List.of())
                .forEach(use -> known.computeIfAbsent(use.set(), set -> new ArrayList<>())
                        .addAll(answers.among(
                                use.set(),
                                read(
                                        use.collections(),
                                        use.property(),
                                        List.of(candidates),
                                        Map.of(),
                                        PersistenceUnit.ALL))));
        return known;
    }

    private static Stream<Use> setsToRead(Condition<?> condition, List<Property<?, ?>> collections) {
        if (condition instanceof Condition.Comparison<?> comparison) {
            ValueSet<?> set = comparison.valueSet();
            boolean inSql = set instanceof ListedValues<?>
                    || (set instanceof Selection<?> inner
                            && setsToRead(inner.where, List.of()).findAny().isEmpty());
            return set == null || inSql ? Stream.empty() : Stream.of(new Use(collections, comparison.property(), set));
        }
        if (condition instanceof Condition.Any<?> any) {
            List<Property<?, ?>> deeper = new ArrayList<>(collections);
            deeper.add(any.collection());
            return setsToRead(any.element(), deeper);
        }
        if (condition instanceof Condition.Not<?> not) {
            return setsToRead(not.negated(), collections);
        }
        return Translation.partsOf(condition).stream().flatMap(part -> setsToRead(part, collections));
    }

    private List<Object> read(
            List<Property<?, ?>> collections,
            Property<?, ?> property,
            List<Condition<?>> conditions,
            Map<ValueSet<?>, List<Object>> known,
            int most) {
        PersistenceUnit unit = units.of(entity);
        KeyQueries queries = new KeyQueries(entity, unit.factory().getCriteriaBuilder());
        return unit.read(queries.values(collections, property, conditions, known), most).stream()
                .map(row -> ValueClass.as(property.type(), row.get(0)))
                .toList();
    }

    @Override
    public String toString() {
        return "(" + key + " where " + where + ")";
    }

    /** A comparison with a set, inside these collections. */
    private record Use(List<Property<?, ?>> collections, Property<?, ?> property, ValueSet<?> set) {}
}
