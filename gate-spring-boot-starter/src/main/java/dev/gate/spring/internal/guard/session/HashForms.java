package dev.gate.spring.internal.guard.session;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.security.crypto.argon2.Argon2PasswordEncoder;
import org.springframework.security.crypto.bcrypt.BCrypt;
import org.springframework.security.crypto.password.Pbkdf2PasswordEncoder;
import org.springframework.security.crypto.scrypt.SCryptPasswordEncoder;

/** What the text of a password hash tells of how it was made. */
final class HashForms {

    private static final Pattern BCRYPT =
            Pattern.compile("(\\{[^}]*})?(\\$2[aby]?)\\$(0[4-9]|[12]\\d|3[01])\\$[./A-Za-z0-9]{53}");
    private static final int BCRYPT_READS_BYTES = 72;

    private HashForms() {}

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
