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
    private @Nullable Callback running;
    private @Nullable Explanation explanation;

    void calling(Callback callback) {
        running = callback;
    }

    void answered(Callback callback, @Nullable Decision opinion) {
        add(callback, opinion, () -> opinion == null ? "no opinion" : opinion.toString());
    }

    void overruled(Callback callback, Decision opinion) {
        add(callback, null, () -> opinion + ", ignored because the check was already decided");
    }

    void threw(Decision denial) {
        if (running != null) {
            add(running, denial, () -> "threw " + denial);
        }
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

    void note(Object source, @Nullable Decision opinion, Supplier<String> outcome) {
        steps.add(new Explanation.Step(source.toString(), null, opinion, outcome));
    }

    private void add(Callback callback, @Nullable Decision opinion, Supplier<String> outcome) {
        steps.add(new Explanation.Step(callback.source(), callback.rule(), opinion, outcome));
    }

    Explanation close(Check check, Decision decision) {
        explanation = new Explanation(check, decision, steps);
        return explanation;
    }

    Explanation explanation() {
        return Objects.requireNonNull(explanation, "The check has not ended");
    }
}
