package dev.gate.spring.internal.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ObjectUtils;

/** The models that were loaded for the checks of one request or one call. Each is loaded once. */
public final class LoadedModels {

    private final ModelLoader loader;
    private final Map<List<?>, Object> models = new HashMap<>();
    private final Set<Row> rows = new HashSet<>();

    public LoadedModels(ModelLoader loader) {
        this.loader = loader;
    }

    public Object load(Class<?> model, @Nullable Object id) {
        List<?> key = Arrays.asList(model, loader.keyOf(model, id));
        Object found = models.get(key);
        if (found == null) {
            found = loader.load(model, id);
            models.put(key, found);
            // Noted now, since binding may change the instance's id.
            loader.rowOf(found).ifPresent(rows::add);
        }
        return found;
    }

    /** The loaded rows that an object of this class could be saved to. */
    public List<Row> rowsOf(Class<?> model) {
        return rows.stream().filter(row -> row.fits(model)).toList();
    }

    /** Refuses an entity that the client filled with the id of a stored row, beside the one that was loaded. */
    public void refuseAnotherRow(@Nullable Object bound) {
        Row row = loader.rowOf(ObjectUtils.unwrapOptional(bound)).orElse(null);
        if (row != null) {
            List<Row> own = rowsOf(row.type());
            if (!own.isEmpty() && own.stream().noneMatch(each -> each.id().equals(row.id())) && loader.exists(row)) {
                throw ModelLoader.notFound();
            }
        }
    }
}
