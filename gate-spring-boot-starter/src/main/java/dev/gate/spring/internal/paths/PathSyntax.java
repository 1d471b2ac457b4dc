package dev.gate.spring.internal.paths;

import dev.gate.internal.names.Names;
import java.util.List;
import java.util.regex.Pattern;

/** Refuses a configured path that Spring would parse, but that cannot mean what its author had in mind. */
public final class PathSyntax {

    private static final Pattern PLACEHOLDER = Pattern.compile("[$#]\\{[^}]+}");

    private static final List<Mistake> MISTAKES = List.of(
            new Mistake("[,|]\\s*(/|$)|\\*[,|]", "holds several paths. Give each an entry of its own."),
            new Mistake(
                    // Persian and Indic words have joiners.
                    "^(?!/)|[\\p{Z}\\p{Cc}\\\\]|[\\p{Cf}&&[^\\x{200C}\\x{200D}]]",
                    "is not a path. Start it with a slash and leave out spaces and backslashes, as in /posts/**."),
            new Mistake(
                    "//|/\\.\\.?(/|$)",
                    "has an empty segment, or a . or .. segment, so no request would match it. Remove "
                            + "that segment."),
            new Mistake(
                    ";|/#|#[^/]|\\?.*=",
                    "has a query, a fragment or a parameter, but only the path is matched. Remove it."),
            new Mistake("%\\p{XDigit}{2}", "is percent-encoded, but paths are matched decoded. Write the character."),
            new Mistake(
                    "/:\\p{Alpha}[^/:]*(/|$)|/<[^/]+>",
                    "has a variable in another framework's style. Write it as {id}."));

    private PathSyntax() {}

    /** Throws an {@link IllegalArgumentException} that starts with the key. */
    public static void verify(String key, String path) {
        verifyResolved(key, path);
        // A variable's regular expression may hold any character.
        String literal = UriVariables.replace(path, "0");
        for (Mistake mistake : MISTAKES) {
            if (mistake.sign().matcher(literal).find()) {
                throw new IllegalArgumentException(key + ": " + Names.quote(path) + " " + mistake.advice());
            }
        }
    }

    /** Binding leaves a placeholder as it is when its variable is not set, and a pattern reads it as a variable. */
    public static void verifyResolved(String key, String path) {
        if (PLACEHOLDER.matcher(path).find()) {
            throw new IllegalArgumentException(key + ": " + Names.quote(path)
                    + " has a placeholder that was not replaced. Set its property, or give it a default.");
        }
    }

    private record Mistake(Pattern sign, String advice) {
        Mistake(String sign, String advice) {
            this(Pattern.compile(sign), advice);
        }
    }
}
