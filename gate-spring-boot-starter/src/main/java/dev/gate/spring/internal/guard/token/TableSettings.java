package dev.gate.spring.internal.guard.token;

import dev.gate.internal.names.Names;
import dev.gate.spring.guard.GuardSettings;
import dev.gate.spring.internal.guard.GuardDefinition;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The keys of a guard that has a {@code table}. Each fault is an {@link IllegalArgumentException} that names its key. */
record TableSettings(
        GuardDefinition guard,
        String table,
        String ownerType,
        @Nullable Duration maxAge) {

    private static final Pattern TABLE = Pattern.compile("(?:[A-Za-z_]\\w*\\.)?[A-Za-z_]\\w*");
    private static final Duration LONGEST_AGE = Duration.ofDays(365_000);

    /** Null for a guard that keeps its tokens in a column. */
    static @Nullable TableSettings of(GuardDefinition guard) {
        GuardSettings settings = guard.settings();
        String table = settings.getTable();
        String ownerType = settings.getOwnerType();
        Duration maxAge = settings.getMaxAge();
        if (table == null) {
            String noTable =
                    "the key is about a table of tokens, and the guard has none. Set table, or remove the key.";
            refuse(ownerType != null, guard.key("owner-type"), noTable);
            refuse(maxAge != null, guard.key("max-age"), noTable);
            return null;
        }
        refuse(
                !TABLE.matcher(table).matches(),
                guard.key("table"),
                Names.quote(table)
                        + " is not a plain identifier. Use letters, digits and underscores, and do not start "
                        + "with a digit.");
        refuse(
                settings.getStorageKey() != null,
                guard.key("storage-key"),
                "this key names a column of the users, but the guard keeps its API tokens in a table. "
                        + "Remove the key, or remove table.");
        refuse(
                !settings.isHash(),
                guard.key("hash"),
                "a table of tokens always stores hashes. Remove the key, or remove table.");
        refuse(
                ownerType != null && (ownerType.isEmpty() || !ownerType.equals(ownerType.strip())),
                guard.key("owner-type"),
                "the value is blank, or has a space at one end. Give what tokenable_type holds, or remove the key.");
        refuse(
                maxAge != null && (maxAge.compareTo(Duration.ZERO) <= 0 || maxAge.compareTo(LONGEST_AGE) > 0),
                guard.key("max-age"),
                "the time must be above zero and below a thousand years. Give one such as 90d, or remove the key.");
        return new TableSettings(
                guard,
                table,
                Objects.requireNonNullElse(ownerType, guard.provider().providerName()),
                maxAge);
    }

    private static void refuse(boolean wrong, String key, String problem) {
        if (wrong) {
            throw new IllegalArgumentException(key + ": " + problem);
        }
    }

    IllegalArgumentException fault(String key, String problem) {
        return new IllegalArgumentException(guard.key(key) + ": " + problem);
    }

    /** Refuses two guards that would take each other's tokens. A name with no schema may be in any schema. */
    void verifyApartFrom(TableSettings other) {
        String mine = "." + table.toLowerCase(Locale.ROOT);
        String theirs = "." + other.table.toLowerCase(Locale.ROOT);
        if (ownerType.equals(other.ownerType) && (mine.endsWith(theirs) || theirs.endsWith(mine))) {
            throw fault(
                    "owner-type",
                    "the guard " + Names.quote(other.guard.name()) + " also has the table " + Names.quote(other.table)
                            + " and the owner type " + Names.quote(ownerType)
                            + ", so each would accept the other's tokens. Give one of them another owner-type or"
                            + " table.");
        }
    }

    /** The earlier of a token's own expiry and {@code max-age}. A token of unknown age is too old. */
    @Nullable
    Instant expiry(@Nullable Instant createdAt, @Nullable Instant own) {
        if (maxAge == null) {
            return own;
        }
        Instant byAge = createdAt == null ? Instant.EPOCH : createdAt.plus(maxAge);
        return own != null && own.isBefore(byAge) ? own : byAge;
    }
}
