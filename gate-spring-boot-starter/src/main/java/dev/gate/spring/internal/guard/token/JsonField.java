package dev.gate.spring.internal.guard.token;

import dev.gate.spring.internal.guard.JsonStrings;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;

/**
 * Finds a top-level field of a JSON object, in one pass and without recursion. What is not JSON has no fields.
 *
 * <p>Spring Boot's {@code JsonParser} cannot serve: its map keeps only the last of two different tokens, which must be
 * refused. A streaming parser would show both, but an application may have Jackson 2, Jackson 3, Gson or none of them.
 */
final class JsonField {

    /** Stands for a value that is no string, and is no token either. */
    static final String NOT_A_STRING = "";

    private final String json;
    private int at;

    private JsonField(String json) {
        this.json = json;
    }

    /** Every value of the field, since it may repeat. A {@code null} is no value. */
    static List<String> values(String json, String name) {
        try {
            return new JsonField(json).read(name);
        } catch (IllegalArgumentException | IndexOutOfBoundsException notJson) {
            return List.of();
        }
    }

    private List<String> read(String name) {
        List<String> values = new ArrayList<>();
        at = json.startsWith("\uFEFF") ? 1 : 0;
        expect('{');
        char separator = peek() == '}' ? '}' : ',';
        while (separator == ',') {
            String key = string();
            expect(':');
            boolean isNull = peek() == 'n' && json.startsWith("null", at);
            String value = peek() == '"' ? string() : skipValue();
            if (key.equals(name) && !isNull) {
                values.add(value);
            }
            separator = peek();
            at++;
        }
        if (separator != '}') {
            throw new IllegalArgumentException();
        }
        return values;
    }

    private String skipValue() {
        for (int depth = 0; depth > 0 || (peek() != ',' && peek() != '}'); ) {
            char c = peek();
            if (c == '"') {
                string();
            } else {
                depth += (c == '{' || c == '[' ? 1 : 0) - (c == '}' || c == ']' ? 1 : 0);
                at++;
            }
        }
        return NOT_A_STRING;
    }

    private String string() {
        peek();
        Matcher string = JsonStrings.STRING.matcher(json).region(at, json.length());
        if (!string.lookingAt()) {
            throw new IllegalArgumentException();
        }
        at = string.end();
        return JsonStrings.unquote(string.group());
    }

    private void expect(char wanted) {
        if (peek() != wanted) {
            throw new IllegalArgumentException();
        }
        at++;
    }

    private char peek() {
        while (Character.isWhitespace(json.charAt(at))) {
            at++;
        }
        return json.charAt(at);
    }
}
