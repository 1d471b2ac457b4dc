package dev.gate.spring.internal.routes;

import dev.gate.Decision;
import dev.gate.GateBuilder;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.fixture.Member;

/** Only root may view reports, and nobody may close the year. */
class Reports implements GateCustomizer {

    @Override
    public void customize(GateBuilder gate) {
        gate.define("view-reports", Member.class, Member::admin)
                .defineDecision(
                        "close-year", Member.class, (member, check) -> Decision.denyWithStatus(409, "Too early."));
    }
}
