package dev.gate.spring.internal.guard.session;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.security.crypto.argon2.Argon2PasswordEncoder;
import org.springframework.security.crypto.bcrypt.BCrypt;
import org.springframework.security.crypto.password.Pbkdf2PasswordEncoder;
import org.springframework.security.crypto.scrypt.SCryptPasswordEncoder;

/** What the text of a password hash tells of how it was made. */
final class HashForms {

    private static final Pattern BCRYPT =
            Pattern.compile("(\\{[^}]*})?(\\$2[aby]?)\\$(0[4-9]|[12]\\d|3[01])\\$[./A-Za-z0-9]{53}");
    private static final int BCRYPT_READS_BYTES = 72;

    // Whole hashes that take time to compare. The group is what decides how long.
    private static final List<Pattern> SLOW = List.of(
            Pattern.compile("((?:\\{bcrypt})?\\$2[aby]?\\$(?:0[4-9]|[12]\\d|3[01]))\\$[./A-Za-z0-9]{53}"),
            Pattern.compile("((?:\\{argon2[^}]*})?\\$argon2(?:id|i|d)\\$(?:v=\\d+\\$)?m=\\d+,t=\\d+,p=\\d+)"
                    + "\\$[A-Za-z0-9+/]{11,}\\$[A-Za-z0-9+/]{22,}"),
            Pattern.compile("((?:\\{scrypt[^}]*})?\\$\\p{XDigit}{5,8})\\$[A-Za-z0-9+/=]{12,}\\$[A-Za-z0-9+/=]{24,}"),
            Pattern.compile("(\\{pbkdf2[^}]*})[A-Za-z0-9+/=]{40,}"));
    private static final Pattern FAST = Pattern.compile("\\{(noop|ldap|MD4|MD5|SHA-1|SHA-256|sha256)}");

    private HashForms() {}

    /** A text that is the same for hashes of one algorithm and cost. Null unless this is a whole hash of a slow one. */
    static @Nullable String costOf(String hash) {
        return SLOW.stream()
                .map(form -> form.matcher(hash))
                .filter(Matcher::matches)
                .map(parts -> parts.group(1))
                .findFirst()
                .orElse(null);
    }

    /** Whether it names one of Spring Security's old algorithms, which take no time. */
    static boolean isFast(String hash) {
        return FAST.matcher(hash).lookingAt();
    }

    static boolean isBcrypt(String hash) {
        return BCRYPT.matcher(hash).matches();
    }

    /** A hash with a new salt, which whoever could read the old one can read. A weak algorithm gives way to bcrypt. */
    static String like(String old, String password) {
        Matcher bcrypt = BCRYPT.matcher(old);
        if (bcrypt.matches()) {
            String version = bcrypt.group(2).equals("$2") ? "$2a" : bcrypt.group(2);
            return Objects.toString(bcrypt.group(1), "")
                    + bcrypt(password, BCrypt.gensalt(version, Integer.parseInt(bcrypt.group(3))));
        }
        String id = old.substring(0, old.indexOf('}') + 1);
        if (id.startsWith("{argon2")) {
            return id + Argon2PasswordEncoder.defaultsForSpringSecurity_v5_8().encode(password);
        }
        if (id.startsWith("{scrypt")) {
            return id + SCryptPasswordEncoder.defaultsForSpringSecurity_v5_8().encode(password);
        }
        if (id.startsWith("{pbkdf2")) {
            return "{pbkdf2@SpringSecurity_v5_8}"
                    + Pbkdf2PasswordEncoder.defaultsForSpringSecurity_v5_8().encode(password);
        }
        return "{bcrypt}" + bcrypt(password, BCrypt.gensalt());
    }

    // Spring Security refuses to hash a longer password, but compares it as PHP does: by the bytes that bcrypt reads.
    private static String bcrypt(String password, String salt) {
        byte[] bytes = password.getBytes(StandardCharsets.UTF_8);
        return BCrypt.hashpw(Arrays.copyOf(bytes, Math.min(bytes.length, BCRYPT_READS_BYTES)), salt);
    }
}
