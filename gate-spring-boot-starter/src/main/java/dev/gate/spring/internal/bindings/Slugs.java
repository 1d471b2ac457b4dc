package dev.gate.spring.internal.bindings;

import dev.gate.Condition;
import dev.gate.Gate;
import dev.gate.spring.internal.model.ModelLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.util.ClassUtils;

/** Finds the rows that may have a slug: with JPA for an entity, and otherwise with the repository's own finder. */
final class Slugs {

    /** So many more rows than slugs are read. With still more, the slugs name no row. */
    private static final int SPARE_ROWS = 100;

    private static final boolean JPA = ClassUtils.isPresent(
                    "jakarta.persistence.EntityManagerFactory", Slugs.class.getClassLoader())
            && ClassUtils.isPresent("org.springframework.orm.jpa.JpaTransactionManager", Slugs.class.getClassLoader());

    private final ListableBeanFactory beans;
    private final Supplier<ModelLoader> loader;
    private final Map<Class<?>, Optional<EntityTable>> tables = new ConcurrentHashMap<>();

    Slugs(ListableBeanFactory beans, Supplier<ModelLoader> loader) {
        this.beans = beans;
        this.loader = loader;
    }

    /** Empty if the class is no JPA entity. */
    Optional<EntityTable> tableOf(Class<?> model) {
        // Looking may create beans, which computeIfAbsent would do under a lock.
        Optional<EntityTable> table = tables.get(model);
        if (table == null) {
            table = JPA ? EntityTable.of(model, beans) : Optional.empty();
            tables.put(model, table);
        }
        return table;
    }

    /** The ids of all rows in the scope that have one of the values, and perhaps of others. */
    List<Object> candidates(BoundClass bound, Attribute slug, Set<Object> values, @Nullable Scope scope) {
        EntityTable table = tableOf(bound.model()).orElse(null);
        List<Object> ids = new ArrayList<>();
        if (table == null) {
            values.stream()
                    .flatMap(value -> loader.get().findBy(bound.model(), slug.name(), slug.type(), value).stream())
                    .map(loader.get()::idOf)
                    .filter(Objects::nonNull)
                    .forEach(ids::add);
            return ids;
        }
        for (List<Object> some : ModelLoader.inBatches(List.copyOf(values))) {
            int most = some.size() + SPARE_ROWS;
            List<Object> found = table.ids(slug, some, scope, null, most + 1);
            // Tenants may share a slug. The user means the row that her scoped repository shows.
            Optional<String> ability =
                    found.size() > some.size() ? loader.get().scopeOf(bound.model()) : Optional.empty();
            if (ability.isPresent()) {
                Condition<?> visible = beans.getBean(Gate.class).scope(ability.get(), bound.model());
                List<Object> own = table.ids(slug, some, scope, visible, most + 1);
                found = own.isEmpty() ? found : own;
            }
            if (found.size() > most) {
                throw ModelLoader.notFound();
            }
            ids.addAll(found);
        }
        return ids;
    }
}
