package dev.gate.spring.internal.model;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ObjectUtils;
import org.springframework.util.ReflectionUtils;

/** The models that were loaded for the checks of one request or one call. Each is loaded once. */
public final class LoadedModels {

    private final ModelLoader loader;
    private final Map<List<?>, Object> models = new HashMap<>();
    private final Map<List<?>, List<Object>> searches = new HashMap<>();
    private final Set<List<?>> missing = new HashSet<>();
    private final Set<Row> rows = new HashSet<>();

    public LoadedModels(ModelLoader loader) {
        this.loader = loader;
    }

    /** One model for each id, in order, up to the first id that names none. */
    public List<Object> findLeading(Class<?> model, List<@Nullable Object> ids) {
        fetchTogether(model, ids);
        List<Object> all = new ArrayList<>();
        for (Object id : ids) {
            Object found = find(model, id);
            if (found == null) {
                break;
            }
            all.add(found);
        }
        return all;
    }

    /** The models of those ids that name one. */
    public List<Object> findAll(Class<?> model, List<@Nullable Object> ids) {
        fetchTogether(model, ids);
        List<Object> all = new ArrayList<>();
        for (Object id : ids) {
            Object found = find(model, id);
            if (found != null) {
                all.add(found);
            }
        }
        return all;
    }

    ModelLoader loader() {
        return loader;
    }

    boolean knows(Class<?> model, @Nullable Object id) {
        return models.containsKey(keyOf(model, id));
    }

    /** Takes the outcome of a lookup that was made ahead. */
    void note(Class<?> model, Object id, @Nullable Object found) {
        if (found == null) {
            missing.add(keyOf(model, id));
        } else {
            keep(keyOf(model, id), found);
        }
    }

    /** The result of a search for ids, which runs only if no equal one has. */
    public List<Object> once(List<?> search, Supplier<List<Object>> ids) {
        return searches.computeIfAbsent(search, key -> ids.get());
    }

    private @Nullable Object find(Class<?> model, @Nullable Object id) {
        List<?> key = keyOf(model, id);
        Object found = models.get(key);
        if (found == null && !missing.contains(key)) {
            found = loader.find(model, id);
            if (found != null) {
                keep(key, found);
            }
        }
        return found;
    }

    // What this misses is asked for by itself, since the database may take an id for equal that Java does not.
    private void fetchTogether(Class<?> model, List<@Nullable Object> ids) {
        if (ids.size() > 1) {
            List<@Nullable Object> open = new ArrayList<>(ids);
            open.removeIf(id -> knows(model, id));
            loader.findTogether(model, open).forEach((id, found) -> keep(keyOf(model, id), found));
        }
    }

    private List<?> keyOf(Class<?> model, @Nullable Object id) {
        return Arrays.asList(model, loader.keyOf(model, id));
    }

    private void keep(List<?> key, Object found) {
        models.put(key, found);
        // Noted now, since binding may change the instance's id.
        loader.rowOf(found).ifPresent(rows::add);
    }

    /** The loaded rows that an object of this class could be saved to. */
    public List<Row> rowsOf(Class<?> model) {
        return rows.stream().filter(row -> row.fits(model)).toList();
    }

    /** Refuses a form whose field of this name holds another id than the one by which the model was loaded. */
    public void refuseAnotherId(Class<?> model, Object id, Object form, String name) {
        Field field = ModelLoader.isValue(form.getClass()) ? null : ReflectionUtils.findField(form.getClass(), name);
        if (field != null) {
            ReflectionUtils.makeAccessible(field);
            Object bound = ReflectionUtils.getField(field, form);
            if (bound != null && !keyOf(model, bound).equals(keyOf(model, id))) {
                throw ModelLoader.notFound();
            }
        }
    }

    /** Refuses an entity that the client filled with the id of a stored row, beside the one that was loaded. */
    public void refuseAnotherRow(@Nullable Object bound) {
        refuseAnotherRow(bound, false);
    }

    /** With {@code evenIfNew}, an id that no row has is refused too, so that the answer does not tell which ids exist. */
    public void refuseAnotherRow(@Nullable Object bound, boolean evenIfNew) {
        Row row = loader.rowOf(ObjectUtils.unwrapOptional(bound)).orElse(null);
        List<Row> own = row == null ? List.of() : rowsOf(row.type());
        if (row == null
                || own.isEmpty()
                || own.stream().anyMatch(each -> each.id().equals(row.id()))) {
            return;
        }
        // A primitive id is 0 where the client has sent none.
        boolean given = !(row.id() instanceof Number number && number.doubleValue() == 0);
        if ((evenIfNew && given) || loader.exists(row)) {
            throw ModelLoader.notFound();
        }
    }
}
