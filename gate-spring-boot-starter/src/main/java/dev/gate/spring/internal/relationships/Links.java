package dev.gate.spring.internal.relationships;

import dev.gate.Property;
import dev.gate.internal.kotlin.ValueClass;
import dev.gate.spring.internal.queries.KeyQueries;
import jakarta.persistence.Tuple;
import java.util.List;

/** An entity's rows, each as a link from one key to another. */
record Links(PersistenceUnits units, Class<?> entity, Property<?, Object> from, Property<?, Object> to) {

    static final int MAX_STEPS = 1_000;
    static final int MAX_ROWS = 500_000;

    Links reversed() {
        return new Links(units, entity, to, from);
    }

    boolean leadToOneEach() {
        return queries().isId(from);
    }

    /** The database finds the links a stride ahead. Java follows them, and so decides what is equal and what is a cycle. */
    Walk walk(List<Object> start) {
        int stride = queries().stride(from, to);
        Walk walk = new Walk();
        List<Object> level = walk.arriveAt(start);
        for (int steps = 0; !level.isEmpty(); steps++) {
            if (steps > MAX_STEPS) {
                throw refusal("is longer than " + MAX_STEPS + " steps");
            }
            if (steps % stride == 0) {
                EntityKeys.inStatements(level, from.type()).forEach(some -> readAhead(some, walk));
            }
            level = walk.stepFrom(level);
        }
        return walk;
    }

    private void readAhead(List<Object> level, Walk walk) {
        List<Tuple> rows = units.of(entity).read(queries().links(from, to, level), MAX_ROWS + 1);
        rows.forEach(row -> walk.link(ValueClass.as(from.type(), row.get(0)), ValueClass.as(to.type(), row.get(1))));
        if (rows.size() > MAX_ROWS || walk.links() > MAX_ROWS) {
            throw refusal("passes more than " + MAX_ROWS + " rows");
        }
    }

    private KeyQueries queries() {
        return new KeyQueries(entity, units.of(entity).factory().getCriteriaBuilder());
    }

    private IllegalStateException refusal(String reason) {
        return new IllegalStateException("The walk " + this + " " + reason + ", so Gate refuses it. "
                + "Store what each row inherits in a table of its own, and read that with select(..).");
    }

    @Override
    public String toString() {
        return "from " + from + " to " + to;
    }
}
