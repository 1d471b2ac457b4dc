package dev.gate;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How a check came to its decision. It names the application's classes, so keep it from clients. */
public final class Explanation {

    private final Check check;
    private final Decision decision;
    private final List<Step> steps;

    Explanation(Check check, Decision decision, List<Step> steps) {
        this.check = check;
        this.decision = decision;
        this.steps = List.copyOf(steps);
    }

    /** The same decision that {@link Gate#inspect} gives. */
    public Decision decision() {
        return decision;
    }

    /** What ran or was skipped, in order. */
    public List<Step> steps() {
        return steps;
    }

    /** The question and its decision, then a line for each step. */
    @Override
    public String toString() {
        StringBuilder trace = new StringBuilder(check + ": " + decision);
        for (int i = 0; i < steps.size(); i++) {
            trace.append("\n  ").append(i + 1).append(". ").append(steps.get(i));
        }
        return trace.toString();
    }

    /** One veto, hook or rule of a check, and what came of it. */
    public static final class Step {

        private final String source;
        private final @Nullable Rule rule;
        private final @Nullable Decision opinion;
        private final Supplier<String> outcome;

        Step(String source, @Nullable Rule rule, @Nullable Decision opinion, Supplier<String> outcome) {
            this.source = source;
            this.rule = rule;
            this.opinion = opinion;
            this.outcome = outcome;
        }

        /** What it is, and where it was declared. */
        public String source() {
            return source;
        }

        /** The rule, if this step called one. */
        public @Nullable Rule rule() {
            return rule;
        }

        /** What it answered; {@code null} if it was skipped or had no opinion. */
        public @Nullable Decision opinion() {
            return opinion;
        }

        @Override
        public String toString() {
            return source + ": " + outcome.get();
        }
    }
}
