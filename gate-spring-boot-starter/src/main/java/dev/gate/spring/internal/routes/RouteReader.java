package dev.gate.spring.internal.routes;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.paths.PathRule;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/**
 * Turns settings into routes.
 *
 * @param servletPath the dispatcher servlet's prefix; empty when it is at the root
 */
record RouteReader(String servletPath, @Nullable ClassLoader classes) {

    /** Throws an {@link IllegalArgumentException} that starts with the key. */
    Route read(String name, RouteSettings settings) {
        String key = "gate.routes." + name;
        String path = required(key, "path", settings.getPath(), "/reports/**");
        String ability = required(key, "ability", settings.getAbility(), "view-reports");
        PathRule rule = PathRule.of(key, settings.getMethods(), "", path);
        if (!servletPath.isEmpty() && (path + "/").startsWith(servletPath + "/")) {
            throw new IllegalArgumentException(key + ".path: " + Names.quote(path)
                    + " starts with spring.mvc.servlet.path, so it would miss its handlers. Leave out " + servletPath
                    + ", as a request mapping does.");
        }
        Class<?> model = settings.getModel() == null ? null : model(key, settings.getModel());
        String id = settings.getId();
        if (id != null && model == null) {
            throw new IllegalArgumentException(
                    key + ": there is an id but no model.\nSay what to load, as in model: com.acme.Post.");
        }
        if (id != null
                && !Pattern.compile("\\{" + Pattern.quote(id) + "[:}]")
                        .matcher(path)
                        .find()) {
            throw new IllegalArgumentException(key + ".id: the path " + Names.quote(path) + " has no variable {" + id
                    + "}. Name one that it has, or add this one.");
        }
        // A file system, or the application's own mappings, may ignore case.
        return new Route(
                key,
                new PathRule(rule.methods(), PathRule.inAnyCase(rule.pattern())),
                ability,
                model,
                id,
                settings.getGuard());
    }

    private static String required(String key, String name, @Nullable String value, String example) {
        if (value == null || value.isBlank()) {
            throw new IllegalArgumentException(
                    key + ": there is no " + name + ". Add one, as in " + name + ": " + example + ".");
        }
        return value;
    }

    private Class<?> model(String key, String name) {
        try {
            return ClassUtils.forName(name, classes);
        } catch (ClassNotFoundException | LinkageError e) {
            throw new IllegalArgumentException(
                    key + ".model: there is no class " + Names.quote(name)
                            + ". Give its full name, as in com.acme.Post.",
                    e);
        }
    }
}
