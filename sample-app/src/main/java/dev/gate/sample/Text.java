package dev.gate.sample;

import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Text as a reader sees it, to whom an emoji is one character and a no-break space is none. */
public final class Text {

    private static final Pattern CHARACTER = Pattern.compile("\\X");

    // Neither a space, a control or a lone accent, nor one of the Hangul and Braille characters that are drawn empty.
    private static final Pattern VISIBLE =
            Pattern.compile("[^\\p{Z}\\p{Cc}\\p{Cf}\\p{M}\\x{115F}\\x{1160}\\x{3164}\\x{FFA0}\\x{2800}]");

    private Text() {}

    /** Without the spaces at its ends, and empty if nothing of it can be seen. {@code @NotBlank} knows fewer blanks. */
    public static String strip(String text) {
        return VISIBLE.matcher(text).find() ? text.strip() : "";
    }

    /** At most so many whole characters. {@code substring} could cut through an emoji. */
    public static String start(String text, int characters) {
        int end = CHARACTER
                .matcher(text)
                .results()
                .limit(characters)
                .mapToInt(MatchResult::end)
                .max()
                .orElse(0);
        return text.substring(0, end);
    }
}
