package dev.gate.spring.internal.guard.token;

import dev.gate.spring.guard.ApiToken;
import dev.gate.spring.guard.ApiTokens;
import dev.gate.spring.guard.IssuedToken;
import dev.gate.spring.internal.guard.Secrets;
import dev.gate.spring.internal.guard.TokenLimits;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One user's rows of the token table. */
final class OwnedTokens implements ApiTokens {

    // What Sanctum's columns hold on MariaDB, so that every database takes the same tokens.
    private static final int LONGEST_NAME = 255;
    private static final int LONGEST_ABILITIES = 65_535;

    private final TokenTable table;
    private final TableSettings settings;
    private final TokenLimits limits;
    private final String ownerId;

    OwnedTokens(TokenTable table, TableSettings settings, TokenLimits limits, String ownerId) {
        this.table = table;
        this.settings = settings;
        this.limits = limits;
        this.ownerId = ownerId;
    }

    @Override
    public IssuedToken create(String name, Set<String> abilities, @Nullable Duration lifetime) {
        if (abilities == null || abilities.stream().anyMatch(Objects::isNull)) {
            throw new IllegalArgumentException("A token's abilities cannot be null. Pass Set.of(\"*\") for all.");
        }
        return insert(name, List.copyOf(abilities), lifetime);
    }

    /** Makes the token of {@code issueToken}. It inserts before it looks, so that two calls at once leave one row. */
    String issue() {
        IssuedToken made = insert(TokenRow.ISSUED_NAME, TokenRow.ISSUED_ENTRIES, null);
        List<TokenRow> issued =
                table.ownedBy(ownerId).stream().filter(TokenRow::isIssued).toList();
        table.delete(issued.subList(0, Math.max(0, issued.size() - 1)));
        return made.secret();
    }

    private IssuedToken insert(String name, List<String> entries, @Nullable Duration lifetime) {
        // Sanctum's columns hold whole seconds, and a database might round a fraction up.
        Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        verifyName(name);
        String json = json(entries);
        Instant ownExpiry = lifetime == null ? null : expiry(now, lifetime);
        Instant expiry = settings.expiry(now, ownExpiry);
        Set<String> abilities = new LinkedHashSet<>(entries);
        limits.verify(abilities, expiry);

        String random = Secrets.random();
        long id = table.insert(ownerId, name, Secrets.sha256(random), json, now, ownExpiry);
        return new IssuedToken(id + "|" + random, new ApiToken(id, name, abilities, now, expiry, null));
    }

    private void verifyName(@Nullable String name) {
        int longest = Math.min(LONGEST_NAME, table.columns().name().width());
        if (name == null || name.isBlank() || name.length() > longest) {
            throw new IllegalArgumentException(
                    "A token's name cannot be blank, or longer than " + longest + " characters.");
        }
        if (name.codePoints().anyMatch(c -> Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE)) {
            throw new IllegalArgumentException("A token's name cannot have a control character, or half a character.");
        }
    }

    private String json(List<String> entries) {
        String json = AbilityList.write(entries);
        int longest = Math.min(LONGEST_ABILITIES, table.columns().abilities().width());
        if (json.length() > longest) {
            throw new IllegalArgumentException("A token's abilities take " + json.length()
                    + " characters as JSON, and there is room for " + longest
                    + ". List fewer, or use an entry such as Post:*.");
        }
        return json;
    }

    private Instant expiry(Instant now, Duration lifetime) {
        if (lifetime.isNegative() || lifetime.isZero()) {
            throw new IllegalArgumentException(
                    "A token's lifetime must be above zero. Pass null for a token that never expires.");
        }
        Instant latest = table.columns().expiresAt().latest();
        if (lifetime.compareTo(Duration.between(now, latest)) > 0) {
            throw new IllegalArgumentException("The column \"expires_at\" holds no time after " + latest
                    + ". Pass a shorter lifetime, or null for a token that never expires.");
        }
        return now.plusSeconds(lifetime.toSeconds());
    }

    @Override
    public List<ApiToken> list() {
        return table.ownedBy(ownerId).stream().map(TokenRow::token).toList();
    }

    @Override
    public boolean revoke(long id) {
        List<TokenRow> rows = table.ownedBy(ownerId).stream()
                .filter(row -> row.token().id() == id)
                .toList();
        return table.delete(rows) > 0;
    }

    @Override
    public void revokeAll() {
        table.delete(table.ownedBy(ownerId));
    }
}
