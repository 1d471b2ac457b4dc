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
    private static final Pattern LATIN =
            Pattern.compile("(?:COMBINING )?LATIN SMALL (?:LETTER|LIGATURE) ([A-Z]{1,2})(?: WITH .*)?");
    private static final int ARABIC_TAIL_FRAGMENT = 0xFE73;

    private Usernames() {}

    /** Without case, accents, width, spaces and invisible characters. */
    static String fold(String username) {
        return Normalizer.normalize(username, Normalizer.Form.NFKD)
                .codePoints()
                .map(Character::toLowerCase)
                .mapToObj(Usernames::plain)
                .filter(letters -> !letters.isEmpty())
                .limit(LETTERS_THAT_COUNT)
                // By way of capitals, ß becomes ss and ı becomes i.
                .map(letters -> letters.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT))
                .collect(Collectors.joining())
                // Some collations take ß for ss, and others for s.
                .replaceAll("s+", "s");
    }

    @SuppressWarnings("CharacterGetNumericValue") // Every numeral is meant, and letters do not get that far.
    private static String plain(int character) {
        if (character <= '~') {
            return character > ' ' ? Character.toString(character) : "";
        }
        Matcher latin = LATIN.matcher(String.valueOf(Character.getName(character)));
        if (latin.matches()) {
            return latin.group(1);
        }
        if (Character.isLetter(character)) {
            boolean ornament =
                    Character.getType(character) == Character.MODIFIER_LETTER || character == ARABIC_TAIL_FRAGMENT;
            return ornament ? "" : character == 'ð' ? "d" : Character.toString(character);
        }
        // Tibetan's half digits have no whole value, and collations take them for the next one.
        if (character >= 0x0F2A && character <= 0x0F33) {
            return String.valueOf((character - 0x0F29) % 10);
        }
        // So it is with Bengali's numerators.
        if (character >= 0x09F4 && character <= 0x09F7) {
            return String.valueOf(character - 0x09F3);
        }
        int number = Character.getNumericValue(character);
        return number < 0 ? "" : String.valueOf(number);
    }
}
