package dev.gate.spring.internal.guard.throttle;

import dev.gate.spring.internal.guard.Secrets;
import java.util.HexFormat;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * One try at a password, as the digests of the three things that it counts against. The digests are a stored format.
 *
 * @param name the name as it was typed, folded. It counts whether or not it finds an account, so the two look alike
 * @param account the account that the name found, which has one count under all its spellings
 * @param ticket tells this attempt from others like it
 */
record Attempt(long address, long name, long account, long ticket) {

    private static final int HEX_DIGITS = 16;

    static Attempt of(String guard, String address, String username, @Nullable Object accountId) {
        String network = Networks.of(address);
        String name = Usernames.fold(username);
        return new Attempt(
                digest(guard, network),
                digest(guard, network, "name", name),
                accountId == null
                        ? digest(guard, network, "unknown", name)
                        : digest(guard, network, "account", accountId.toString()),
                ThreadLocalRandom.current().nextLong());
    }

    private static long digest(String... parts) {
        return HexFormat.fromHexDigitsToLong(Secrets.sha256(Secrets.join(parts)), 0, HEX_DIGITS);
    }
}
