package dev.gate.spring.internal.guard.throttle;

import dev.gate.internal.names.Names;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.convert.DurationStyle;

/** How many failed passwords one account may have from one address, in any stretch of time as long as the period. */
record Limit(int perAccount, Duration period) {

    // The period ends in a letter: Spring would read the 60 of "5/60" as milliseconds.
    private static final Pattern FORM = Pattern.compile("([1-9]\\d{0,7}) */ *(\\S*[A-Za-z])");
    private static final Set<String> NONE = Set.of("", "off", "false");
    private static final Duration SHORTEST = Duration.ofMillis(1);
    private static final Duration LONGEST = Duration.ofDays(365);
    private static final int ACCOUNTS_PER_ADDRESS = 10;

    /** Empty for no limit. Throws an {@link IllegalArgumentException} that names the key. */
    static Optional<Limit> parse(String key, @Nullable String value) {
        if (value == null || NONE.contains(value.strip().toLowerCase(Locale.ROOT))) {
            return Optional.empty();
        }
        Matcher parts = FORM.matcher(value.strip());
        Duration period = parts.matches() ? periodOf(parts.group(2)) : Duration.ZERO;
        if (period.compareTo(SHORTEST) < 0 || period.compareTo(LONGEST) > 0) {
            throw new IllegalArgumentException(key + ": " + Names.quote(value) + " cannot be read as a limit.\n"
                    + "Write a number of failed passwords, a slash, and a time with its unit of up to 365d, as in 5/1m. "
                    + "For no limit, write off.");
        }
        return Optional.of(new Limit(Integer.parseInt(parts.group(1)), period));
    }

    private static Duration periodOf(String text) {
        try {
            return DurationStyle.detectAndParse(text);
        } catch (IllegalArgumentException unreadable) {
            return Duration.ZERO;
        }
    }

    int perAddress() {
        return perAccount * ACCOUNTS_PER_ADDRESS;
    }
}
