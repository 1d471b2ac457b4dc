package dev.gate.spring.internal.provider;

import dev.gate.internal.names.Names;
import dev.gate.spring.guard.Account;
import dev.gate.spring.internal.provider.ProviderKeys.Name;
import dev.gate.spring.internal.provider.UserStore.Row;
import dev.gate.spring.internal.startup.Findings;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.util.function.SingletonSupplier;

/** The provider behind the jpa and jdbc drivers. */
final class DatabaseUsers implements StoredUsers {

    private static final String POSTGRES_UNTRANSLATABLE_CHARACTER = "22P05";
    private static final Set<Integer> MYSQL_ILLEGAL_MIX_OF_COLLATIONS = Set.of(1267, 1270, 1271, 3988);

    private final ProviderKeys keys;
    private final UserStore store;
    private final Name id;
    private final Name username;
    private final Name password;
    private final Name rememberToken;
    private final SingletonSupplier<Slots> slots = SingletonSupplier.of(this::findSlots);

    /** All but the id may be absent, as long as no guard needs them. */
    private record Slots(
            Slot id,
            @Nullable Slot username,
            @Nullable Slot password,
            @Nullable Slot rememberToken) {}

    DatabaseUsers(ProviderKeys keys, UserStore store) {
        this.keys = keys;
        this.store = store;
        this.id = keys.id();
        this.username = keys.username();
        this.password = keys.password();
        this.rememberToken = keys.rememberToken();
    }

    @Override
    public Class<?> userType() {
        return store.model();
    }

    @Override
    public Optional<Object> idOf(Object user) {
        return store.model().isInstance(user) ? Optional.ofNullable(store.idOf(user)) : Optional.empty();
    }

    @Override
    public Optional<Account> byId(String id) {
        return one(slots.obtain().id(), id, row -> row.id().toString().equals(id))
                .map(this::account);
    }

    @Override
    public Optional<Account> byUsername(String name) {
        // Whether "Ann" is "ann" is the collation's to say, as it is for the table's unique index.
        return one(key(username), name, row -> true).map(this::account);
    }

    @Override
    public Optional<Account> byToken(String storageKey, String token) {
        Slot slot = text(keys.storageKey(storageKey));
        return one(slot, token, row -> token.equals(row.value(slot)))
                .map(row -> account(row).withToken(row.value(slot)));
    }

    @Override
    public void storeToken(Account account, String storageKey, @Nullable String token) {
        update(account, text(keys.storageKey(storageKey)), token);
    }

    @Override
    public void storeRememberToken(Account account, String token) {
        update(account, text(rememberToken), token);
    }

    @Override
    public void copyToken(Object user, String storageKey, @Nullable String token) {
        store.assign(user, text(keys.storageKey(storageKey)), token);
    }

    @Override
    public void copyRememberToken(Object user, String token) {
        store.assign(user, text(rememberToken), token);
    }

    @Override
    public void verify() {
        key(id);
        if (username.configured()) {
            key(username);
        }
        Stream.of(password, rememberToken).filter(Name::configured).forEach(this::text);
        Slots known = slots.obtain();
        requireOwn(password, known.password(), known.id(), known.username());
        requireOwn(rememberToken, known.rememberToken(), known.id(), known.username(), known.password());
        store.verify();
    }

    private static void requireOwn(Name name, @Nullable Slot slot, @Nullable Slot... others) {
        if (name.configured() && Arrays.asList(others).contains(slot)) {
            throw name.fault(Names.quote(name.name())
                    + " is also the id, username or password. Give this secret a place of its own.");
        }
    }

    @Override
    public void warn(Findings findings) {
        store.warn(findings);
    }

    @Override
    public void verifyPasswords() {
        key(username);
        text(password);
    }

    @Override
    public void verifyRememberTokens() {
        text(rememberToken);
    }

    @Override
    public void verifyTokens(String storageKey, String key) {
        Name name = new Name(key, storageKey, true);
        Slot slot = text(name);
        if (wanted(null).contains(slot)) {
            throw name.fault(
                    Names.quote(storageKey) + " is the id, username, password or remember token of the provider "
                            + Names.quote(keys.provider()) + ". Give tokens a place of their own.");
        }
    }

    private Optional<Row> one(Slot where, String text, Predicate<Row> exact) {
        List<Row> rows = parse(where, text).map(value -> find(where, value)).orElse(List.of()).stream()
                .filter(exact)
                .toList();
        return rows.size() == 1 ? Optional.of(rows.get(0)) : Optional.empty();
    }

    private List<Row> find(Slot where, Object value) {
        try {
            return store.find(where, value, wanted(where));
        } catch (RuntimeException e) {
            if (isOutsideCharacterSet(value, e)) {
                return List.of();
            }
            throw e;
        }
    }

    private List<Slot> wanted(@Nullable Slot also) {
        Slots known = slots.obtain();
        return Stream.of(known.id(), known.username(), known.password(), known.rememberToken(), also)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    private Account account(Row row) {
        Slots known = slots.obtain();
        return Account.of(row.user(), row.id())
                .withUsername(row.value(known.username()))
                .withPassword(row.value(known.password()))
                .withRememberToken(row.value(known.rememberToken()));
    }

    private void update(Account account, Slot target, @Nullable String value) {
        Slot where = slots.obtain().id();
        boolean stored = parse(where, account.id().toString())
                .map(idValue -> store.update(where, idValue, target, value))
                .orElse(false);
        // A token that was stored nowhere must not be handed out. Removing one from nobody has its effect.
        if (!stored && value != null) {
            throw new IllegalStateException(account + " is not among the users of the provider "
                    + Names.quote(keys.provider()) + ". Save the user first.");
        }
        store.assign(account.user(), target, value);
    }

    private Slots findSlots() {
        return new Slots(
                key(id),
                store.slot(username).filter(slot -> slot.type() != null).orElse(null),
                store.slot(password).filter(Slot::isText).orElse(null),
                store.slot(rememberToken).filter(Slot::isText).orElse(null));
    }

    private Slot key(Name name) {
        Slot slot = store.require(name);
        if (slot.type() == null) {
            throw name.fault(Names.quote(name.name()) + " is not a number, a UUID or text. Name one that is.");
        }
        return slot;
    }

    private Slot text(Name name) {
        Slot slot = store.require(name);
        if (!slot.isText()) {
            throw name.fault(Names.quote(name.name()) + " is not text. Name one that is.");
        }
        return slot;
    }

    private static Optional<Object> parse(Slot slot, String text) {
        return Objects.requireNonNull(slot.type()).parse(text);
    }

    /** A database refuses to compare a column with text that its character set cannot hold, such as an emoji. */
    private static boolean isOutsideCharacterSet(Object value, RuntimeException failure) {
        return value.toString().chars().anyMatch(c -> c > 127)
                && NestedExceptionUtils.getMostSpecificCause(failure) instanceof SQLException refusal
                && (POSTGRES_UNTRANSLATABLE_CHARACTER.equals(refusal.getSQLState())
                        || MYSQL_ILLEGAL_MIX_OF_COLLATIONS.contains(refusal.getErrorCode()));
    }
}
