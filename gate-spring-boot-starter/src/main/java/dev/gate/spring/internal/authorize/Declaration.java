package dev.gate.spring.internal.authorize;

import dev.gate.internal.names.Names;
import dev.gate.spring.Authorize;
import dev.gate.spring.AuthorizeResource;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One annotation that applies to a method, as it was written.
 *
 * @param resource whether it is an {@link AuthorizeResource}, which finds the instance of its model by convention
 * @param namesFrom the method whose parameter names it refers to: the one that carries the annotation
 * @param named whether the annotation names the ability, which otherwise comes from the name of the method
 */
public record Declaration(
        String ability,
        List<String> args,
        @Nullable Class<?> model,
        @Nullable String id,
        @Nullable String guard,
        boolean resource,
        Method namesFrom,
        boolean named) {

    private static final Map<String, String> ABILITY_BY_METHOD = Map.of(
            "index", "viewAny", "list", "viewAny", "show", "view", "store", "create", "edit", "update", "destroy",
            "delete");

    static Declaration of(Authorize annotation, Method namesFrom) {
        String value = annotation.value();
        Class<?> model = annotation.model();
        return new Declaration(
                value.isEmpty() ? abilityOf(namesFrom) : value,
                List.of(annotation.arg()),
                model == void.class ? null : model,
                given(annotation.id()),
                given(annotation.guard()),
                false,
                namesFrom,
                !value.isEmpty());
    }

    static Declaration of(AuthorizeResource annotation, Method handler) {
        return new Declaration(
                abilityOf(handler),
                List.of(),
                annotation.value(),
                null,
                given(annotation.guard()),
                true,
                handler,
                false);
    }

    /** The annotation, for messages. */
    public String text() {
        return resource ? written() + ", asking for \"" + ability + "\"," : written();
    }

    /** The annotation, and the ability that it asks for. */
    public String summary() {
        return written() + ": " + ability;
    }

    private String written() {
        if (resource) {
            return "@AuthorizeResource(" + Names.of(Objects.requireNonNull(model)) + ".class)";
        }
        List<String> attributes = new ArrayList<>();
        if (model != null) {
            attributes.add("model = " + Names.of(model) + ".class");
        }
        if (id != null) {
            attributes.add("id = " + Names.quote(id));
        }
        if (!args.isEmpty()) {
            String names = args.stream().map(Names::quote).collect(Collectors.joining(", "));
            attributes.add("arg = " + (args.size() == 1 ? names : "{" + names + "}"));
        }
        if (guard != null) {
            attributes.add("guard = " + Names.quote(guard));
        }
        if (named) {
            attributes.add(0, (attributes.isEmpty() ? "" : "value = ") + Names.quote(ability));
        }
        return "@Authorize" + (attributes.isEmpty() ? "" : "(" + String.join(", ", attributes) + ")");
    }

    boolean infersItsModel() {
        return args.isEmpty() && (model == null || resource);
    }

    private static String abilityOf(Method method) {
        return ABILITY_BY_METHOD.getOrDefault(Names.of(method), Names.of(method));
    }

    private static @Nullable String given(String attribute) {
        return attribute.isEmpty() ? null : attribute;
    }
}
