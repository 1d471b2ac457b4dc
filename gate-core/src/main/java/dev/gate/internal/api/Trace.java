package dev.gate.internal.api;

import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.Explanation;
import dev.gate.Rule;
import dev.gate.internal.callers.Caller;
import dev.gate.internal.names.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes down what each step of a check answered. It writes no text until somebody asks for the explanation. */
public final class Trace {

    /** What a line of the explanation is about. */
    public record Origin(String source, @Nullable Rule rule) {}

    private static final Origin CHECK = new Origin("the check", null);

    /** For a check that nobody watches. It takes nothing down. */
    public static final Trace NONE = new Trace();

    private Origin running = CHECK;
    private @Nullable Line last;

    /** Names the code that is about to run. The next outcome belongs to it. */
    public void calling(Origin origin) {
        if (this != NONE) {
            running = origin;
        }
    }

    public void answered(@Nullable Object answer, @Nullable Decision opinion) {
        add(running, Outcome.ANSWERED, answer, opinion);
    }

    /** Meeting a restriction or being the owner is no opinion: it only lets the check go on. */
    public void required(Condition<?> condition, Decision decision) {
        boolean met = decision.allowed();
        add(running, met ? Outcome.MET : Outcome.ANSWERED, condition, met ? null : decision);
    }

    public void overruled(Decision opinion) {
        add(running, Outcome.OVERRULED, opinion, null);
    }

    public void threw(Decision denial) {
        add(running, Outcome.THREW, null, denial);
    }

    /** Notes code that did not run, since it does not take the caller. */
    public void skipped(String source, Caller caller) {
        add(new Origin(source, null), Outcome.SKIPPED, caller.userClass(), null);
    }

    /** Notes a denial that is the gate's own. */
    public void denied(String source, Decision denial, Supplier<String> reason) {
        add(new Origin(source, null), Outcome.DENIED, reason, denial);
    }

    /** Notes a test of the gate's own that lets the check go on. */
    public void passed(String source, Supplier<String> reason) {
        add(new Origin(source, null), Outcome.PASSED, reason, null);
    }

    /** A trace for another plan that this check walks. */
    public Trace another() {
        return this == NONE ? NONE : new Trace();
    }

    public Stream<String> lines() {
        List<String> lines = new ArrayList<>();
        for (Line line = last; line != null; line = line.previous()) {
            lines.add(0, line.origin().source() + ": " + line.text());
        }
        return lines.stream();
    }

    private void add(Origin origin, Outcome outcome, @Nullable Object detail, @Nullable Decision opinion) {
        if (this != NONE) {
            last = new Line(origin, outcome, detail, opinion, last);
        }
    }

    public List<Explanation.Step> steps(StepMaker maker) {
        List<Explanation.Step> steps = new ArrayList<>();
        for (Line line = last; line != null; line = line.previous()) {
            steps.add(0, maker.step(line.origin().source(), line.origin().rule(), line.opinion(), line::text));
        }
        return steps;
    }

    /** The constructor of {@link Explanation.Step}. */
    @FunctionalInterface
    public interface StepMaker {

        Explanation.Step step(String source, @Nullable Rule rule, @Nullable Decision opinion, Supplier<String> outcome);
    }

    private enum Outcome {
        ANSWERED,
        MET,
        OVERRULED,
        THREW,
        SKIPPED,
        PASSED,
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
                case PASSED -> "met: " + ((Supplier<?>) Objects.requireNonNull(detail)).get();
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
