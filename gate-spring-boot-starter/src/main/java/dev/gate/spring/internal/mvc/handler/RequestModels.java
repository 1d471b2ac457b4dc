package dev.gate.spring.internal.mvc.handler;

import dev.gate.spring.internal.method.ModelSource;
import dev.gate.spring.internal.model.ModelLoader;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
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
        if (!(request.getAttribute(ATTRIBUTE) instanceof Loaded)) {
            request.setAttribute(ATTRIBUTE, new Loaded(new HashMap<>()));
        }
        Map<List<?>, Object> loaded = ((Loaded) request.getAttribute(ATTRIBUTE)).models();
        List<?> key = Arrays.asList(model, loader.keyOf(model, id));
        Object found = loaded.get(key);
        if (found == null) {
            found = loader.load(model, id);
            loaded.put(key, found);
        }
        return found;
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

    private record Loaded(Map<List<?>, Object> models) {}
}
