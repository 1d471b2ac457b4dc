package dev.gate.spring.internal.guard.session;

import dev.gate.spring.guard.Account;
import dev.gate.spring.internal.guard.GuardDefinition;
import dev.gate.spring.internal.provider.NamedProvider;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.security.crypto.password.PasswordEncoder;

/** Stores another hash of a password that is known to be right, which ends every session and cookie of the old one. */
final class NewHashes {

    private final String key;
    private final boolean rehash;
    private final NamedProvider users;
    private final ObjectProvider<PasswordEncoder> encoders;
    private final HashComparison comparison;
    private final Turns passwordService = new Turns();

    NewHashes(GuardDefinition guard, NamedProvider users, HashComparison comparison) {
        this.key = guard.key("rehash");
        this.rehash = guard.settings().isRehash();
        this.users = users;
        this.encoders = guard.context().getBeanProvider(PasswordEncoder.class);
        this.comparison = comparison;
    }

    List<Runnable> providerChecks() {
        String fault = key + ": the provider cannot store password hashes.";
        return rehash ? List.of(this::requireEncoder, () -> users.require("storePassword", fault)) : List.of();
    }

    private void requireEncoder() {
        if (encoders.getIfUnique() == null) {
            throw new IllegalArgumentException(
                    key + ": this key needs exactly one PasswordEncoder bean, to make the new hashes.\n"
                            + "Declare one, such as new BCryptPasswordEncoder(12), or mark one of several @Primary.");
        }
    }

    /**
     * Replaces the hash at a login, if the guard or its provider asks for that and the encoder wants a better one.
     *
     * @return the account with the hash that now stands; empty if this is no longer its password
     */
    Optional<Account> upgrade(Account account, String password) {
        String hash =
                rehash || users.asksForRehash() ? better(Objects.requireNonNull(account.password()), password) : null;
        // A read-only transaction would fail the login over a write that can wait for the next one.
        if (hash == null || users.isReadOnlyNow()) {
            return Optional.of(account);
        }
        // Another login may have been faster, and a session that was bound to the old hash would end at once.
        return store(account, hash)
                .or(() -> users.provider()
                        .byId(account.id().toString())
                        .filter(current -> Objects.equals(current.password(), account.password())
                                || comparison.matches(password, current)));
    }

    private @Nullable String better(String old, String password) {
        PasswordEncoder encoder = encoders.getIfAvailable();
        try {
            return encoder != null && encoder.upgradeEncoding(old) ? encoder.encode(password) : null;
        } catch (IllegalArgumentException refused) {
            // Bcrypt compares a password of over 72 bytes, but hashes none. The old hash serves on.
            return null;
        }
    }

    /** Replaces the hash whatever it is like. Empty if the old hash no longer stands. */
    Optional<Account> renew(Account account, String password) {
        return store(account, another(Objects.requireNonNull(account.password()), password));
    }

    private String another(String old, String password) {
        PasswordEncoder encoder = encoders.getIfAvailable();
        try {
            return encoder == null ? HashForms.like(old, password) : Objects.requireNonNull(encoder.encode(password));
        } catch (IllegalArgumentException refused) {
            if (!HashForms.isBcrypt(old)) {
                throw refused;
            }
            return HashForms.like(old, password);
        }
    }

    private Optional<Account> store(Account account, String hash) {
        Supplier<Boolean> store = () -> users.provider().storePassword(account, hash);
        // A UserDetailsPasswordService cannot compare and store in one step, so this node's calls to it take turns.
        boolean stored = users.asksForRehash() ? passwordService.take(store) : store.get();
        return stored ? Optional.of(account.withPassword(hash)) : Optional.empty();
    }
}
