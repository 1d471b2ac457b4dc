package dev.gate.spring.internal.guard.session;

import dev.gate.spring.internal.guard.Secrets;
import dev.gate.spring.internal.guard.config.GuardCatalog;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** Signs with {@code gate.key}, and verifies with it or with one of {@code gate.previous-keys}. */
final class SigningKeys {

    private static final String ALGORITHM = "HmacSHA256";
    private static final String BASE64 = "base64:";
    private static final int LEAST_BYTES = 32;

    private final List<SecretKeySpec> keys = new ArrayList<>();

    /** Throws an {@link IllegalArgumentException} that names the key at fault, and never shows it. */
    SigningKeys(@Nullable String key, List<String> previous) {
        keys.add(parse("gate.key", key));
        for (int i = 0; i < previous.size(); i++) {
            keys.add(parse("gate.previous-keys[" + i + "]", previous.get(i)));
        }
    }

    private static SecretKeySpec parse(String name, @Nullable String key) {
        String fix = " It signs remember-me cookies, and needs " + LEAST_BYTES
                + " random bytes or more, such as the output of: openssl rand -base64 32";
        if (key == null || key.isBlank() || key.startsWith("${") || GuardCatalog.isUnset(key)) {
            throw new IllegalArgumentException(name + ": the key is missing." + fix);
        }
        byte[] bytes;
        try {
            bytes = key.startsWith(BASE64)
                    ? Base64.getDecoder().decode(key.substring(BASE64.length()))
                    : key.getBytes(StandardCharsets.UTF_8);
        } catch (IllegalArgumentException notBase64) {
            throw new IllegalArgumentException(name + ": what follows \"base64:\" is not Base64." + fix);
        }
        if (bytes.length < LEAST_BYTES) {
            throw new IllegalArgumentException(name + ": the key has only " + bytes.length + " bytes." + fix);
        }
        return new SecretKeySpec(bytes, ALGORITHM);
    }

    String sign(String message) {
        return sign(keys.get(0), message);
    }

    boolean verify(String message, String signature) {
        return keys.stream().anyMatch(key -> Secrets.same(sign(key, message), signature));
    }

    private static String sign(SecretKeySpec key, String message) {
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(key);
            return HexFormat.of().formatHex(mac.doFinal(message.getBytes(StandardCharsets.UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every JDK has " + ALGORITHM, e);
        }
    }
}
