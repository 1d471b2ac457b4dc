package dev.gate;

import dev.gate.internal.names.Names;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One question to the gate, as hooks, rules and listeners see it. */
public final class Check {

    private final Pipeline pipeline;
    private final Caller caller;
    private final @Nullable String guard;
    private final String ability;
    private final @Nullable List<Object> arguments;
    private final @Nullable Class<?> modelType;

    private String borrower = "a hook";
    private @Nullable IllegalStateException refusal;
    private @Nullable Class<?> rowType;
    private boolean rowTypeRead;

    private Check(
            Pipeline pipeline,
            Caller caller,
            String ability,
            @Nullable List<Object> arguments,
            @Nullable Class<?> modelType) {
        this.pipeline = pipeline;
        this.caller = caller;
        this.guard = caller.guardName();
        this.ability = ability;
        this.arguments = arguments;
        this.modelType = modelType;
    }

    static Check of(Pipeline pipeline, Caller caller, String ability, @Nullable Object[] arguments) {
        return new Check(
                pipeline,
                caller,
                ability,
                Collections.unmodifiableList(Arrays.asList(arguments.clone())),
                Arguments.modelType(arguments));
    }

    /** A scope asks about all instances at once, so it has a type but no arguments. */
    static Check ofScope(Pipeline pipeline, Caller caller, String ability, Class<?> type) {
        return new Check(pipeline, caller, ability, null, type);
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
        return guard;
    }

    /** The ability, in camel case. */
    public String ability() {
        return ability;
    }

    /**
     * The arguments as the caller gave them, with proxies unwrapped. One that was null is null here too.
     *
     * @throws IllegalStateException during {@link Gate#scope}, which has no instance to give
     */
    public List<Object> arguments() {
        if (arguments == null) {
            refusal = cannotScope(borrower + " calls arguments(), so its answer may differ from row to row. "
                    + "Have it look at ability() and modelType() first, or say it as a Condition.");
            throw refusal;
        }
        return arguments;
    }

    /** Notes who has the check now, for the message of {@link #arguments}. */
    void lendTo(String source) {
        if (arguments == null) {
            borrower = source;
        }
    }

    /** In a scope, has {@link #modelType} give this class, as the check of such a row would. */
    void standFor(Class<?> rowType) {
        this.rowType = rowType;
        this.rowTypeRead = false;
    }

    /** Whether a callback has looked at the class since {@link #standFor}. */
    boolean rowTypeWasRead() {
        return rowTypeRead;
    }

    /** A callback may have caught the refusal, and answered as it would not for a row. */
    void requireNoArgumentsRead() {
        if (refusal != null) {
            throw refusal;
        }
    }

    IllegalStateException cannotScope(String cause) {
        return new IllegalStateException("Cannot scope " + Names.quote(ability) + " on "
                + Names.of(Objects.requireNonNull(modelType)) + ": " + cause);
    }

    /**
     * The first argument if it is a class, else its class; {@code null} when there is none. During {@link Gate#scope}, a
     * callback that calls this is asked again for each known subtype, and must answer alike.
     */
    public @Nullable Class<?> modelType() {
        if (rowType == null) {
            return modelType;
        }
        rowTypeRead = true;
        return rowType;
    }

    /** The gate for the same user, on any thread. */
    public Gate gate() {
        return new GateView(pipeline, caller.pinnedTo(guard), null);
    }

    /** The ability and the types involved, and none of their content. */
    @Override
    public String toString() {
        Object user = user();
        return Names.quote(ability)
                + (modelType == null ? "" : " on " + Names.of(modelType))
                + " for " + (user == null ? "a guest" : Names.of(user.getClass()))
                + (guard == null ? "" : " of guard " + Names.quote(guard));
    }
}
