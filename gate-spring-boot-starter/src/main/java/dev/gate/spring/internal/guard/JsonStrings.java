package dev.gate.spring.internal.guard;

import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and writes the strings of RFC 8259, since an application need have no JSON library. */
public final class JsonStrings {

    /** One string with its quotes. The loop is possessive, so that a long one cannot overflow the stack. */
    public static final Pattern STRING =
            Pattern.compile("\"(?:[^\"\\\\\\x00-\\x1f]|\\\\[\"\\\\/bfnrt]|\\\\u\\p{XDigit}{4})*+\"");

    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:u(....)|(.))");

    private JsonStrings() {}

    /** The text of what {@link #STRING} has matched. */
    public static String unquote(String string) {
        return ESCAPE.matcher(string.substring(1, string.length() - 1))
                .replaceAll(escape -> Matcher.quoteReplacement(String.valueOf(
                        escape.group(1) != null
                                ? (char) HexFormat.fromHexDigits(escape.group(1))
                                : "\"\\/\b\f\n\r\t".charAt("\"\\/bfnrt".indexOf(escape.group(2))))));
    }

    /** In ASCII, which a column of any character set holds at one byte each. */
    public static String quote(String text) {
        StringBuilder json = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c > '~') {
                json.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                json.append(c == '"' || c == '\\' ? "\\" : "").append(c);
            }
        }
        return json.append('"').toString();
    }
}
