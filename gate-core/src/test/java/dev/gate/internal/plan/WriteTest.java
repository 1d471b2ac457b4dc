package dev.gate.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.Gate;
import org.junit.jupiter.api.Test;

class WriteTest {

    private final Gate gate = Gate.builder()
            .before(check -> Decision.deny())
            .restrict(
                    Row.class,
                    check -> check.ability().equals("delete")
                            ? Condition.never()
                            : Condition.where(Row::org).is(1))
            .build();

    @Test
    void restrictionsAloneDecideAndSeeTheKindOfWrite() {
        Condition<Row> updatable = gate.scope(Write.UPDATE.question(), Row.class);

        assertThat(updatable.test(new Row(1))).isTrue();
        assertThat(updatable.test(new Row(2))).isFalse();
        assertThat(gate.scope(Write.DELETE.question(), Row.class)).isEqualTo(Condition.never());
        assertThat(gate.inspect(Write.CREATE.question(), new Row(2)).status()).isEqualTo(404);
    }

    @Test
    void equalTextFromAClientIsAnAbilityLikeAnyOther() {
        String sent = String.valueOf(Write.UPDATE.question().toCharArray());

        assertThat(gate.allows(Write.UPDATE.question(), new Row(1))).isTrue();
        assertThat(gate.allows(sent, new Row(1))).isFalse();
        assertThat(gate.scope(sent, Row.class)).isEqualTo(Condition.never());
        assertThat(gate.allows(Write.UPDATE.question(), new Row(1))).isTrue();
        assertThat(gate.scope(Write.UPDATE.question(), Row.class).test(new Row(1)))
                .isTrue();
    }

    public record Row(int org) {}
}
