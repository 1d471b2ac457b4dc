package dev.gate.spring.internal.startup;

import static dev.gate.spring.support.Contexts.assertThatFaultsOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.support.Contexts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@ExtendWith(OutputCaptureExtension.class)
class StartUpWarningsTest {

    private final ApplicationContextRunner doubtful = Contexts.with()
            .withBean("one", Verifier.class, () -> findings -> findings.warning("door", "front", "The front is {0}."))
            .withBean("two", Verifier.class, () -> findings -> findings.warning("door", "a, b", "The back is open."));

    @Test
    void warningsOfAllFeaturesAreLoggedAsOneBlock(CapturedOutput output) {
        doubtful.run(context -> assertThat(context).hasNotFailed());

        assertThat(output).containsOnlyOnce("Gate has 2 start-up warnings").contains("""
                The front is {0}.
                If this is intended, add "door:front" to gate.accepted-warnings.

                The back is open.
                If this is intended, add "door:a_b" to gate.accepted-warnings.
                """);
    }

    @Test
    void strictMakesThemStopStartUp() {
        doubtful.withPropertyValues("gate.strict=true")
                .run(context -> assertThatFaultsOf(context).contains("gate.strict", "door:front", "door:a_b"));
    }

    @Test
    void acceptingOneLeavesTheOthers() {
        doubtful.withPropertyValues("gate.strict=true", "gate.accepted-warnings[0]=door:front")
                .run(context -> assertThatFaultsOf(context).contains("door:a_b").doesNotContain("door:front"));
    }

    @Test
    void acceptedOnesAreNeitherLoggedNorStopStartUp(CapturedOutput output) {
        doubtful.withPropertyValues("gate.strict=true", "gate.accepted-warnings=door:front, door:a_b")
                .run(context -> assertThat(context).hasNotFailed());

        assertThat(output).doesNotContain("start-up warning");
    }

    @Test
    void warningIsAcceptedOnlyByItsWholeName() {
        doubtful.withPropertyValues("gate.strict=true", "gate.accepted-warnings=door,door:*,*,front")
                .run(context -> assertThatFaultsOf(context).contains("door:front", "door:a_b"));
    }

    @Test
    void faultCannotBeAcceptedAndDoesNotHideTheWarnings(CapturedOutput output) {
        doubtful.withBean("three", Verifier.class, () -> findings -> findings.fault("wall"))
                .withPropertyValues("gate.accepted-warnings=wall")
                .run(context -> assertThatFaultsOf(context).isEqualTo("wall"));

        assertThat(output).contains("Gate has 2 start-up warnings");
    }
}
