package dev.gate.spring.internal.guard.token;

import dev.gate.spring.internal.guard.Secrets;
import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a client's {@code <id>|<random>} says of its row.
 *
 * @param id null for a secret with no bar, which is found by its hash
 */
record TableSecret(@Nullable Long id, String hash) {

    private static final Pattern WITH_ID = Pattern.compile("([0-9]{1,19})\\|(.+)");

    /** Null if no row can have this secret. */
    static @Nullable TableSecret parse(String secret) {
        if (secret.indexOf('|') < 0) {
            return new TableSecret(null, Secrets.sha256(secret));
        }
        Matcher parts = WITH_ID.matcher(secret);
        BigInteger id = parts.matches() ? new BigInteger(parts.group(1)) : null;
        return id == null || id.bitLength() >= Long.SIZE
                ? null
                : new TableSecret(id.longValue(), Secrets.sha256(parts.group(2)));
    }

    @Override
    public String toString() {
        return "Secret of token " + id;
    }
}
