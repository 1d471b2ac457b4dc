package dev.gate.spring.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.gate.Decision;
import dev.gate.spring.GateDeniedException;
import dev.gate.spring.autoconfigure.GateAutoConfiguration;
import dev.gate.spring.internal.startup.WiringException;
import org.assertj.core.api.AbstractStringAssert;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.autoconfigure.aop.AopAutoConfiguration;
import org.springframework.boot.test.context.assertj.ApplicationContextAssertProvider;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

/** Application contexts with the starter and no web server, and assertions on what they do. */
public final class Contexts {

    private Contexts() {}

    /** The starter, Boot's proxy settings and the given beans or configurations. */
    public static ApplicationContextRunner with(Class<?>... sources) {
        return new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(AopAutoConfiguration.class, GateAutoConfiguration.class))
                .withUserConfiguration(sources);
    }

    /** Asserts that start-up failed on wrong wiring, and goes on with the list of faults. */
    @SuppressWarnings("rawtypes") // Boot 3 and 4 differ in the number of its type parameters.
    public static AbstractStringAssert<?> assertThatFaultsOf(ApplicationContextAssertProvider context) {
        Throwable failure = context.getStartupFailure();
        assertThat(failure).as("the start-up failure").isNotNull();
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof WiringException) {
                return assertThat(cause.getMessage());
            }
        }
        throw new AssertionError("Start-up failed, but not with a WiringException", failure);
    }

    /** Asserts that the gate denies the call, and returns its decision. */
    public static Decision assertDenied(ThrowingCallable call) {
        return assertThatExceptionOfType(GateDeniedException.class)
                .isThrownBy(call)
                .actual()
                .decision();
    }
}
