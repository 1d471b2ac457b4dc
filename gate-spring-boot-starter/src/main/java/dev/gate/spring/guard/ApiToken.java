package dev.gate.spring.guard;

import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A token of a guard's {@code table}, without its secret.
 *
 * @param abilities the most that the token may do: {@code *}, an ability, {@code Post:update} or {@code Post:*}
 * @param createdAt null only for a row that another program wrote without it
 * @param expiresAt the earlier of the token's own expiry and the guard's {@code max-age}; null if it never expires
 * @param lastUsedAt exact to about a minute; null if the token was never used
 */
public record ApiToken(
        long id,
        String name,
        Set<String> abilities,
        @Nullable Instant createdAt,
        @Nullable Instant expiresAt,
        @Nullable Instant lastUsedAt) {

    public ApiToken {
        abilities = Collections.unmodifiableSet(new LinkedHashSet<>(abilities));
    }
}
