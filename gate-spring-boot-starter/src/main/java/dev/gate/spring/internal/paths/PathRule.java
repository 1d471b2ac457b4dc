package dev.gate.spring.internal.paths;

import dev.gate.internal.names.Names;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collection;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.Environment;
import org.springframework.http.server.PathContainer;
import org.springframework.http.server.RequestPath;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;
import org.springframework.web.util.pattern.PatternParseException;

/**
 * A path pattern, for some methods or for all. {@code GET} includes {@code HEAD}, which reaches the same handler.
 */
public record PathRule(Set<String> methods, PathPattern pattern) {

    public static final Set<String> METHODS =
            Set.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "TRACE");

    /**
     * Throws an {@link IllegalArgumentException} that starts with the key.
     *
     * @param servletPath the prefix of the dispatcher servlet, which configured paths leave out as mappings do
     */
    public static PathRule of(String key, Collection<String> methods, String servletPath, String path) {
        Set<String> names = new HashSet<>();
        for (String method : methods) {
            String name = method.strip().toUpperCase(Locale.ROOT);
            if (!METHODS.contains(name)) {
                throw new IllegalArgumentException(
                        key + ": " + Names.quote(method) + " is not an HTTP method. The methods are: "
                                + String.join(", ", new TreeSet<>(METHODS)) + ".");
            }
            names.add(name);
        }
        if (names.contains("GET")) {
            names.add("HEAD");
        }
        PathSyntax.verify(key, path);
        try {
            return new PathRule(Set.copyOf(names), PathPatternParser.defaultInstance.parse(servletPath + path));
        } catch (PatternParseException e) {
            throw new IllegalArgumentException(
                    key + ": " + Names.quote(path) + " is not a valid path pattern. Write it as in a request mapping. "
                            + e.getMessage(),
                    e);
        }
    }

    /** The dispatcher servlet's prefix; empty when it is at the root. */
    public static String servletPath(Environment environment) {
        return prefix(environment, "spring.mvc.servlet.path");
    }

    /** A property that holds a prefix, without its trailing slash. */
    public static String prefix(Environment environment, String property) {
        return environment.getProperty(property, "").strip().replaceFirst("/\\*?$", "");
    }

    public static PathPattern inAnyCase(PathPattern pattern) {
        PathPatternParser parser = new PathPatternParser();
        parser.setCaseSensitive(false);
        return parser.parse(pattern.getPatternString());
    }

    /** Parsed anew, since a path that MVC has cached in the request is stale after a forward. */
    public static PathContainer pathOf(HttpServletRequest request) {
        return RequestPath.parse(request.getRequestURI(), request.getContextPath())
                .pathWithinApplication();
    }

    /** A made-up request may have no method. */
    public boolean takes(@Nullable String method) {
        return methods.isEmpty() || (method != null && methods.contains(method));
    }

    public boolean matches(HttpServletRequest request) {
        return takes(request.getMethod()) && pattern.matches(pathOf(request));
    }
}
