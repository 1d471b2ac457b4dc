package dev.gate.spring.internal.paths;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The variables of path patterns. */
public final class UriVariables {

    private static final Pattern VARIABLE = Pattern.compile("\\{\\*?([^/{}:]+)(?::(?:\\{[^/]+?}|[^/{}])+)?}");

    private UriVariables() {}

    public static List<String> of(String pattern) {
        return VARIABLE.matcher(pattern).results().map(found -> found.group(1)).toList();
    }

    static String replace(String pattern, String value) {
        return VARIABLE.matcher(pattern).replaceAll(value);
    }

    /** The variable that another pattern has in the place of the given one. */
    public static @Nullable String counterpart(String pattern, String variable, String other) {
        List<String> theirs = List.of(other.split("/"));
        List<String> ours = List.of(pattern.split("/"));
        for (int i = 0; i < ours.size(); i++) {
            if (of(ours.get(i)).contains(variable)) {
                // Behind a leading wildcard, a pattern is anchored at its end.
                int at = pattern.startsWith("/**/") ? theirs.size() - (ours.size() - i) : i;
                List<String> there = at >= 0 && at < theirs.size() ? of(theirs.get(at)) : List.of();
                int position = of(ours.get(i)).indexOf(variable);
                return position < there.size() ? there.get(position) : null;
            }
        }
        return null;
    }
}
