package dev.gate.spring.internal.relationships;

import dev.gate.Property;
import dev.gate.ValueSet;
import dev.gate.internal.getter.Values;
import dev.gate.internal.reading.Answers;
import dev.gate.internal.reading.StoredValues;
import dev.gate.spring.internal.queries.KeyWalk;
import dev.gate.spring.internal.unsupported.HibernateMetadata;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** {@code Subqueries.reachable}. */
record Reachable<V>(ValueSet<?> start, Links links) implements EntityKeys<V>, KeyWalk {

    @Override
    public Class<?> entity() {
        return links.entity();
    }

    @Override
    public Property<?, ?> from() {
        return links.from();
    }

    @Override
    public Property<?, ?> to() {
        return links.to();
    }

    @Override
    public boolean isIn(HibernateMetadata unit) {
        return unit.describes(links.units().of(entity()).factory());
    }

    @Override
    public Class<?> type() {
        return links.to().type();
    }

    @Override
    public List<Object> all() {
        return links.walk(List.copyOf(start.values())).values();
    }

    @Override
    public Set<Object> among(List<Object> values, Answers answers) {
        // The way back from an ancestor would be its whole tree, and the way up from the start is one line for each.
        if (links.leadToOneEach()) {
            return answers.once(
                    List.of(this), () -> all().stream().map(Values::key).collect(Collectors.toSet()));
        }
        // Sets that differ only in their start, as those of readers and of writers do, share the way back.
        Links back = links.reversed();
        Walk walk = answers.once(List.of(back, values), () -> back.walk(values));
        return walk.keysLeadingTo(answers.among(start, walk.values()));
    }

    @Override
    public String toString() {
        return "(" + StoredValues.show(start) + " and onwards " + links + ")";
    }
}
