package dev.gate.internal.plan;

import dev.gate.Check;
import dev.gate.Decision;
import dev.gate.internal.api.Trace;
import dev.gate.internal.arguments.Arguments;
import dev.gate.internal.callers.Caller;
import org.jspecify.annotations.Nullable;

/** One step of a plan. It says what it does to a check and what it does to a scope, and the two must agree. */
public abstract class Step {

    /** When a step runs, and what follows from its decision. */
    public enum Role {
        /** It runs while there is no decision, and its denial ends the check. */
        VETO,
        /** It runs while there is no decision, and its own decision goes to the reviews. */
        OPINION,
        /** It also runs when there is a decision, and returns the one that stands. */
        REVIEW
    }

    final Role role;
    final boolean readsCheck;

    // The plan links its steps once: to the next step, and to the next one that still runs when there is a decision.
    @Nullable
    Step next;

    @Nullable
    Step nextReview;

    /** A check makes its {@link Check} only if one of its steps reads it. */
    protected Step(Role role, boolean readsCheck) {
        this.role = role;
        this.readsCheck = readsCheck;
    }

    /**
     * Returns the decision after this step, or null while there is none.
     *
     * @param given the {@link Arguments} of the check
     */
    public abstract @Nullable Decision decide(
            @Nullable Decision soFar, Caller caller, @Nullable Object given, @Nullable Check check, Trace trace);

    /**
     * Does the same for all rows at once. It takes out of the scope the rows that it denies, and returns the decision for
     * the others. Where only a check of each row could tell, it throws.
     */
    public abstract @Nullable Decision fold(@Nullable Decision soFar, Scope scope);
}
