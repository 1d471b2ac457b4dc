package dev.gate.spring.internal.guard.web;

import dev.gate.spring.guard.GuardSettings;
import java.util.ArrayList;
import java.util.List;

/** A guard's {@code paths} and {@code permit}. */
public record GuardPaths(String servletPath, List<PathRule> covered, List<PathRule> permitted) {

    /** Throws an {@link IllegalArgumentException} that names the key. */
    public static GuardPaths of(String guard, GuardSettings settings, String servletPath) {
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

    /** The fixed start of the first path, without a trailing slash: {@code /admin} for {@code /admin/**}. */
    public String base() {
        if (covered.isEmpty()) {
            return "";
        }
        String pattern = covered.get(0).pattern().getPatternString().substring(servletPath.length());
        return pattern.replaceFirst("/[^/]*[*{?].*$", "").replaceFirst("/$", "");
    }
}
