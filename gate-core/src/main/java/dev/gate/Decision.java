package dev.gate;

import dev.gate.internal.names.Names;
import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The answer to a check: allowed or denied, with an optional message and code, and an HTTP status. Immutable. */
public final class Decision implements Serializable {

    private static final long serialVersionUID = 1L;

    private static final int OK = 200;
    private static final int FORBIDDEN = 403;
    private static final int NOT_FOUND = 404;

    private static final Decision ALLOW = new Decision(OK, null, null);
    private static final Decision DENY = new Decision(FORBIDDEN, null, null);
    private static final Decision HIDE = new Decision(NOT_FOUND, null, null);

    private final int status;
    private final @Nullable String message;
    private final @Nullable String code;

    private Decision(int status, @Nullable String message, @Nullable String code) {
        this.status = status;
        this.message = message;
        this.code = code;
    }

    /** Allows. */
    public static Decision allow() {
        return ALLOW;
    }

    /** Allows, with a message. */
    public static Decision allow(@Nullable String message) {
        return new Decision(OK, message, null);
    }

    /** Denies with status 403. */
    public static Decision deny() {
        return DENY;
    }

    /** Denies with status 403 and a message that the user may see. */
    public static Decision deny(@Nullable String message) {
        return new Decision(FORBIDDEN, message, null);
    }

    /**
     * Denies with another status and a message that the user may see.
     *
     * @throws IllegalArgumentException if the status is not from 400 to 599
     */
    public static Decision denyWithStatus(int status, @Nullable String message) {
        if (status < 400 || status > 599) {
            throw new IllegalArgumentException("A denial takes a status from 400 to 599, not " + status + ".");
        }
        return new Decision(status, message, null);
    }

    /** Denies with status 404, as if the model did not exist. */
    public static Decision denyAsNotFound() {
        return HIDE;
    }

    /** Denies with status 404. The message is for the application; an HTTP client never gets it. */
    public static Decision denyAsNotFound(@Nullable String message) {
        return new Decision(NOT_FOUND, message, null);
    }

    /** {@link #allow()} or {@link #deny()}. */
    public static Decision of(boolean allowed) {
        return allowed ? ALLOW : DENY;
    }

    /** The same decision with a code, by which a client or a message bundle can tell the reason. */
    public Decision withCode(String code) {
        return new Decision(status, message, Objects.requireNonNull(code, "code"));
    }

    /** Whether it allows. */
    public boolean allowed() {
        return status == OK;
    }

    /** Whether it denies. */
    public boolean denied() {
        return status != OK;
    }

    /** The message, as plain text. */
    public @Nullable String message() {
        return message;
    }

    /** The code given to {@link #withCode}. */
    public @Nullable String code() {
        return code;
    }

    /** 200 when allowed; else 403, unless the denial names another. */
    public int status() {
        return status;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Decision that
                && status == that.status
                && Objects.equals(message, that.message)
                && Objects.equals(code, that.code);
    }

    @Override
    public int hashCode() {
        return Objects.hash(status, message, code);
    }

    /** One line that is safe to log. */
    @Override
    public String toString() {
        return (allowed() ? "allowed" : "denied (" + status + ")")
                + (message == null ? "" : " " + Names.quote(message))
                + (code == null ? "" : " code " + Names.quote(code));
    }
}
