package dev.gate.spring.internal.guard.throttle;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Folds the spellings that a database may take for one name. Two spellings that find one account share its count anyway;
 * if they did not share one when there is no such account, the difference would show that there is.
 */
final class Usernames {

    private static final int LETTERS_THAT_COUNT = 256;

    // Unicode has no decomposition for the likes of ø and ł, but names them by their base letter.
    private static final Pattern LATIN = Pattern.compile("LATIN SMALL (?:LETTER|LIGATURE) ([A-Z]{1,2})(?: WITH .*)?");

    private Usernames() {}

    /** Without case, accents, width, spaces and invisible characters. */
    static String fold(String username) {
        return Normalizer.normalize(username, Normalizer.Form.NFKD)
                .codePoints()
                .filter(Usernames::counts)
                .limit(LETTERS_THAT_COUNT)
                .mapToObj(Usernames::plain)
                .collect(Collectors.joining());
    }

    private static boolean counts(int character) {
        return (character > ' ' && character <= '~')
                || (Character.isLetterOrDigit(character) && Character.getType(character) != Character.MODIFIER_LETTER);
    }

    private static String plain(int character) {
        if (Character.isDigit(character)) {
            return String.valueOf(Character.digit(character, 10));
        }
        int small = Character.toLowerCase(character);
        String letters = Character.toString(small);
        if (small > '~') {
            Matcher latin = LATIN.matcher(String.valueOf(Character.getName(small)));
            letters = latin.matches() ? latin.group(1) : small == 'ð' ? "d" : letters;
        }
        // By way of capitals, ß becomes ss and ı becomes i.
        return letters.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
    }
}
