package dev.gate.spring.internal.paths;

import dev.gate.internal.names.Names;
import java.util.List;
import java.util.regex.Pattern;

/** Refuses a configured path that Spring would parse, but that cannot mean what its author had in mind. */
public final class PathSyntax {

    private static final Pattern PLACEHOLDER = Pattern.compile("[$#]\\{[^}]+}");

    // A variable's regular expression may hold any character.
    private static final Pattern VARIABLE = Pattern.compile("\\{(?:[^{}/]|\\{[^{}/]*})*}");

    private static final List<Slip> SLIPS = List.of(
            new Slip("[,|]\\s*(/|$)|\\*[,|]", "holds several paths. Give each an entry of its own."),
            new Slip(
                    // Persian and Indic words have joiners.
                    "^(?!/)|[\\p{Z}\\p{Cc}\\\\]|[\\p{Cf}&&[^\\x{200C}\\x{200D}]]",
                    "is no path. Start it with a slash and leave out spaces and backslashes, as in /posts/**."),
            new Slip("//|/\\.\\.?(/|$)", "has an empty segment, or one of dots, which no request keeps. Remove it."),
            new Slip(
                    ";|/#|#[^/]|\\?.*=",
                    "has a query, a fragment or a parameter, but only the path is matched. Remove it."),
            new Slip("%\\p{XDigit}{2}", "is percent-encoded, but paths are matched decoded. Write the character."),
            new Slip(
                    "/:\\p{Alpha}[^/:]*(/|$)|/<[^/]+>",
                    "has a variable in another framework's style. Write it as {id}."));

    private PathSyntax() {}

    /** Throws an {@link IllegalArgumentException} that starts with the key. */
    public static void verify(String key, String path) {
        verifyResolved(key, path);
        String literal = VARIABLE.matcher(path).replaceAll("0");
        for (Slip slip : SLIPS) {
            if (slip.sign().matcher(literal).find()) {
                throw new IllegalArgumentException(key + ": " + Names.quote(path) + " " + slip.advice());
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

    private record Slip(Pattern sign, String advice) {
        Slip(String sign, String advice) {
            this(Pattern.compile(sign), advice);
        }
    }
}
