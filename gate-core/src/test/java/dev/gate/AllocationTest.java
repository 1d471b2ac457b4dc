package dev.gate;

import static dev.gate.Fixtures.ALICE;
import static dev.gate.Fixtures.signedIn;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.gate.Fixtures.Article;
import dev.gate.Fixtures.Post;
import dev.gate.Fixtures.PostPolicy;
import java.lang.management.ManagementFactory;
import org.junit.jupiter.api.Test;

class AllocationTest {

    @Test
    void policyMethodIsReachedWithoutAllocating() {
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Gate gate = signedIn(ALICE).policy(Post.class, new PostPolicy()).build();
        Object[] arguments = {new Article(ALICE)};
        int checks = 50_000;
        countAllowed(gate, arguments, checks);

        long before = threads.getCurrentThreadAllocatedBytes();
        int allowed = countAllowed(gate, arguments, checks);
        long bytes = threads.getCurrentThreadAllocatedBytes() - before;

        assertThat(allowed).isEqualTo(checks);
        assertThat(before).isPositive();
        assertThat(bytes).as("less than a byte a check").isLessThan(checks);
    }

    @Test
    void abilityThatOnlyAHookAnswersIsPlannedOnce() {
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Gate gate = signedIn(ALICE).before(check -> Decision.allow()).build();
        Object[] arguments = {new Article(ALICE)};
        int checks = 10_000;
        countAllowed(gate, arguments, 1);

        long before = threads.getCurrentThreadAllocatedBytes();
        int allowed = countAllowed(gate, arguments, checks);
        long bytes = threads.getCurrentThreadAllocatedBytes() - before;

        assertThat(allowed).isEqualTo(checks);
        assertThat(bytes / (2L * checks)).as("a Check, and no plan").isLessThan(64);
    }

    private static int countAllowed(Gate gate, Object[] arguments, int checks) {
        int allowed = 0;
        for (int i = 0; i < checks; i++) {
            allowed += gate.allows("view-any", arguments) && gate.allows("delete", arguments) ? 1 : 0;
        }
        return allowed;
    }
}
