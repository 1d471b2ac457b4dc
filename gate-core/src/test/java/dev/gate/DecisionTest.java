package dev.gate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecisionTest {

    @Test
    void allowingIs200() {
        assertThat(List.of(Decision.allow(), Decision.of(true), Decision.allow("Welcome.")))
                .allSatisfy(decision -> {
                    assertThat(decision.allowed()).isTrue();
                    assertThat(decision.denied()).isFalse();
                    assertThat(decision.status()).isEqualTo(200);
                });
    }

    @Test
    void denialThatNamesNoStatusIs403() {
        assertThat(List.of(Decision.deny(), Decision.of(false), Decision.deny("No.")))
                .allSatisfy(decision -> {
                    assertThat(decision.allowed()).isFalse();
                    assertThat(decision.denied()).isTrue();
                    assertThat(decision.status()).isEqualTo(403);
                });
    }

    @Test
    void denialAsNotFoundIs404() {
        assertThat(Decision.denyAsNotFound().status()).isEqualTo(404);
        assertThat(Decision.denyAsNotFound("Gone.").status()).isEqualTo(404);
    }

    @Test
    void hasAMessageOnlyWhenGivenOne() {
        assertThat(Decision.allow("Welcome.").message()).isEqualTo("Welcome.");
        assertThat(Decision.deny("No.").message()).isEqualTo("No.");
        assertThat(Decision.denyAsNotFound("Gone.").message()).isEqualTo("Gone.");
        assertThat(List.of(Decision.allow(), Decision.deny(), Decision.denyAsNotFound(), Decision.of(false)))
                .extracting(Decision::message)
                .containsOnlyNulls();
    }

    @ParameterizedTest
    @ValueSource(ints = {400, 409, 599})
    void denialTakesAnErrorStatus(int status) {
        Decision decision = Decision.denyWithStatus(status, "No.");

        assertThat(decision.denied()).isTrue();
        assertThat(decision.status()).isEqualTo(status);
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 0, 200, 302, 399, 600})
    void denialRefusesAnyOtherStatus(int status) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Decision.denyWithStatus(status, "No."))
                .withMessageContaining(String.valueOf(status));
    }

    @Test
    void withCodeKeepsTheRestAndLeavesTheOriginalAlone() {
        Decision plain = Decision.denyWithStatus(409, "Locked.");

        Decision coded = plain.withCode("post.locked");

        assertThat(coded)
                .extracting(Decision::denied, Decision::status, Decision::message, Decision::code)
                .containsExactly(true, 409, "Locked.", "post.locked");
        assertThat(plain.code()).isNull();
    }

    @Test
    void isAValue() {
        assertThat(Decision.deny("No.").withCode("a"))
                .isEqualTo(Decision.deny("No.").withCode("a"))
                .hasSameHashCodeAs(Decision.deny("No.").withCode("a"))
                .isNotEqualTo(Decision.deny("No.").withCode("b"))
                .isNotEqualTo(Decision.deny("Never.").withCode("a"))
                .isNotEqualTo(Decision.denyAsNotFound("No.").withCode("a"))
                .isNotEqualTo(Decision.allow("No.").withCode("a"));
    }

    @Test
    void exceptionCannotCarryAnAllowingDecision() {
        assertThatIllegalArgumentException().isThrownBy(() -> {
            throw new AuthorizationException(Decision.allow());
        });
    }

    @Test
    void exceptionPrintsItsMessageOnOneLine() {
        AuthorizationException denied = new AuthorizationException(Decision.deny("No.\r\nINFO forged"));

        assertThat(denied.toString()).contains("INFO forged").doesNotContain("\r", "\n");
        assertThat(denied.getMessage()).isEqualTo("No.\r\nINFO forged");
    }
}
