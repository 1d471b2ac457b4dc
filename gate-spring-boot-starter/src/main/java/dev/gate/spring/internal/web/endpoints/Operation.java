package dev.gate.spring.internal.web.endpoints;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Requests that an endpoint answers.
 *
 * @param methods empty for all
 */
public record Operation(List<String> methods, String pattern) {

    private static final List<String> ALL = List.of("GET", "POST", "PUT", "PATCH", "DELETE");

    public static Operation of(String method, String pattern) {
        return new Operation(List.of(method), pattern);
    }

    static Operation any(String pattern) {
        return new Operation(List.of(), pattern);
    }

    /** Whether each of these requests meets a route whose description passes the test. */
    public boolean isCoveredBy(ConfiguredRoutes routes, Predicate<String> suitable) {
        // A route for one level does not cover a pattern for all levels.
        List<String> depths = Stream.of(pattern, pattern.replaceAll("\\*\\*|\\{\\*[^}]*}", "*/*"))
                .distinct()
                .toList();
        return (methods.isEmpty() ? ALL : methods)
                .stream()
                        .allMatch(method -> depths.stream()
                                .allMatch(path -> routes.describeFor(List.of(method), List.of(path)).stream()
                                        .anyMatch(suitable)));
    }

    @Override
    public String toString() {
        return methods.isEmpty() ? pattern : String.join("|", methods) + " " + pattern;
    }
}
