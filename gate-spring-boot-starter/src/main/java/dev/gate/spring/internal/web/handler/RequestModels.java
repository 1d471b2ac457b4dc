package dev.gate.spring.internal.web.handler;

import dev.gate.spring.internal.authorize.ModelSource;
import dev.gate.spring.internal.model.LoadedModels;
import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.internal.model.Row;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;

/** The models that one request has loaded, so that its routes, its checks and its handler see the same instances. */
public record RequestModels(ModelLoader loader, HttpServletRequest request) implements ModelSource {

    private static final String ATTRIBUTE = RequestModels.class.getName();

    @Override
    public Object load(Class<?> model, @Nullable Object id) {
        return loaded().load(model, id);
    }

    @Override
    public List<@Nullable Object> idsIn(String variable, Class<?> model) {
        String text = variable(variable);
        return text != null
                        && request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE)
                                instanceof HandlerMethod handler
                ? new PathKeys(loader, model, text).asTakenBy(handler, variable)
                : Collections.singletonList(text);
    }

    /** The loaded rows that an object of this class could be saved to. */
    List<Row> rowsOf(Class<?> model) {
        return request.getAttribute(ATTRIBUTE) instanceof LoadedModels loaded ? loaded.rowsOf(model) : List.of();
    }

    boolean hasLoaded() {
        return request.getAttribute(ATTRIBUTE) != null;
    }

    boolean hasId(@Nullable Object model) {
        return loader.rowOf(model).isPresent();
    }

    public LoadedModels loaded() {
        if (request.getAttribute(ATTRIBUTE) instanceof LoadedModels loaded) {
            return loaded;
        }
        LoadedModels none = new LoadedModels(loader);
        request.setAttribute(ATTRIBUTE, none);
        return none;
    }

    @Nullable
    String variable(String name) {
        return variables().get(name) instanceof String value ? value : null;
    }

    /** The URI variables of the handler's path. */
    public Map<?, ?> variables() {
        return request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE) instanceof Map<?, ?> variables
                ? variables
                : Map.of();
    }

    /** The path pattern that led to the handler; empty where Spring MVC has found none. */
    public String pattern() {
        return request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE) instanceof String pattern
                ? pattern
                : "";
    }
}
