package dev.gate.internal.plan;

import dev.gate.Check;
import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.Gate;
import dev.gate.internal.api.CheckKind;
import dev.gate.internal.callers.Caller;
import dev.gate.internal.names.Names;
import dev.gate.internal.rules.HidingRule;
import dev.gate.internal.rules.Restriction;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a type that are left while a plan is folded. In the end, a row is among them exactly when its own check would
 * allow. Where that cannot be had, the scope is refused with an {@link IllegalStateException}.
 */
public final class Scope {

    private final GateConfig config;
    private final Plan plan;
    private final Caller caller;
    private final Class<?> type;
    private final List<Class<?>> subtypes;

    private Condition<Object> rows = Condition.always();
    private boolean empty;
    private boolean closed;
    private boolean rowTypeRead;
    private @Nullable IllegalStateException argumentsRead;

    public Scope(GateConfig config, Plan plan, Caller caller, Class<?> type) {
        this.config = config;
        this.plan = plan;
        this.caller = caller;
        this.type = type;
        this.subtypes = Stream.of(
                        config.book().lookup().models().stream(),
                        config.owners().models(),
                        config.restrictions().stream().<Class<?>>map(Restriction::type),
                        config.hidings().stream().<Class<?>>map(HidingRule::type),
                        config.subtypes().apply(type).stream(),
                        permitted(type))
                .<Class<?>>flatMap(types -> types)
                .filter(subtype -> subtype != type && type.isAssignableFrom(subtype))
                .distinct()
                .toList();
        // The plan has no step for a restriction that only a subtype has.
        requireSameForSubtypes(config::restrictionsOn, "a restriction");
        requireSameForSubtypes(
                row -> config.hidingsOf(row, plan.ability()).stream()
                        .map(HidingRule::ability)
                        .collect(Collectors.toSet()),
                "a hideUnless");
    }

    private static Stream<Class<?>> permitted(Class<?> sealed) {
        return sealed.isSealed()
                ? Stream.of(sealed.getPermittedSubclasses())
                        .flatMap(subtype -> Stream.concat(Stream.of(subtype), permitted(subtype)))
                : Stream.empty();
    }

    public Caller caller() {
        return caller;
    }

    public Class<?> type() {
        return type;
    }

    /** Keeps the rows that meet the condition. */
    @SuppressWarnings("unchecked") // A step has seen to it that the condition is for the type, or for a supertype.
    public void keep(Condition<?> condition) {
        if (!(condition instanceof Condition.Constant<?> constant && constant.value())) {
            rows = rows.and((Condition<Object>) condition);
        }
        empty |= isNever(condition);
    }

    /** The same for what a row needs before any later step is asked. If no row can meet it, the fold ends. */
    public void require(Condition<?> condition) {
        keep(condition);
        closed = isNever(condition);
    }

    private static boolean isNever(Condition<?> condition) {
        return condition instanceof Condition.Constant<?> constant && !constant.value();
    }

    boolean isClosed() {
        return closed;
    }

    /** The rows, given the decision for those that are left. The others keep their denials, for {@code meets}. */
    Condition<?> rows(@Nullable Decision decision) {
        // A callback may have caught the refusal, and answered as it would not for a row.
        if (argumentsRead != null) {
            throw argumentsRead;
        }
        if (decision == null || decision.denied()) {
            // The default denial is left to the outer check, as it is for a rule's condition.
            boolean plain = decision == null || decision.equals(config.defaultDenial());
            keep(plain ? Condition.never() : Condition.never().otherwise(Objects.requireNonNull(decision)));
        }
        return config.api().scope(rows, empty, config.proxies());
    }

    /**
     * Runs the application's code. A row's check shows that code the row's own class, so if it looks at the class, it is
     * run for each known subtype and must answer alike. A denial that it throws is its answer.
     */
    public @Nullable Object askForAllRows(String who, Function<RowChecks, @Nullable Object> code) {
        rowTypeRead = false;
        Object answer = askFor(type, code);
        for (Class<?> subtype : rowTypeRead ? subtypes : List.<Class<?>>of()) {
            if (!Objects.equals(gist(askFor(subtype, code)), gist(answer))) {
                throw refusal(who + " calls modelType(), and answers otherwise for the subtype "
                        + Names.of(subtype) + ". Scope each subtype by itself, or answer alike for all of "
                        + Names.of(type) + ", as with " + Names.of(type) + ".class.isAssignableFrom(..).");
            }
        }
        return answer;
    }

    private @Nullable Object askFor(Class<?> rowType, Function<RowChecks, @Nullable Object> code) {
        try {
            return code.apply(source -> config.api().check(new AnyRow(rowType, source), caller, null));
        } catch (RuntimeException thrown) {
            return Plan.denialIn(thrown);
        }
    }

    /** A list shows no denial's reason. */
    private static @Nullable Object gist(@Nullable Object answer) {
        return answer instanceof Decision decision ? Boolean.valueOf(decision.allowed()) : answer;
    }

    /** Refuses the scope if the policy that answers for the type does not answer for all its rows. */
    public void requireOnePolicy() {
        requireSameForSubtypes(row -> config.book().answering(plan.ability(), row), "a policy");
    }

    public void requireSameForSubtypes(Function<Class<?>, @Nullable Object> lookup, String what) {
        for (Class<?> subtype : subtypes) {
            if (!Objects.equals(lookup.apply(type), lookup.apply(subtype))) {
                throw refusal("the subtype " + Names.of(subtype) + " has " + what
                        + " of its own, so its rows follow other rules. "
                        + "Scope each subtype by itself, or declare that for all of " + Names.of(type) + ".");
            }
        }
    }

    public IllegalStateException refusal(String cause) {
        return new IllegalStateException("Cannot scope " + plan.describe() + ": " + cause);
    }

    /** Makes the checks that stand for any row of one class. */
    @FunctionalInterface
    public interface RowChecks {

        /** The source names the callback that gets the check, for the message of a refusal. */
        Check checkFor(String source);
    }

    /** Tells the scope when a callback looks at what may differ from row to row. */
    private final class AnyRow implements CheckKind {

        private final Class<?> rowType;
        private final String source;

        AnyRow(Class<?> rowType, String source) {
            this.rowType = rowType;
            this.source = source;
        }

        @Override
        public String ability() {
            return plan.ability();
        }

        @Override
        public Class<?> modelType() {
            rowTypeRead = true;
            return rowType;
        }

        @Override
        public void requireArguments() {
            argumentsRead = refusal(source + " calls arguments(), so its answer may differ from row to row. "
                    + "Have it look at ability() and modelType() first, or write it as a rule that returns "
                    + "a Condition.");
            throw argumentsRead;
        }

        @Override
        public Gate gateFor(Caller pinned) {
            return plan.gateFor(pinned);
        }

        @Override
        public String describe() {
            return plan.describe();
        }
    }
}
