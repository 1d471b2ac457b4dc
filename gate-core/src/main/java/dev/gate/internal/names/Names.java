package dev.gate.internal.names;

import dev.gate.internal.kotlin.KotlinFunction;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** How names are spelled, compared and shown. */
public final class Names {

    private static final int LONGEST_SHOWN = 200;

    private Names() {}

    /** Turns {@code view-any} into {@code viewAny}. A dash between digits stays, or 1-2 would be 12. */
    public static String camel(String name) {
        if (name.indexOf('-') < 0) {
            return name;
        }
        StringBuilder camel = new StringBuilder(name.length());
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) == '-' && joinsWords(name, i)) {
                i++;
                camel.append(Character.toUpperCase(name.charAt(i)));
            } else {
                camel.append(name.charAt(i));
            }
        }
        return camel.toString();
    }

    private static boolean joinsWords(String name, int dash) {
        if (dash == 0 || dash == name.length() - 1) {
            return false;
        }
        char left = name.charAt(dash - 1);
        char right = name.charAt(dash + 1);
        return Character.isLetterOrDigit(left)
                && Character.isLetterOrDigit(right)
                && !(Character.isDigit(left) && Character.isDigit(right));
    }

    /** Turns {@code viewAny} into {@code view-any}. */
    public static String kebab(String name) {
        StringBuilder kebab = new StringBuilder(name.length() + 4);
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (i > 0 && Character.isUpperCase(c)) {
                kebab.append('-').append(Character.toLowerCase(c));
            } else {
                kebab.append(c);
            }
        }
        return kebab.toString();
    }

    /** The known name that takes the fewest edits to reach, if it is close enough to be a slip. */
    public static Optional<String> nearest(String name, Collection<String> known) {
        int allowed = Math.max(2, name.length() / 3);
        String wanted = name.toLowerCase(Locale.ROOT);
        return known.stream()
                .filter(other -> !other.equals(name) && Math.abs(other.length() - name.length()) <= allowed)
                .sorted()
                .map(other -> Map.entry(other, distance(wanted, other.toLowerCase(Locale.ROOT))))
                .filter(entry -> entry.getValue() <= allowed)
                .min(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }

    /** A sentence with a trailing space that offers the nearest name, or nothing. */
    public static String didYouMean(String name, Collection<String> known) {
        return nearest(name, known)
                .map(near -> "Did you mean \"" + near + "\"? ")
                .orElse("");
    }

    private static int distance(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 1; i <= from.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= to.length(); j++) {
                int replace = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[to.length()];
    }

    /** Puts text from anywhere in quotes, on one line and of bounded length, so that it is safe in a log. */
    public static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (int i = 0; i < Math.min(text.length(), LONGEST_SHOWN); i++) {
            char c = text.charAt(i);
            if (c == '"' || c == '\\') {
                quoted.append('\\').append(c);
            } else if (c == '\n') {
                quoted.append("\\n");
            } else if (Character.isISOControl(c) || c == '\u2028' || c == '\u2029') {
                quoted.append(String.format("\\u%04x", (int) c));
            } else {
                quoted.append(c);
            }
        }
        return quoted.append(text.length() > LONGEST_SHOWN ? "...\"" : "\"").toString();
    }

    /** The simple name of a class; an anonymous one goes by its binary name without the package. */
    public static String of(Class<?> type) {
        String simple = type.getSimpleName();
        return simple.isEmpty() ? type.getName().substring(type.getName().lastIndexOf('.') + 1) : simple;
    }

    /** The name of a method as it was written, which for Kotlin may differ from its name on the JVM. */
    public static String of(Method method) {
        return KotlinFunction.nameOf(method);
    }

    /** Types as in a parameter list: {@code (User, Post)}. */
    public static String of(List<Class<?>> types) {
        StringJoiner list = new StringJoiner(", ", "(", ")");
        for (Class<?> type : types) {
            list.add(of(type));
        }
        return list.toString();
    }
}
