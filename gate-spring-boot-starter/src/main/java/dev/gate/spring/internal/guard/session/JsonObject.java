package dev.gate.spring.internal.guard.session;

import dev.gate.spring.internal.guard.JsonStrings;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a JSON object strictly, by RFC 8259. Spring Boot's {@code JsonParser} cannot serve: in an application with no
 * JSON library it leaves escapes as they are, and reads a password of digits as a number.
 */
final class JsonObject {

    private static final int DEEPEST = 20;

    private static final Pattern LITERAL =
            Pattern.compile("true|false|null|-?(?:0|[1-9]\\d*+)(?:\\.\\d++)?(?:[eE][+-]?\\d++)?");

    private final String json;
    private int at;

    private JsonObject(String json) {
        this.json = json;
    }

    /**
     * The members by name, each value as it is written. Throws an {@link IllegalArgumentException} for anything but one
     * object whose names differ. Its message repeats nothing of the text.
     */
    static Map<String, String> members(String json) {
        JsonObject reader = new JsonObject(json);
        reader.expect('{');
        Map<String, String> members = reader.restOfObject(1);
        reader.skipSpace();
        if (reader.at < json.length()) {
            throw malformed();
        }
        return members;
    }

    /** The text of a member's value, or null if that is no string. */
    static @Nullable String text(@Nullable String value) {
        return value != null && value.startsWith("\"") ? JsonStrings.unquote(value) : null;
    }

    private Map<String, String> restOfObject(int depth) {
        Map<String, String> members = new HashMap<>();
        if (!take('}')) {
            do {
                String name = JsonStrings.unquote(token(JsonStrings.STRING));
                expect(':');
                if (members.put(name, value(depth)) != null) {
                    throw new IllegalArgumentException("The body has two members of one name.");
                }
            } while (take(','));
            expect('}');
        }
        return members;
    }

    private String value(int depth) {
        if (depth > DEEPEST) {
            throw new IllegalArgumentException("The body is nested too deeply.");
        }
        skipSpace();
        int start = at;
        if (take('{')) {
            restOfObject(depth + 1);
        } else if (!take('[')) {
            token(json.startsWith("\"", at) ? JsonStrings.STRING : LITERAL);
        } else if (!take(']')) {
            do {
                value(depth + 1);
            } while (take(','));
            expect(']');
        }
        return json.substring(start, at);
    }

    private String token(Pattern pattern) {
        skipSpace();
        Matcher token = pattern.matcher(json).region(at, json.length());
        if (!token.lookingAt()) {
            throw malformed();
        }
        at = token.end();
        return token.group();
    }

    private void expect(char wanted) {
        if (!take(wanted)) {
            throw malformed();
        }
    }

    private boolean take(char wanted) {
        skipSpace();
        if (at < json.length() && json.charAt(at) == wanted) {
            at++;
            return true;
        }
        return false;
    }

    private void skipSpace() {
        while (at < json.length() && " \t\r\n".indexOf(json.charAt(at)) >= 0) {
            at++;
        }
    }

    private static IllegalArgumentException malformed() {
        return new IllegalArgumentException("The body is not a JSON object.");
    }
}
