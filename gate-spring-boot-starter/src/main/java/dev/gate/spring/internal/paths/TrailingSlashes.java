package dev.gate.spring.internal.paths;

import java.util.List;
import org.springframework.http.server.PathContainer;
import org.springframework.util.StringUtils;
import org.springframework.web.util.pattern.PathPattern;

/** Tells when {@code /a/} is a path of its own, and when it may reach the handler or the file of {@code /a}. */
public final class TrailingSlashes {

    /** For an application that matches paths loosely in other ways, or has no mappings to ask. */
    static final TrailingSlashes IGNORED = new TrailingSlashes(List.of());

    private final List<List<PathPattern>> handlers;
    private final List<List<PathPattern>> withSlash;

    /** @param handlers the patterns of each handler */
    TrailingSlashes(List<List<PathPattern>> handlers) {
        this.handlers = handlers;
        this.withSlash = handlers.stream()
                .filter(patterns -> patterns.stream()
                        .map(PathPattern::getPatternString)
                        .anyMatch(pattern -> pattern.endsWith("/") || pattern.endsWith("/*")))
                .toList();
    }

    /** Whether handlers are mapped to the path with its slash, and none of them also without it. */
    public boolean hasOwnHandler(PathContainer path) {
        List<List<PathPattern>> found = matching(withSlash, path);
        return !found.isEmpty() && matching(found, trimmed(path)).isEmpty();
    }

    /** Whether the path is not just another way to a handler or a file that lacks the slash. */
    public boolean standsAlone(PathContainer path) {
        if (equals(IGNORED)) {
            return false;
        }
        PathContainer trimmed = trimmed(path);
        return !matching(handlers, path).isEmpty()
                || (matching(handlers, trimmed).isEmpty() && StringUtils.getFilenameExtension(trimmed.value()) == null);
    }

    /** The readings of a path, with the slash that it has. */
    public static List<PathContainer> restored(List<PathContainer> readings) {
        return readings.stream()
                .map(path -> path.value().endsWith("/") ? path : PathContainer.parsePath(path.value() + "/"))
                .toList();
    }

    private static PathContainer trimmed(PathContainer path) {
        return PathContainer.parsePath(StringUtils.trimTrailingCharacter(path.value(), '/'));
    }

    private static List<List<PathPattern>> matching(List<List<PathPattern>> handlers, PathContainer path) {
        return handlers.stream()
                .filter(patterns -> patterns.stream().anyMatch(pattern -> pattern.matches(path)))
                .toList();
    }
}
