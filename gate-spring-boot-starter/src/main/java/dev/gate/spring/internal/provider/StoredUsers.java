package dev.gate.spring.internal.provider;

import dev.gate.internal.names.Names;
import dev.gate.spring.guard.Account;
import dev.gate.spring.guard.UserProvider;
import dev.gate.spring.internal.provider.ProviderKeys.Name;
import dev.gate.spring.internal.startup.Findings;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * The rules that the jpa and jdbc drivers share. Their columns or properties can be checked at start-up, once the schema
 * exists. Each {@code verify} method is called only if a guard needs what it names, and throws
 * {@link IllegalArgumentException} with the key and the fix.
 */
public abstract class StoredUsers implements UserProvider {

    private static final String POSTGRES_UNTRANSLATABLE_CHARACTER = "22P05";
    private static final Set<Integer> MYSQL_ILLEGAL_MIX_OF_COLLATIONS = Set.of(1267, 1270, 1271, 3988);

    final ProviderKeys keys;
    private final Name id;
    private final Name username;
    private final Name password;
    private final Name rememberToken;
    private final SingletonSupplier<Slots> accountSlots = SingletonSupplier.of(this::findSlots);

    /** All but the id may be absent, as long as no guard needs them. */
    private record Slots(
            Slot id,
            @Nullable Slot username,
            @Nullable Slot password,
            @Nullable Slot rememberToken) {}

    /** A user, with the stored values of the slots that were asked for. It prints nothing, since both may hold secrets. */
    record Row(Object user, Object id, Function<Slot, @Nullable String> values) {

        @Nullable
        String value(@Nullable Slot slot) {
            return slot == null ? null : values.apply(slot);
        }

        @Override
        public String toString() {
            return "Row";
        }
    }

    /** What a slot holds after an attempt to replace its value. */
    private record Outcome(boolean replaced, @Nullable String standing) {}

    StoredUsers(ProviderKeys keys) {
        this.keys = keys;
        this.id = keys.id();
        this.username = keys.name("username", keys.settings().getUsername());
        this.password = keys.name("password", keys.settings().getPassword());
        this.rememberToken = keys.name("remember-token", keys.settings().getRememberToken());
    }

    /** The columns or properties, by their names. */
    abstract Map<String, Slot> slots();

    /** The start of the message for a name that has no slot. */
    abstract String lacks();

    /** Every user that the database takes to have this value, each once. */
    abstract List<Row> find(Slot where, Object value, List<Slot> wanted);

    /** Works on one slot of one user, in the caller's transaction or else its own. */
    abstract <T> T change(Slot id, Object idValue, Slot target, Function<Cell, T> work);

    /** Gives an instance the value that has just been stored, if instances can be saved. */
    void assign(Object user, Slot target, @Nullable String value) {}

    @Override
    public Class<?> userType() {
        return keys.model();
    }

    @Override
    public Optional<Account> byId(String id) {
        return one(accountSlots.obtain().id(), id, row -> row.id().toString().equals(id))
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
        store(account, text(keys.storageKey(storageKey)), token);
    }

    @Override
    public void storeRememberToken(Account account, String token) {
        store(account, text(rememberToken), token);
    }

    @Override
    public boolean storePassword(Account account, String hash) {
        // Compared here, since a collation may take two hashes that differ in case for the same.
        return replace(account, text(password), stored -> Objects.equals(stored, account.password()), hash)
                .filter(Outcome::replaced)
                .isPresent();
    }

    /** Stores the remember token unless the user has one, and returns the one that stands. */
    public String fillRememberToken(Account account, String token) {
        return replace(account, text(rememberToken), stored -> !StringUtils.hasText(stored), token)
                .map(Outcome::standing)
                .orElseThrow(() -> unsaved(account));
    }

    /** As {@link #copyToken}, for the password hash. */
    public void copyPassword(Object user, String hash) {
        assign(user, text(password), hash);
    }

    /** Gives the caller's copy of a user a token that was just stored. Saving it would else bring the old one back. */
    public void copyToken(Object user, String storageKey, @Nullable String token) {
        assign(user, text(keys.storageKey(storageKey)), token);
    }

    /** As {@link #copyToken}, for the remember token. */
    public void copyRememberToken(Object user, String token) {
        assign(user, text(rememberToken), token);
    }

    /** The table or entity, its id, and every column or property that the settings name. */
    public void verify() {
        key(id);
        if (username.configured()) {
            key(username);
        }
        Stream.of(password, rememberToken).filter(Name::configured).forEach(this::text);
        Slots known = accountSlots.obtain();
        requireOwn(password, known.password(), known.id(), known.username());
        requireOwn(rememberToken, known.rememberToken(), known.id(), known.username(), known.password());
    }

    private static void requireOwn(Name name, @Nullable Slot slot, @Nullable Slot... others) {
        if (name.configured() && Arrays.asList(others).contains(slot)) {
            throw name.fault(Names.quote(name.name())
                    + " is also the id, username or password. Name a column or property that holds nothing else.");
        }
    }

    /** Reports the parts of the model that it leaves empty. It throws nothing once {@link #verify} has passed. */
    public void warn(Findings findings) {}

    public void verifyPasswords() {
        key(username);
        text(password);
    }

    public void verifyRememberTokens() {
        text(rememberToken);
    }

    /** The place of API tokens; {@code key} is the configuration key to name in the message. */
    public void verifyTokens(String storageKey, String key) {
        Name name = new Name(key, storageKey, true);
        Slot slot = text(name);
        if (wanted(null).contains(slot)) {
            throw name.fault(
                    Names.quote(storageKey) + " is the id, username, password or remember token of the provider "
                            + Names.quote(keys.provider()) + ". Name a column or property that holds only API tokens.");
        }
    }

    private Optional<Row> one(Slot where, String text, Predicate<Row> exact) {
        try {
            List<Row> rows = where.parse(text).stream()
                    .flatMap(value -> find(where, value, wanted(where)).stream())
                    .filter(exact)
                    .toList();
            return rows.size() == 1 ? Optional.of(rows.get(0)) : Optional.empty();
        } catch (RuntimeException e) {
            if (isOutsideCharacterSet(text, e)) {
                return Optional.empty();
            }
            throw e;
        }
    }

    private List<Slot> wanted(@Nullable Slot also) {
        Slots known = accountSlots.obtain();
        return Stream.of(known.id(), known.username(), known.password(), known.rememberToken(), also)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    private Account account(Row row) {
        Slots known = accountSlots.obtain();
        return Account.of(row.user(), row.id())
                .withUsername(row.value(known.username()))
                .withPassword(row.value(known.password()))
                .withRememberToken(row.value(known.rememberToken()));
    }

    private void store(Account account, Slot target, @Nullable String value) {
        boolean stored = change(account, target, cell -> Optional.of(isOne(cell.set(value))))
                .orElse(false);
        // A token that was stored nowhere must not be handed out. Removing one from nobody has its effect.
        if (!stored && value != null) {
            throw unsaved(account);
        }
        assign(account.user(), target, value);
    }

    /** Empty if there is no such user. */
    private Optional<Outcome> replace(Account account, Slot target, Predicate<@Nullable String> due, String value) {
        Optional<Outcome> outcome = change(account, target, cell -> {
            List<@Nullable String> stored = cell.lock();
            if (!isOne(stored.size())) {
                return Optional.empty();
            }
            return Optional.of(
                    due.test(stored.get(0))
                            ? new Outcome(isOne(cell.set(value)), value)
                            : new Outcome(false, stored.get(0)));
        });
        outcome.ifPresent(known -> assign(account.user(), target, known.standing()));
        return outcome;
    }

    private <T> Optional<T> change(Account account, Slot target, Function<Cell, Optional<T>> work) {
        Slot where = accountSlots.obtain().id();
        return where.parse(account.id().toString()).flatMap(idValue -> change(where, idValue, target, work));
    }

    private boolean isOne(int rows) {
        return Cell.isOne(rows, id);
    }

    private IllegalStateException unsaved(Account account) {
        return new IllegalStateException(account + " is not among the users of the provider "
                + Names.quote(keys.provider()) + ". Save the user first.");
    }

    private Slots findSlots() {
        return new Slots(
                key(id),
                slot(username).filter(slot -> slot.type() != null).orElse(null),
                slot(password).filter(Slot::isText).orElse(null),
                slot(rememberToken).filter(Slot::isText).orElse(null));
    }

    private Slot key(Name name) {
        Slot slot = require(name);
        if (slot.type() == null) {
            throw name.fault(Names.quote(name.name())
                    + " is not a number, a UUID or text. Name a column or property of one of those types.");
        }
        return slot;
    }

    private Slot text(Name name) {
        Slot slot = require(name);
        if (!slot.isText()) {
            throw name.fault(Names.quote(name.name()) + " is not text. Name a column or property that holds text.");
        }
        return slot;
    }

    private Optional<Slot> slot(Name name) {
        return Spelling.find(name.name(), slots().keySet()).map(slots()::get);
    }

    final Slot require(Name name) {
        Set<String> known = slots().keySet();
        return slot(name)
                .orElseThrow(() -> name.fault(lacks() + " " + Names.quote(name.name()) + ". "
                        + Names.didYouMean(name.name(), known) + "Add it, or set the key to one of: "
                        + String.join(", ", known) + "."));
    }

    /** A database refuses to compare a column with text that its character set cannot hold, such as an emoji. */
    private static boolean isOutsideCharacterSet(String text, RuntimeException failure) {
        return text.chars().anyMatch(c -> c > 127)
                && NestedExceptionUtils.getMostSpecificCause(failure) instanceof SQLException refusal
                && (POSTGRES_UNTRANSLATABLE_CHARACTER.equals(refusal.getSQLState())
                        || MYSQL_ILLEGAL_MIX_OF_COLLATIONS.contains(refusal.getErrorCode()));
    }
}
