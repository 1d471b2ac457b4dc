package dev.gate.spring.internal.web.handler;

import dev.gate.internal.invoke.Signatures;
import dev.gate.spring.internal.authorize.ModelSource;
import dev.gate.spring.internal.bindings.Bindings;
import dev.gate.spring.internal.bindings.BoundModels;
import dev.gate.spring.internal.model.LoadedModels;
import dev.gate.spring.internal.model.ModelKeys;
import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.internal.model.Row;
import dev.gate.spring.internal.model.Several;
import dev.gate.spring.internal.web.Handlers;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.util.StringUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;

/** The models that one request has loaded, so that its routes, its checks and its handler see the same instances. */
public record RequestModels(Bindings bindings, HttpServletRequest request) implements ModelSource {

    private static final String ATTRIBUTE = RequestModels.class.getName();

    ModelLoader loader() {
        return bindings.loader();
    }

    @Override
    public List<Object> load(Class<?> model, List<@Nullable Object> keys) {
        return under(this::keysOf).load(model, keys);
    }

    /** The request's models, under the ancestors that a route's path names. */
    public BoundModels under(BoundModels.Path path) {
        return new BoundModels(bindings, loaded(), path);
    }

    /** The model of a value that the request has under this name. */
    Object load(Class<?> model, String name, @Nullable Object value) {
        return load(model, Collections.singletonList(bindings.key(model, name, value)))
                .get(0);
    }

    /** The model that a URI variable names. There is none where the handler takes it for more than one row. */
    Object theModel(String variable, Class<?> type) {
        List<Object> named = load(type, idsIn(variable, type));
        long rows = named.stream()
                .map(model -> loader().rowOf(model).map(Object.class::cast).orElse(model))
                .distinct()
                .count();
        if (rows != 1) {
            throw ModelLoader.notFound();
        }
        return named.get(0);
    }

    /** The keys in those variables of the handler's path that are named after the class. */
    public List<@Nullable Object> keysOf(Class<?> ancestor) {
        List<@Nullable Object> keys = new ArrayList<>();
        for (String variable : Bindings.variablesOf(ancestor)) {
            if (variable(variable) != null) {
                keys.addAll(idsIn(variable, ancestor));
            }
        }
        return keys;
    }

    /**
     * The ids in each reading that the handler has of the variable, so that a check and the handler mean the same rows.
     * Where it has none, the text is the id.
     */
    @Override
    public List<@Nullable Object> idsIn(String variable, Class<?> model) {
        String text = variable(variable);
        Object matched = request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE);
        if (text == null || !(matched instanceof HandlerMethod handler)) {
            return Collections.singletonList(bindings.key(model, variable, text));
        }
        ModelKeys keys = loader().keysOf(model);
        // Finding the model attribute methods takes time, and they can change the reading only in these cases.
        Stream<MethodParameter> parameters = keys.areTwo() || bindings.isSlug(model, variable) || text.contains(",")
                ? Handlers.parametersAround(handler)
                : Stream.of(handler.getMethodParameters());
        List<@Nullable Object> ids = new ArrayList<>();
        parameters
                .filter(parameter -> variable.equals(Handlers.variableOf(parameter)))
                .forEach(parameter -> read(parameter, text, keys, ids));
        if (ids.isEmpty()) {
            ids.add(text);
        }
        // Spring Data REST takes the primary key, unless a lookup of its own makes it a slug. Both rows must pass.
        if (keys.areTwo() && Handlers.isDataRest(handler) && keys.isPrimaryKey(keys.idType())) {
            Object id = loader().asValue(text, keys.idType());
            if (id != null && loader().exists(new Row(model, id))) {
                ids.add(id);
            }
        }
        ids.replaceAll(id -> bindings.key(model, variable, id));
        return ids.stream().distinct().toList();
    }

    /** The loaded rows that an object of this class could be saved to. */
    List<Row> rowsOf(Class<?> model) {
        return request.getAttribute(ATTRIBUTE) instanceof LoadedModels loaded ? loaded.rowsOf(model) : List.of();
    }

    boolean hasLoaded() {
        return request.getAttribute(ATTRIBUTE) != null;
    }

    boolean hasId(@Nullable Object model) {
        return loader().rowOf(model).isPresent();
    }

    LoadedModels loaded() {
        return loadedFor(request, loader());
    }

    /** What the request has loaded so far. */
    public static LoadedModels loadedFor(HttpServletRequest request, ModelLoader loader) {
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

    private void read(MethodParameter parameter, String text, ModelKeys keys, List<@Nullable Object> ids) {
        Class<?> type = parameter.nestedIfOptional().getNestedParameterType();
        boolean several = Several.areHeldBy(type) && !type.isAssignableFrom(keys.model()) && !keys.isOneId(type);
        Class<?> content =
                Signatures.boxed(several ? Several.contentOf(ResolvableType.forMethodParameter(parameter)) : type);
        // A number is no slug, even where it cannot be the primary key either.
        boolean typed = keys.isPrimaryKey(content)
                || (bindings.cover(keys.model()) && (Number.class.isAssignableFrom(content) || content == UUID.class));
        for (String part : several ? split(text) : List.of(text)) {
            ids.add(typed ? loader().asValue(part, content) : part);
        }
    }

    /** As Spring makes a list out of one text. */
    static List<String> split(String text) {
        return Arrays.stream(StringUtils.commaDelimitedListToStringArray(text))
                .map(String::trim)
                .toList();
    }
}
