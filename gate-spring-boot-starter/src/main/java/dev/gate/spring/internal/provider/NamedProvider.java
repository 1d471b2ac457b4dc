package dev.gate.spring.internal.provider;

import dev.gate.internal.names.Names;
import dev.gate.spring.guard.Account;
import dev.gate.spring.guard.UserProvider;
import java.util.Optional;
import java.util.function.Supplier;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** A guard's provider, made at its first use: a test slice has the guards but no database. */
public record NamedProvider(String providerName, Supplier<UserProvider> source) {

    public UserProvider provider() {
        UserProvider provider = source.get();
        return provider instanceof StoredUsers ? provider : new ForeignUsers(provider);
    }

    /** Whether the provider's bean is a {@code UserDetailsPasswordService}, which Spring Security gives new hashes. */
    public boolean asksForRehash() {
        return provider() instanceof ForeignUsers users && users.passwordService() != null;
    }

    /** Whether a write would join a read-only transaction. It is known only of the jpa and jdbc drivers. */
    public boolean isReadOnlyNow() {
        return provider() instanceof StoredUsers && TransactionSynchronizationManager.isCurrentTransactionReadOnly();
    }

    /** The stored account of a user. An object of another class is refused, whatever its id. */
    public Account accountOf(Object user) {
        UserProvider provider = provider();
        Optional<Object> id = provider.userType().isInstance(user) ? provider.idOf(user) : Optional.empty();
        return id.flatMap(found -> provider.byId(found.toString()))
                .orElseThrow(
                        () -> new IllegalArgumentException("The provider \"" + providerName + "\" does not have this "
                                + Names.of(user.getClass()) + ". Pass a saved " + Names.of(provider.userType()) + "."));
    }

    /** Throws an {@link IllegalArgumentException} with the fault, unless the provider overrides the optional method. */
    public void require(String method, String fault) {
        if (!has(method)) {
            throw new IllegalArgumentException(fault + "\nGive \"" + providerName
                    + "\" the jpa or jdbc driver, or a UserProvider bean that overrides " + method + ".");
        }
    }

    private boolean has(String method) {
        return !(provider() instanceof ForeignUsers users)
                || users.overrides(method)
                || (method.equals("storePassword") && asksForRehash());
    }
}
