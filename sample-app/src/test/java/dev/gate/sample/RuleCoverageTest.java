package dev.gate.sample;

import dev.gate.spring.test.RuleCoverage;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** Runs after all other tests. The report is in target/gate-coverage.txt. */
@Order(Integer.MAX_VALUE)
@Isolated
class RuleCoverageTest {

    @Test
    void everyRuleWasSeenToAllowAndToDeny() {
        // These five say yes to whoever reaches them. Their user's type and the restriction on drafts do the refusing.
        RuleCoverage.assertNoGaps(
                "PostPolicy.viewAny",
                "PostPolicy.view",
                "PostPolicy.create",
                "PostPolicy.moderate",
                "PublicationPolicy.viewAny");
    }
}
