package dev.gate.spring.internal.guard;

import dev.gate.Decision;
import dev.gate.Gate;
import dev.gate.internal.rules.RuleLookup;
import dev.gate.internal.tokens.Ceiling;
import dev.gate.spring.GateDeniedException;
import dev.gate.spring.guard.ApiToken;
import dev.gate.spring.internal.identity.GuardLogin;
import java.time.Instant;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;

/** Keeps a token from making one that is wider or lives longer, for whichever user and guard. */
public final class TokenLimits {

    private final Supplier<GuardRegistry> guards;
    private final Supplier<Set<Class<?>>> models;

    public TokenLimits(GuardDefinition guard) {
        this.guards = SingletonSupplier.of(() -> guard.context().getBean(GuardRegistry.class));
        this.models = SingletonSupplier.of(
                () -> new RuleLookup(guard.context().getBean(Gate.class).rules()).models());
    }

    /**
     * Throws an {@link IllegalArgumentException} for an ability that cannot be meant, and a denial for a token that
     * passes the caller's own.
     *
     * @param expiresAt null for never
     */
    public void verify(Set<String> abilities, @Nullable Instant expiresAt) {
        Ceiling asked = new Ceiling(abilities);
        asked.verify(models.get());
        for (GuardLogin login : guards.get().tokenLogins()) {
            ApiToken own = Objects.requireNonNull(GuardLogin.tokenOf(login));
            if (!new Ceiling(own.abilities()).includes(asked, models.get())) {
                throw denial("A token cannot make one that has more abilities.", login);
            }
            Instant limit = own.expiresAt();
            if (limit != null && (expiresAt == null || expiresAt.isAfter(limit))) {
                throw denial("A token cannot make one that lives longer.", login);
            }
        }
    }

    private static GateDeniedException denial(String message, GuardLogin login) {
        return new GateDeniedException(Decision.deny(message).withCode("insufficient_scope"), login.guard());
    }
}
