package dev.gate.spring.internal.guard.token;

import dev.gate.spring.internal.guard.JsonStrings;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The JSON array in a row's {@code abilities}. */
final class AbilityList {

    // Every loop is possessive, so that a long list cannot overflow the stack.
    private static final String SPACE = "[ \\t\\r\\n]*+";
    private static final String STRING = JsonStrings.STRING.pattern();
    private static final Pattern ARRAY =
            Pattern.compile(SPACE + "\\[" + SPACE + STRING + SPACE + "(?:," + SPACE + STRING + SPACE + ")*+]" + SPACE);

    private AbilityList() {}

    /** Anything but an array of nothing but strings has no entries. */
    static List<String> parse(@Nullable String json) {
        if (json == null || !ARRAY.matcher(json).matches()) {
            return List.of();
        }
        return JsonStrings.STRING
                .matcher(json)
                .results()
                .map(entry -> JsonStrings.unquote(entry.group()))
                .toList();
    }

    static String write(Collection<String> abilities) {
        return abilities.stream().map(JsonStrings::quote).collect(Collectors.joining(",", "[", "]"));
    }
}
