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
 * @param text the annotation, for messages
 */
public record Declaration(
        String ability,
        List<String> args,
        @Nullable Class<?> model,
        @Nullable String id,
        @Nullable String guard,
        boolean resource,
        Method namesFrom,
        String text) {

    private static final Map<String, String> ABILITY_BY_METHOD = Map.of(
            "index", "viewAny", "list", "viewAny", "show", "view", "store", "create", "edit", "update", "destroy",
            "delete");

    static Declaration of(Authorize annotation, Method namesFrom) {
        String value = annotation.value();
        List<String> args = List.of(annotation.arg());
        Class<?> model = annotation.model() == void.class ? null : annotation.model();
        String id = given(annotation.id());
        String guard = given(annotation.guard());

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
        if (!value.isEmpty()) {
            attributes.add(0, (attributes.isEmpty() ? "" : "value = ") + Names.quote(value));
        }
        String text = "@Authorize" + (attributes.isEmpty() ? "" : "(" + String.join(", ", attributes) + ")");
        return new Declaration(
                value.isEmpty() ? abilityOf(namesFrom) : value, args, model, id, guard, false, namesFrom, text);
    }

    static Declaration of(AuthorizeResource annotation, Method handler) {
        String ability = abilityOf(handler);
        String text = "@AuthorizeResource(" + Names.of(annotation.value()) + ".class), asking for \"" + ability + "\",";
        return new Declaration(
                ability, List.of(), annotation.value(), null, given(annotation.guard()), true, handler, text);
    }

    boolean infersItsModel() {
        return args.isEmpty() && (model == null || resource);
    }

    /** The annotation, and the ability that it asks for. */
    public String summary() {
        return (resource ? "@AuthorizeResource(" + Names.of(Objects.requireNonNull(model)) + ".class)" : text) + ": "
                + ability;
    }

    private static String abilityOf(Method method) {
        return ABILITY_BY_METHOD.getOrDefault(method.getName(), method.getName());
    }

    private static @Nullable String given(String attribute) {
        return attribute.isEmpty() ? null : attribute;
    }
}
