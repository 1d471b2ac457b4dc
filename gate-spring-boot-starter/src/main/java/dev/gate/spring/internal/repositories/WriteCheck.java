package dev.gate.spring.internal.repositories;

import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.Gate;
import dev.gate.internal.names.Names;
import dev.gate.internal.plan.Write;
import dev.gate.spring.GateDeniedException;
import dev.gate.spring.internal.identity.Scoping;
import dev.gate.spring.internal.queries.Footprint;
import dev.gate.spring.internal.queries.Translation;
import dev.gate.spring.internal.unsupported.LazyState;
import dev.gate.spring.internal.unsupported.MappedColumns;
import dev.gate.spring.internal.unsupported.RowWrite;
import dev.gate.spring.internal.unsupported.WriteEvents;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Root;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Supplier;
import org.hibernate.jpa.HibernateHints;
import org.hibernate.metamodel.mapping.EntityIdentifierMapping;
import org.jspecify.annotations.Nullable;

/** Denies a write of a row that does not meet the restrictions, as it was or as it will be. */
final class WriteCheck implements WriteEvents.Listener {

    private final Supplier<Gate> gate;
    private final Set<Class<?>> entities = new CopyOnWriteArraySet<>();

    WriteCheck(Supplier<Gate> gate) {
        this.gate = gate;
    }

    void cover(Class<?> entity) {
        entities.add(entity);
    }

    /** A lazy reference is of its relation's class, which may be a superclass of its row's. */
    boolean isAbout(Object entity) {
        Class<?> type = LazyState.classOf(entity);
        return entities.stream()
                .anyMatch(covered -> covered.isAssignableFrom(type)
                        || (type != entity.getClass() && type.isAssignableFrom(covered)));
    }

    @Override
    public boolean covers(Object entity) {
        return isAbout(entity) && !Scoping.ofThread().liftsWriteOf(entity);
    }

    @Override
    public void write(RowWrite write) {
        relink(write, List.of());
    }

    @Override
    public void relink(RowWrite write, List<String> columns) {
        write.judge(() -> {
            Condition<Object> restrictions = restrictionsOn(write.kind(), write.type());
            if (restrictions.equals(Condition.always())) {
                return;
            }
            Footprint read = new Footprint(restrictions, write.type(), write.mappings());
            requireUnread(read, columns, write.type());
            if (!read.isLocal()) {
                write.sendBatch();
            }
            if (write.isStored()) {
                Object was = write.asItWas(read.attributes());
                boolean met =
                        (was != null && read.isLocal()) ? restrictions.test(was) : isStoredWithin(restrictions, write);
                if (!met) {
                    deny(write, was);
                }
            }
            write.asItWillBe(read.attributes(), read.isLocal(), willBe -> {
                if (!restrictions.test(willBe)) {
                    deny(write, willBe);
                }
            });
        });
    }

    @SuppressWarnings("unchecked")
    Condition<Object> restrictionsOn(Write kind, Class<?> entity) {
        return (Condition<Object>) gate.get().scope(kind.question(), entity);
    }

    /** Denies a statement that sets one of these columns without showing Gate the row that it makes. */
    static void requireUnread(Footprint restrictions, Collection<String> columns, Class<?> entity) {
        restrictions.parts().stream()
                .flatMap(part -> MappedColumns.namesOf(part).stream())
                .filter(columns::contains)
                .findFirst()
                .ifPresent(column -> {
                    throw new GateDeniedException(
                            Decision.deny(),
                            null,
                            () -> "a statement sets " + column + ", which a restriction on " + Names.of(entity)
                                    + " reads. Load each row and set its own attribute, or do it in an @Unscoped method");
                });
    }

    private static boolean isStoredWithin(Condition<?> restrictions, RowWrite write) {
        CriteriaBuilder builder = write.entities().getCriteriaBuilder();
        CriteriaQuery<Integer> query = builder.createQuery(Integer.class);
        Root<?> row = query.from(write.type());
        query.select(builder.literal(1))
                .where(
                        builder.equal(row.get(EntityIdentifierMapping.ID_ROLE_NAME), write.id()),
                        Translation.of(restrictions, row, query, builder));
        return !write.entities()
                .createQuery(query)
                .setHint(HibernateHints.HINT_QUERY_PLAN_CACHEABLE, false)
                .getResultList()
                .isEmpty();
    }

    void denyAsHidden(RowWrite write) {
        write.judge(() -> deny(write, null));
    }

    /** The gate's own check gives the restriction's answer, and tells the listeners. */
    private void deny(RowWrite write, @Nullable Object row) {
        Decision answer = Decision.denyAsNotFound();
        try {
            if (row != null) {
                gate.get().authorize(write.kind().question(), row);
            }
        } catch (GateDeniedException denied) {
            answer = denied.decision();
        }
        String what = Names.quote(write.kind().ability()) + " of " + Names.of(write.type());
        GateDeniedException denied = new GateDeniedException(
                answer,
                null,
                () -> "the " + what + " is for a row that fails a restriction, or is hidden from the current user. "
                        + "If nobody is signed in, as in a job or at start-up, mark the method @Unscoped, or run it "
                        + "as a user with runAs or callAs");
        // A denial has no stack trace by default, and nothing else would tell which method has made the write.
        denied.setStackTrace(new Throwable().getStackTrace());
        throw denied;
    }
}
