package dev.gate.spring.internal.guard.session;

import java.nio.charset.StandardCharsets;
import java.util.Base64;

/** Writes an id of any characters so that it can stand between separators. */
final class Ids {

    private Ids() {}

    static String encode(String id) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(id.getBytes(StandardCharsets.UTF_8));
    }

    /** Throws {@link IllegalArgumentException} for text that is not Base64url. */
    static String decode(String encoded) {
        return new String(Base64.getUrlDecoder().decode(encoded), StandardCharsets.UTF_8);
    }
}
