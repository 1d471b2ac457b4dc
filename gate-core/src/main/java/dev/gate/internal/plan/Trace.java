package dev.gate.internal.plan;

import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.Explanation;
import dev.gate.Rule;
import dev.gate.internal.api.ApiAccess;
import dev.gate.internal.callers.Caller;
import dev.gate.internal.names.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes down what each step of a check answered. It writes no text until somebody asks for the explanation. */
public final class Trace implements Supplier<List<Explanation.Step>> {

    /** What a line of the explanation is about. */
    public record Origin(String source, @Nullable Rule rule) {}

    private static final Origin CHECK = new Origin("the check", null);

    private final ApiAccess api;
    private Origin running = CHECK;
    private @Nullable Line last;

    public Trace(ApiAccess api) {
        this.api = api;
    }

    /** Names the code that is about to run. The next outcome belongs to it. */
    public void calling(Origin origin) {
        running = origin;
    }

    public void answered(@Nullable Object answer, @Nullable Decision opinion) {
        last = new Line(running, Outcome.ANSWERED, answer, opinion, last);
    }

    /** Meeting a restriction or being the owner is no opinion: it only lets the check go on. */
    public void required(Condition<?> condition, Decision decision) {
        boolean met = decision.allowed();
        last = new Line(running, met ? Outcome.MET : Outcome.ANSWERED, condition, met ? null : decision, last);
    }

    public void overruled(Decision opinion) {
        last = new Line(running, Outcome.OVERRULED, opinion, null, last);
    }

    public void threw(Decision denial) {
        last = new Line(running, Outcome.THREW, null, denial, last);
    }

    /** Notes code that did not run, since it does not take the caller. */
    public void skipped(String source, Caller caller) {
        last = new Line(new Origin(source, null), Outcome.SKIPPED, caller.userClass(), null, last);
    }

    /** Notes a denial that is the gate's own. */
    public void denied(String source, Decision denial, Supplier<String> reason) {
        last = new Line(new Origin(source, null), Outcome.DENIED, reason, denial, last);
    }

    @Override
    public List<Explanation.Step> get() {
        List<Explanation.Step> steps = new ArrayList<>();
        for (Line line = last; line != null; line = line.previous()) {
            steps.add(0, api.step(line.origin().source(), line.origin().rule(), line.opinion(), line::text));
        }
        return steps;
    }

    private enum Outcome {
        ANSWERED,
        MET,
        OVERRULED,
        THREW,
        SKIPPED,
        DENIED
    }

    private record Line(
            Origin origin,
            Outcome outcome,
            @Nullable Object detail,
            @Nullable Decision opinion,
            @Nullable Line previous) {

        String text() {
            return switch (outcome) {
                case ANSWERED -> opinion == null ? "no opinion" : opinion + reason(opinion);
                case MET -> "met: " + detail;
                case OVERRULED -> detail + ", ignored because the check was already decided";
                case THREW -> "threw " + opinion;
                case SKIPPED ->
                    "skipped, since it does not take "
                            + (detail instanceof Class<?> user ? "a user of type " + Names.of(user) : "a guest");
                case DENIED -> opinion + ", since " + ((Supplier<?>) Objects.requireNonNull(detail)).get();
            };
        }

        private String reason(Decision decision) {
            return detail instanceof Condition<?> condition
                    ? (decision.denied() ? ", since it needs: " : ", since it meets: ") + condition
                    : "";
        }
    }
}
