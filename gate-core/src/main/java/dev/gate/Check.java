package dev.gate;

import dev.gate.internal.api.CheckKind;
import dev.gate.internal.arguments.Arguments;
import dev.gate.internal.callers.Caller;
import dev.gate.internal.names.Names;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One question to the gate, as hooks, rules and listeners see it. */
public final class Check {

    private final CheckKind kind;
    private final Caller caller;
    private final @Nullable Object given;

    Check(CheckKind kind, Caller caller, @Nullable Object given) {
        this.kind = kind;
        this.caller = caller.pinned();
        this.given = given;
    }

    Check watchedBy(Runnable onArguments) {
        return new Check(new CheckKind.Watched(kind, onArguments), caller, given);
    }

    /** The user, or {@code null} for a guest. */
    public @Nullable Object user() {
        return caller.user();
    }

    /** The user if it is of this type; failing that, its login, such as Spring's {@code Authentication}. */
    public <U> Optional<U> user(Class<U> type) {
        return Optional.ofNullable(type.cast(caller.as(type)));
    }

    /** The guard that the user came from; {@code null} under {@code forUser}, or when it has no name. */
    public @Nullable String guard() {
        return caller.guardName();
    }

    /** The ability, in camel case. */
    public String ability() {
        return kind.ability();
    }

    /**
     * The arguments as the caller gave them, with proxies unwrapped. One that was null is null here too.
     *
     * @throws IllegalStateException during {@link Gate#scope}, which has no instance to give
     */
    @SuppressWarnings("NullAway") // The signature is released.
    public List<Object> arguments() {
        kind.requireArguments();
        return Arguments.all(given);
    }

    /**
     * The first argument if it is a class, else its class; {@code null} when there is none. During {@link Gate#scope}, a
     * callback that calls this is asked again for each known subtype, and must answer alike.
     */
    public @Nullable Class<?> modelType() {
        return kind.modelType();
    }

    /** The gate for the same user, on any thread. */
    public Gate gate() {
        return kind.gateFor(caller);
    }

    /** The ability and the types involved, and none of their content. */
    @Override
    public String toString() {
        Object user = user();
        String guard = guard();
        return kind.describe()
                + " for " + (user == null ? "a guest" : Names.of(user.getClass()))
                + (guard == null ? "" : " of guard " + Names.quote(guard));
    }
}
