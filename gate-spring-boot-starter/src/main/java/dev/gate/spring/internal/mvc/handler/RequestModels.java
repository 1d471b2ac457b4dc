package dev.gate.spring.internal.mvc.handler;

import dev.gate.spring.internal.method.ModelSource;
import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.internal.model.Row;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ObjectUtils;
import org.springframework.web.servlet.HandlerMapping;

/** The models that one request has loaded, so that its routes, its checks and its handler see the same instances. */
public final class RequestModels implements ModelSource {

    private static final String ATTRIBUTE = RequestModels.class.getName();

    private final ModelLoader loader;
    private final HttpServletRequest request;

    public RequestModels(ModelLoader loader, HttpServletRequest request) {
        this.loader = loader;
        this.request = request;
    }

    @Override
    public Object load(Class<?> model, @Nullable Object id) {
        Map<List<?>, Object> loaded = loaded().models();
        List<?> key = Arrays.asList(model, loader.keyOf(model, id));
        Object found = loaded.get(key);
        if (found == null) {
            found = loader.load(model, id);
            loaded.put(key, found);
            // Noted now, since binding may change the instance's id.
            loader.rowOf(found).ifPresent(loaded().rows()::add);
        }
        return found;
    }

    /** The loaded rows that an object of this class could be saved to. */
    List<Row> rowsOf(Class<?> model) {
        return request.getAttribute(ATTRIBUTE) instanceof Loaded loaded
                ? loaded.rows().stream().filter(row -> row.fits(model)).toList()
                : List.of();
    }

    boolean hasId(@Nullable Object model) {
        return loader.rowOf(model).isPresent();
    }

    /** Refuses an entity that the client filled with the id of a stored row, beside the one that was loaded. */
    void refuseAnotherRow(@Nullable Object bound) {
        Row row = loader.rowOf(ObjectUtils.unwrapOptional(bound)).orElse(null);
        if (row != null) {
            List<Row> rows = rowsOf(row.type());
            if (!rows.isEmpty() && rows.stream().noneMatch(own -> own.id().equals(row.id())) && loader.exists(row)) {
                throw ModelLoader.notFound();
            }
        }
    }

    private Loaded loaded() {
        if (request.getAttribute(ATTRIBUTE) instanceof Loaded loaded) {
            return loaded;
        }
        Loaded none = new Loaded(new HashMap<>(), new HashSet<>());
        request.setAttribute(ATTRIBUTE, none);
        return none;
    }

    @Override
    public @Nullable String variable(String name) {
        return variables().get(name) instanceof String value ? value : null;
    }

    Map<?, ?> variables() {
        return request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE) instanceof Map<?, ?> variables
                ? variables
                : Map.of();
    }

    private record Loaded(Map<List<?>, Object> models, Set<Row> rows) {}
}
