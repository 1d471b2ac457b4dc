package dev.gate.spring.internal.guard.chains;

import dev.gate.spring.guard.GuardSettings;
import dev.gate.spring.internal.guard.GuardRegistry;
import dev.gate.spring.internal.guard.NamedGuard;
import dev.gate.spring.internal.paths.PathMatching;
import dev.gate.spring.internal.paths.PathRule;
import dev.gate.spring.internal.paths.TrailingSlashes;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.http.server.PathContainer;

/** A guard's {@code paths} and {@code permit}. */
public record GuardPaths(String servletPath, List<PathRule> covered, List<PathRule> permitted) {

    /** Throws an {@link IllegalArgumentException} that names the key. */
    static GuardPaths of(String guard, GuardSettings settings, String servletPath) {
        String key = "gate.guards." + guard;
        List<PathRule> covered = settings.getPaths().stream()
                .map(path -> PathRule.of(key + ".paths", List.of(), servletPath, path.strip()))
                .toList();
        List<PathRule> permitted = new ArrayList<>();
        for (String entry : settings.getPermit()) {
            List<String> words = List.of(entry.strip().split("\\s+", 2));
            permitted.add(PathRule.of(
                    key + ".permit", words.subList(0, words.size() - 1), servletPath, words.get(words.size() - 1)));
        }
        return new GuardPaths(servletPath, covered, List.copyOf(permitted));
    }

    /** The paths that each guard covers, by the guard's name. */
    public static Map<String, List<PathRule>> coveredBy(GuardRegistry guards) {
        Map<String, List<PathRule>> covered = new LinkedHashMap<>();
        for (NamedGuard named : guards.all()) {
            if (named instanceof RequestGuard guard) {
                covered.put(guard.name(), guard.paths().covered());
            }
        }
        return covered;
    }

    /** The fixed start of the first path, without a trailing slash: {@code /admin} for {@code /admin/**}. */
    public String base() {
        if (covered.isEmpty()) {
            return "";
        }
        return asConfigured(covered.get(0)).replaceFirst("/[^/]*[*{?].*$", "").replaceFirst("/$", "");
    }

    String asConfigured(PathRule rule) {
        return rule.pattern().getPatternString().substring(servletPath.length());
    }

    /** Only a path as it is written is open, and only if whatever else it may be read as is open too. */
    boolean permits(HttpServletRequest request, PathMatching matching) {
        if (permitted.stream().noneMatch(rule -> rule.matches(request))) {
            return false;
        }
        PathContainer path = PathRule.pathOf(request);
        List<PathContainer> readings = matching.readings(path, request, servletPath);
        return opensAll(readings, request)
                || (path.value().endsWith("/")
                        && opensAll(TrailingSlashes.restored(readings), request)
                        && matching.slashes().get().standsAlone(path));
    }

    private boolean opensAll(List<PathContainer> readings, HttpServletRequest request) {
        return readings.stream()
                .skip(1)
                .allMatch(path ->
                        permitted.stream().anyMatch(rule -> rule.takes(request.getMethod()) && opens(rule, path)));
    }

    // An entry that names the slash means that path, whatever serves it.
    private static boolean opens(PathRule rule, PathContainer path) {
        return rule.pattern().matches(path)
                || (rule.pattern().getPatternString().endsWith("/")
                        && rule.pattern().matches(PathContainer.parsePath(path.value() + "/")));
    }
}
