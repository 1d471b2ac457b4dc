package dev.gate.spring.internal.bindings;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.startup.Findings;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Warns of a path that has no variable for a model's parent, but has others, one of which may be meant for it.
 *
 * @param variables those of the path
 * @param loaded the classes that are loaded for the path, by the names of their keys
 */
public record MissingParents(Bindings bindings, List<String> variables, Map<String, Class<?>> loaded) {

    /** Looks at the model, and at each of its ancestors that the path names. */
    public void warn(Class<?> model, String name, String place, Findings findings) {
        Class<?> child = model;
        boolean inPath = true;
        for (Class<?> parent : bindings.ancestorsOf(model)) {
            boolean named = Bindings.variablesOf(parent).stream().anyMatch(variables::contains);
            List<String> further = furtherThan(child);
            if (inPath && !named && !further.isEmpty()) {
                findings.warning(
                        "missing-parent", name + "." + Names.of(child), place + ": " + advice(child, parent, further));
            }
            child = parent;
            inPath = named;
        }
    }

    /** The variables that stand neither for the model nor for one below it. */
    private List<String> furtherThan(Class<?> model) {
        return variables.stream()
                .filter(variable -> classesOf(variable)
                        .noneMatch(type -> model.isAssignableFrom(type)
                                || bindings.ancestorsOf(type).contains(model)))
                .toList();
    }

    private Stream<Class<?>> classesOf(String variable) {
        return Stream.concat(
                Stream.ofNullable(loaded.get(variable)),
                bindings.children().stream()
                        .filter(child -> Bindings.variablesOf(child).contains(variable)));
    }

    private static String advice(Class<?> child, Class<?> parent, List<String> further) {
        List<String> names = Bindings.variablesOf(parent);
        return Names.of(child) + " is bound within " + Names.of(parent) + ", and the path has "
                + further.stream().map(variable -> "{" + variable + "}").collect(Collectors.joining(", "))
                + " but no variable for that parent, so Gate cannot check that the model belongs to it.\n"
                + "Call the parent's variable {"
                + names.get(0) + "} or {" + names.get(1) + "}.";
    }
}
