package dev.gate.spring.internal.guard.throttle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.gate.spring.guard.GuardSettings;
import dev.gate.spring.guard.TooManyAttemptsException;
import dev.gate.spring.internal.guard.GuardDefinition;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.springframework.context.support.GenericApplicationContext;

class ThrottleTest {

    private static final String ADDRESS = "192.0.2.1";

    private static Throttle throttle(String limit) {
        GenericApplicationContext context = new GenericApplicationContext();
        context.refresh();
        return Throttle.of(
                new GuardDefinition("web", true, new GuardSettings().setThrottle(limit), null, null, context));
    }

    private static boolean passes(Throttle throttle, BooleanSupplier comparison) {
        return throttle.passes(ADDRESS, "ann", 1, comparison);
    }

    @Test
    void withoutALimitThePasswordAloneDecides() {
        Throttle none = throttle("off");

        assertThat(passes(none, () -> false)).isFalse();
        assertThat(passes(none, () -> true)).isTrue();
    }

    @Test
    void lockoutEndsAsTimePasses() throws InterruptedException {
        Throttle throttle = throttle("1/20ms");
        passes(throttle, () -> false);

        Thread.sleep(25);

        assertThat(passes(throttle, () -> true)).isTrue();
    }

    @Test
    void timeToWaitIsRoundedUpToASecond() {
        AttemptLog log = new MemoryLog(new Limit(1, Duration.ofMillis(2001)), () -> 0);
        Throttle throttle = new Throttle("web", () -> log);
        passes(throttle, () -> false);

        assertThatExceptionOfType(TooManyAttemptsException.class)
                .isThrownBy(() -> throttle.refuseIfLocked(ADDRESS, "ann"))
                .satisfies(refusal -> assertThat(refusal.retryAfter()).hasSeconds(3));
    }

    @Test
    void attemptThatIsInterruptedWhileItWaitsIsRefused() {
        Throttle throttle = throttle("1/1h");

        passes(throttle, () -> {
            Thread.currentThread().interrupt();
            assertThatExceptionOfType(TooManyAttemptsException.class)
                    .isThrownBy(() -> passes(throttle, () -> true))
                    .satisfies(refusal -> assertThat(Thread.interrupted()).isTrue())
                    .satisfies(refusal -> assertThat(refusal.retryAfter()).hasSeconds(1));
            return true;
        });
    }
}
