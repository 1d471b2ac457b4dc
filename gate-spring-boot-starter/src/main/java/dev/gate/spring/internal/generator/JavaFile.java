package dev.gate.spring.internal.generator;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** The imports of one source file. The first class to ask gets a simple name, and its namesakes are written in full. */
final class JavaFile {

    private final String packageName;
    private final Map<String, String> bySimpleName = new HashMap<>();
    private final Set<String> imports = new TreeSet<>();
    private final Set<String> staticImports = new TreeSet<>();

    JavaFile(String packageName) {
        this.packageName = packageName;
    }

    String packageName() {
        return packageName;
    }

    /** Keeps the name for a class of this file's package. */
    void reserve(String simpleName) {
        name(inPackage(simpleName));
    }

    String name(Class<?> type) {
        return name(Objects.requireNonNull(type.getCanonicalName()));
    }

    String name(String fullName) {
        String simpleName = fullName.substring(fullName.lastIndexOf('.') + 1);
        if (!bySimpleName.computeIfAbsent(simpleName, free -> fullName).equals(fullName)) {
            return fullName;
        }
        if (!fullName.equals(inPackage(simpleName))) {
            imports.add(fullName);
        }
        return simpleName;
    }

    /** The type of a variable. An inner class stays raw, since its outer class may be generic too. */
    String type(Class<?> type) {
        int parameters = type.getTypeParameters().length;
        return parameters == 0 || isInner(type)
                ? name(type)
                : name(type) + "<" + String.join(", ", Collections.nCopies(parameters, "?")) + ">";
    }

    static boolean isInner(Class<?> type) {
        return type.isMemberClass() && !Modifier.isStatic(type.getModifiers());
    }

    void importStatic(String member) {
        staticImports.add(member);
    }

    String around(String body) {
        return List.of(
                        packageName.isEmpty() ? "" : "package " + packageName + ";\n",
                        lines("import static ", staticImports),
                        lines("import ", imports),
                        body)
                .stream()
                .filter(section -> !section.isEmpty())
                .collect(joining("\n"));
    }

    private static String lines(String prefix, Set<String> names) {
        return names.stream().map(name -> prefix + name + ";\n").collect(joining());
    }

    private String inPackage(String simpleName) {
        return packageName.isEmpty() ? simpleName : packageName + "." + simpleName;
    }
}
