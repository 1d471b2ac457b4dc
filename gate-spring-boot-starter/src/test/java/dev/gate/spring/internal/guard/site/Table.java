package dev.gate.spring.internal.guard.site;

import dev.gate.spring.guard.Account;
import dev.gate.spring.guard.UserProvider;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.springframework.security.crypto.bcrypt.BCryptPasswordEncoder;

/** An application's own provider. It counts its queries, and matches tokens as loosely as MariaDB does. */
public final class Table<U> implements UserProvider {

    public static final String PASSWORD = "correct-horse-battery";

    private final Class<U> type;
    private final Function<U, Long> id;
    private final Map<String, Account> rows = new ConcurrentHashMap<>();
    private final Map<List<String>, String> tokens = new ConcurrentHashMap<>();
    private final AtomicInteger queries = new AtomicInteger();
    private volatile RuntimeException outage;

    public Table(Class<U> type, Function<U, Long> id) {
        this.type = type;
        this.id = id;
    }

    /** Dearer than the hashes that the site's encoder makes, as in a table that another program wrote. */
    public static String hash(String password) {
        return new BCryptPasswordEncoder(5).encode(password);
    }

    public void put(U user, String username, String passwordHash) {
        put(Account.of(user, id.apply(user)).withUsername(username).withPassword(passwordHash));
    }

    public void put(Account account) {
        rows.put(account.id().toString(), account);
    }

    /** Swaps the user of a row, and keeps its credentials. */
    public void update(U user) {
        Account old = row(user);
        put(Account.of(user, old.id())
                .withUsername(old.username())
                .withPassword(old.password())
                .withRememberToken(old.rememberToken()));
    }

    public void delete(U user) {
        rows.remove(id.apply(user).toString());
    }

    public Account row(U user) {
        return rows.get(id.apply(user).toString());
    }

    public String storedToken(U user, String storageKey) {
        return tokens.get(List.of(storageKey, id.apply(user).toString()));
    }

    public void clear() {
        rows.clear();
        tokens.clear();
        queries.set(0);
        outage = null;
    }

    /** Every look-up throws this, until it is null again. */
    public void failWith(RuntimeException outage) {
        this.outage = outage;
    }

    private void query() {
        queries.incrementAndGet();
        if (outage != null) {
            throw outage;
        }
    }

    /** How many look-ups there were since the last call. */
    public int takeQueries() {
        return queries.getAndSet(0);
    }

    @Override
    public Class<?> userType() {
        return type;
    }

    @Override
    public Optional<Object> idOf(Object user) {
        return type.isInstance(user) ? Optional.of(id.apply(type.cast(user))) : Optional.empty();
    }

    @Override
    public Optional<Account> byId(String id) {
        query();
        return Optional.ofNullable(rows.get(id));
    }

    @Override
    public Optional<Account> byUsername(String username) {
        query();
        return rows.values().stream()
                .filter(row -> row.username().equals(username))
                .findFirst();
    }

    @Override
    public Optional<Account> byToken(String storageKey, String token) {
        query();
        return rows.values().stream()
                .map(row ->
                        row.withToken(tokens.get(List.of(storageKey, row.id().toString()))))
                .filter(row ->
                        row.token() != null && row.token().stripTrailing().equalsIgnoreCase(token.stripTrailing()))
                .findFirst();
    }

    @Override
    public void storeToken(Account account, String storageKey, String token) {
        tokens.compute(List.of(storageKey, account.id().toString()), (key, old) -> token);
    }

    @Override
    public void storeRememberToken(Account account, String token) {
        rows.computeIfPresent(account.id().toString(), (key, row) -> row.withRememberToken(token));
    }
}
