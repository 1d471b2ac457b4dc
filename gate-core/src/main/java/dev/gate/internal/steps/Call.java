package dev.gate.internal.steps;

import dev.gate.Check;
import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.Rule;
import dev.gate.internal.api.Trace;
import dev.gate.internal.arguments.Arguments;
import dev.gate.internal.batch.Batch;
import dev.gate.internal.callers.Caller;
import dev.gate.internal.plan.GateConfig;
import dev.gate.internal.plan.Question;
import dev.gate.internal.plan.Scope;
import dev.gate.internal.plan.Step;
import dev.gate.internal.rules.Callback;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Asks the application's code for its opinion: the rule, a policy's {@code before}, or one hook. */
final class Call extends Step {

    private final GateConfig config;
    private final Callback callback;
    private final @Nullable Choice choice;
    private final Trace.Origin origin;
    private final boolean takesCaller;
    private final boolean takesLogin;
    private final boolean takesCheck;
    private final boolean givesCondition;
    private final int argumentCount;
    private final int offset;
    private final @Nullable String ability;

    // Fetched at the first call, since that may create the policy's bean. Two threads may both do so, to the same end.
    private @Nullable BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> body;

    private Call(Question question, Callback callback, @Nullable Choice choice) {
        super(Role.OPINION, callback.reads() == Callback.Reads.CHECK);
        Class<?> userType = callback.signature().userType();
        this.config = question.config();
        this.callback = callback;
        this.choice = choice;
        this.origin = new Trace.Origin(callback.source(), callback.rule());
        this.takesCaller = callback.signature().accepts(question.caller());
        this.takesLogin =
                userType != null && !userType.isInstance(question.caller().user());
        this.takesCheck = callback.reads() == Callback.Reads.CHECK;
        this.argumentCount = callback.argumentCount();
        Rule rule = callback.rule();
        this.givesCondition = rule != null && config.api().isConditional(rule) && argumentCount == 0 && !takesCheck;
        this.offset = choice == null ? 0 : choice.offset();
        this.ability = choice == null ? null : choice.ability();
    }

    static @Nullable Step ofPolicyBefore(Question question) {
        Choice choice = Choice.ofPolicyBefore(question);
        if (choice == null) {
            return null;
        }
        Callback before = choice.callback();
        return before == null ? new Mismatch(question, choice) : new Call(question, before, choice);
    }

    static @Nullable Step ofRule(Question question) {
        Choice choice = Choice.ofRule(question);
        return choice == null || choice.callback() == null ? null : new Call(question, choice.callback(), choice);
    }

    static Call[] ofHooks(Question question, List<Callback> hooks) {
        return hooks.stream().map(hook -> new Call(question, hook, null)).toArray(Call[]::new);
    }

    String source() {
        return callback.source();
    }

    @Override
    public @Nullable Decision decide(
            @Nullable Decision soFar, Caller caller, @Nullable Object given, @Nullable Check check, Trace trace) {
        if (!begin(caller, trace)) {
            return null;
        }
        Batch batch = givesCondition ? Batch.current() : null;
        Object answer = batch != null
                ? conditionOnce(batch, caller)
                : code().apply(user(caller), takesCheck ? check : arguments(given));
        Decision opinion = opinion(answer, given);
        trace.answered(answer, opinion);
        return opinion;
    }

    private @Nullable Object conditionOnce(Batch batch, Caller caller) {
        Object key = config.callers().keyFor(callback.requiredRule(), caller);
        Object condition = batch.recall(key);
        if (condition == null) {
            condition = code().apply(user(caller), null);
            batch.remember(key, condition);
        }
        return condition;
    }

    @Override
    public @Nullable Decision fold(@Nullable Decision soFar, Scope scope) {
        Objects.requireNonNull(choice).requireScopable(scope);
        if (!takesCaller) {
            return null;
        }
        Object answer = scope.askForAllRows(
                source(),
                rows -> code().apply(user(scope.caller()), takesCheck ? rows.checkFor(source()) : arguments(null)));
        if (answer instanceof Condition<?> condition) {
            scope.keep(condition);
            return Decision.allow();
        }
        return opinion(answer, null);
    }

    /** Tells the trace that the code is about to run. Returns false if it is skipped, since it does not take the caller. */
    boolean begin(Caller caller, Trace trace) {
        if (takesCaller) {
            trace.calling(origin);
        } else {
            trace.skipped(source(), caller);
        }
        return takesCaller;
    }

    @Nullable
    Object user(Caller caller) {
        return takesLogin ? caller.login() : caller.user();
    }

    /** Each kind of step calls it by itself, since the JIT inlines only where few different lambdas are called. */
    BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> code() {
        var code = body;
        if (code == null) {
            code = callback.body().get();
            body = code;
        }
        return code;
    }

    private @Nullable Object arguments(@Nullable Object given) {
        if (argumentCount <= 1) {
            return argumentCount == 0 ? null : argument(0, given);
        }
        @Nullable Object[] arguments = new @Nullable Object[argumentCount];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = argument(i, given);
        }
        return arguments;
    }

    private @Nullable Object argument(int index, @Nullable Object given) {
        return ability == null
                ? Arguments.at(given, offset + index)
                : index == 0 ? ability : Arguments.at(given, offset + index - 1);
    }

    /** What an answer means for a model. A condition needs an instance. */
    private @Nullable Decision opinion(@Nullable Object answer, @Nullable Object given) {
        if (answer instanceof Boolean allowed) {
            return allowed ? Decision.allow() : config.defaultDenial();
        }
        if (answer instanceof Condition<?> condition) {
            Object model = Arguments.model(given);
            return model == null || model instanceof Class
                    ? config.defaultDenial()
                    : config.decide(condition, model, config.defaultDenial());
        }
        return (Decision) answer;
    }
}
