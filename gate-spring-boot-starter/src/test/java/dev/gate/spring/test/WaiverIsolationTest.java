package dev.gate.spring.test;

import static dev.gate.spring.test.GateAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Gate;
import dev.gate.spring.autoconfigure.GateAutoConfiguration;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.springframework.test.context.ContextConfiguration;

class WaiverIsolationTest {

    @Test
    void switchEndsWithItsTestThoughTheContextIsCached() throws Exception {
        Gate view;
        try (Run run = new Run(Mixed.class, "waived").start()) {
            view = run.context().getBean(Gate.class).forUser("somebody");
            assertThat(view).allows("anything");
        }
        assertThat(view).denies("anything");
    }

    @Test
    void contextOfAClassWithoutTheAnnotationHasNoSwitch() throws Exception {
        try (Run waived = new Run(Mixed.class, "waived").start();
                Run plain = new Run(Plain.class, "checked").start()) {
            assertThat(plain.context().containsBean(Waiver.BEAN)).isFalse();
            assertThat(plain.context().getBean(Gate.class)).denies("anything");
        }
    }

    @Test
    void parallelTestWaitsUntilTheSwitchIsOff() throws Exception {
        FutureTask<Boolean> other;
        try (Run run = new Run(Mixed.class, "waived").start()) {
            other = inParallel("checked");
            assertThat(other.isDone()).isFalse();
        }
        assertThat(other.get()).isFalse();
    }

    @Test
    void switchWaitsUntilAParallelTestHasEnded() throws Exception {
        FutureTask<Boolean> other;
        try (Run run = new Run(Mixed.class, "checked").start()) {
            assertThat(inParallel("checked").get()).isFalse();
            other = inParallel("waived");
            assertThat(other.isDone()).isFalse();
            assertThat(run.context().getBean(Gate.class)).denies("anything");
        }
        assertThat(other.get()).isTrue();
    }

    /** Starts a test that makes one check, and returns when it has ended or is waiting for its turn. */
    private static FutureTask<Boolean> inParallel(String method) throws InterruptedException {
        FutureTask<Boolean> test = new FutureTask<>(() -> {
            try (Run run = new Run(Mixed.class, method).start()) {
                return run.context().getBean(Gate.class).allows("anything");
            }
        });
        Thread thread = new Thread(test);
        thread.start();
        while (thread.isAlive() && thread.getState() != Thread.State.TIMED_WAITING) {
            thread.join(1);
        }
        return test;
    }

    @ContextConfiguration(classes = GateAutoConfiguration.class)
    static class Mixed {
        @WithoutAuthorization
        void waived() {}

        void checked() {}
    }

    @ContextConfiguration(classes = GateAutoConfiguration.class)
    static class Plain {
        void checked() {}
    }
}
