package dev.gate.spring;

import dev.gate.Decision;
import dev.gate.Denial;
import dev.gate.Gate;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authorization.AuthorizationDeniedException;

/** What a denied {@link Authorize} and {@link dev.gate.Gate#authorize} throw in a Spring application. */
public final class GateDeniedException extends AuthorizationDeniedException implements Denial {

    private static final long serialVersionUID = 1L;

    private static final System.Logger LOG = System.getLogger(Gate.class.getName());

    private final Decision decision;
    private final @Nullable String guard;
    private final transient @Nullable Supplier<String> check;

    /**
     * Carries a denial for the user of the current guard.
     *
     * @throws IllegalArgumentException if the decision allows
     */
    public GateDeniedException(Decision decision) {
        this(decision, null);
    }

    /**
     * Carries a denial for the user of a guard, whose entry point a guest will meet.
     *
     * @throws IllegalArgumentException if the decision allows
     */
    public GateDeniedException(Decision decision, @Nullable String guard) {
        this(decision, guard, null);
    }

    /**
     * Carries a denial, and tells a log what was asked.
     *
     * @param check describes the check in one line. It is called only by {@link #toString}, perhaps on another thread,
     *     and is never part of {@link #getMessage}, which a client may get to see.
     * @throws IllegalArgumentException if the decision allows
     */
    public GateDeniedException(Decision decision, @Nullable String guard, @Nullable Supplier<String> check) {
        super(Objects.requireNonNullElse(decision.message(), "This action is not allowed."));
        if (decision.allowed()) {
            throw new IllegalArgumentException("A GateDeniedException takes a decision that denies.");
        }
        this.decision = decision;
        this.guard = guard;
        this.check = check;
    }

    @Override
    public Decision decision() {
        return decision;
    }

    /** The guard that was asked by name; {@code null} for the current one. */
    public @Nullable String guard() {
        return guard;
    }

    /** A denial is an answer and no failure, so it pays for a stack trace only while {@code dev.gate} logs at debug level. */
    @Override
    @SuppressWarnings("UnsynchronizedOverridesSynchronized") // The superclass's method synchronizes when it is called.
    public Throwable fillInStackTrace() {
        return LOG.isLoggable(System.Logger.Level.DEBUG) ? super.fillInStackTrace() : this;
    }

    /** One line, whatever the message holds, since stack traces end up in logs. */
    @Override
    @SuppressWarnings("OverrideThrowableToString")
    public String toString() {
        return getClass().getName() + ": " + decision + (check == null ? "" : ": " + check.get());
    }
}
