package dev.gate;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What {@link Gate#authorize} throws on a plain gate. A rule or hook may throw it to deny at once. */
public final class AuthorizationException extends RuntimeException implements Denial {

    private static final long serialVersionUID = 1L;

    private final Decision decision;
    private final transient @Nullable Check check;

    /**
     * Carries a denial.
     *
     * @throws IllegalArgumentException if the decision allows
     */
    public AuthorizationException(Decision decision) {
        this(null, decision);
    }

    AuthorizationException(@Nullable Check check, Decision decision) {
        super(Objects.requireNonNullElse(decision.message(), "This action is not allowed."));
        if (decision.allowed()) {
            throw new IllegalArgumentException("An AuthorizationException takes a decision that denies.");
        }
        this.decision = decision;
        this.check = check;
    }

    @Override
    public Decision decision() {
        return decision;
    }

    /** One line, whatever the message holds, since stack traces end up in logs. */
    @Override
    @SuppressWarnings("OverrideThrowableToString")
    public String toString() {
        return getClass().getName() + ": " + decision + (check == null ? "" : ": " + check);
    }
}
