package dev.gate.spring.internal.guard.session;

import dev.gate.spring.guard.Account;
import dev.gate.spring.internal.guard.Secrets;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.security.crypto.bcrypt.BCryptPasswordEncoder;
import org.springframework.security.crypto.factory.PasswordEncoderFactories;
import org.springframework.security.crypto.password.DelegatingPasswordEncoder;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.util.function.SingletonSupplier;

/** Compares passwords with stored hashes. A wrong one costs the same for a real hash, an unusable one, and none. */
final class HashComparison {

    private final Supplier<PasswordEncoder> encoder;
    private final String secret = Secrets.random();
    private final Supplier<String> ownHash;
    private final Decoy decoy = new Decoy();

    HashComparison(ObjectProvider<PasswordEncoder> encoders) {
        this.encoder = SingletonSupplier.of(() -> encoders.getIfAvailable(HashComparison::anyStoredHash));
        this.ownHash =
                SingletonSupplier.of(() -> Objects.requireNonNull(encoder.get().encode(secret)));
    }

    private static PasswordEncoder anyStoredHash() {
        DelegatingPasswordEncoder encoder =
                (DelegatingPasswordEncoder) PasswordEncoderFactories.createDelegatingPasswordEncoder();
        encoder.setDefaultPasswordEncoderForMatches(new BCryptPasswordEncoder());
        return encoder;
    }

    /** With no account, or one that has no hash, no password is right. */
    boolean matches(String password, @Nullable Account account) {
        String hash = account == null ? null : account.password();
        if (account == null || hash == null || hash.isBlank()) {
            return failSlowly(password);
        }
        boolean right;
        try {
            right = encoder.get().matches(password, hash);
        } catch (IllegalArgumentException unreadable) {
            return failSlowly(password);
        }
        String cost = HashForms.costOf(hash);
        if (cost != null && (right || decoy.accountsWith(cost) > 0 || isRead(hash))) {
            decoy.note(account.id(), hash, cost);
            return right;
        }
        if (!right && HashForms.isFast(hash)) {
            catchUp(password);
            return false;
        }
        return right || (!isOfOwnForm(hash) && failSlowly(password));
    }

    private boolean failSlowly(String password) {
        try {
            encoder.get().matches(password, decoy.hash().orElseGet(ownHash));
        } catch (IllegalArgumentException refusedPassword) {
            // A known name gets the same answer for a password that the encoder does not take.
        }
        return false;
    }

    /** After a comparison that took no time, spends what an unknown name costs. */
    private void catchUp(String password) {
        if (decoy.hash().isPresent()) {
            failSlowly(password);
        } else {
            encoder.get().encode(secret);
        }
    }

    /** An encoder answers false, at once, for a well-formed hash of another algorithm. Only its other method tells. */
    private boolean isRead(String hash) {
        if (encoder.get() instanceof DelegatingPasswordEncoder) {
            // It reads what has an id, and gives the rest to an encoder that it does not name, which is mostly bcrypt.
            return hash.startsWith("{") || HashForms.isBcrypt(hash);
        }
        try {
            encoder.get().upgradeEncoding(hash);
            return true;
        } catch (IllegalArgumentException otherAlgorithm) {
            return false;
        }
    }

    /** Of an algorithm that Gate does not know, the length is all that it can go by; and of clear text, nothing. */
    private boolean isOfOwnForm(String hash) {
        String own = ownHash.get();
        return HashForms.costOf(own) == null
                && (own.contains(secret) || Math.abs(hash.length() - own.length()) <= own.length() / 8);
    }
}
