package dev.gate;

import dev.gate.internal.names.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes down the steps of a check. A check that nobody watches has no trace. */
final class Trace {

    private final List<Explanation.Step> steps = new ArrayList<>();
    private String running = "the check";
    private @Nullable Rule runningRule;
    private @Nullable Explanation explanation;

    /** The trace of a denial that had only its rule to ask, made afterwards. The answer may be a thrown denial. */
    static Trace ofOneRule(Callback rule, @Nullable Object answer, Decision denial) {
        Trace trace = new Trace();
        trace.calling(rule.source(), rule.rule());
        if (answer instanceof Denial) {
            trace.threw(denial);
        } else if (answer != null) {
            trace.answered(answer, denial);
        } else {
            trace.answered(null, null);
            trace.noOpinion(denial);
        }
        return trace;
    }

    /** Names what the next outcome belongs to. */
    void calling(String source, @Nullable Rule rule) {
        running = source;
        runningRule = rule;
    }

    void answered(@Nullable Object answer, @Nullable Decision opinion) {
        add(
                opinion,
                () -> opinion == null
                        ? "no opinion"
                        : answer instanceof Condition<?> condition ? by(condition, opinion) : opinion.toString());
    }

    private static String by(Condition<?> condition, Decision decision) {
        return decision + (decision.denied() ? ", since it needs: " : ", since it meets: ") + condition;
    }

    /** Meeting a restriction or being the owner is no opinion: it only lets the check go on. */
    void required(Condition<?> condition, Decision decision) {
        add(
                decision.denied() ? decision : null,
                () -> decision.denied() ? by(condition, decision) : "met: " + condition);
    }

    void overruled(Decision opinion) {
        add(null, () -> opinion + ", ignored because the check was already decided");
    }

    void threw(Decision denial) {
        add(denial, () -> "threw " + denial);
    }

    void skipped(Object source, Caller caller) {
        Object user = caller.user();
        note(
                source,
                null,
                () -> "skipped, since it does not take "
                        + (user == null ? "a guest" : "a user of type " + Names.of(user.getClass())));
    }

    void misfit(Overloads.Group group, Decision denial, @Nullable Object[] arguments, int offset) {
        String given = Arguments.describe(arguments, offset);
        note(group, denial, () -> denial + ", since an argument is missing or of the wrong type: got " + given);
    }

    void byDefault(String source, Decision denial, String reason) {
        note(source, denial, () -> denial + ", since " + reason);
    }

    void noOpinion(Decision denial) {
        byDefault("default", denial, "nothing had an opinion");
    }

    void note(Object source, @Nullable Decision opinion, Supplier<String> outcome) {
        steps.add(new Explanation.Step(source.toString(), null, opinion, outcome));
    }

    private void add(@Nullable Decision opinion, Supplier<String> outcome) {
        steps.add(new Explanation.Step(running, runningRule, opinion, outcome));
    }

    Explanation close(Check check, Decision decision) {
        explanation = new Explanation(check, decision, steps);
        return explanation;
    }

    Explanation explanation() {
        return Objects.requireNonNull(explanation, "The check has not ended");
    }
}
