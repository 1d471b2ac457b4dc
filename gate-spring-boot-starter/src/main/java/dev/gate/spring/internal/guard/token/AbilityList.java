package dev.gate.spring.internal.guard.token;

import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The JSON array in a row's {@code abilities}. An application need have no JSON library. */
final class AbilityList {

    // Every loop is possessive, so that a long list cannot overflow the stack.
    private static final String SPACE = "[ \\t\\r\\n]*+";
    private static final String STRING = "\"(?:[^\"\\\\\\x00-\\x1f]|\\\\[\"\\\\/bfnrt]|\\\\u\\p{XDigit}{4})*+\"";
    private static final Pattern ENTRY = Pattern.compile(STRING);
    private static final Pattern ARRAY =
            Pattern.compile(SPACE + "\\[" + SPACE + STRING + SPACE + "(?:," + SPACE + STRING + SPACE + ")*+]" + SPACE);

    private AbilityList() {}

    /** Anything but an array of nothing but strings has no entries. */
    static List<String> parse(@Nullable String json) {
        if (json == null || !ARRAY.matcher(json).matches()) {
            return List.of();
        }
        return ENTRY.matcher(json)
                .results()
                .map(entry -> JsonField.unquote(entry.group()))
                .toList();
    }

    /** In ASCII, which a column of any character set holds at one byte each. */
    static String write(Collection<String> abilities) {
        return abilities.stream().map(AbilityList::quote).collect(Collectors.joining(",", "[", "]"));
    }

    private static String quote(String ability) {
        StringBuilder json = new StringBuilder("\"");
        for (int i = 0; i < ability.length(); i++) {
            char c = ability.charAt(i);
            if (c < ' ' || c > '~') {
                json.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                json.append(c == '"' || c == '\\' ? "\\" : "").append(c);
            }
        }
        return json.append('"').toString();
    }
}
