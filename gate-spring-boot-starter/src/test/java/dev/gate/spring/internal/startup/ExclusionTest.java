package dev.gate.spring.internal.startup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.Gate;
import dev.gate.spring.autoconfigure.GateAutoConfiguration;
import dev.gate.spring.autoconfigure.GateRoutesAutoConfiguration;
import dev.gate.spring.support.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExclusionTest {

    @ParameterizedTest
    @ValueSource(classes = {GateAutoConfiguration.class, GateRoutesAutoConfiguration.class})
    void propertyCannotSwitchGateOff(Class<?> part) {
        TestApp.Builder application = TestApp.of().withoutWeb().excludingByProperty(part);

        assertThatThrownBy(application::start)
                .hasStackTraceContaining("spring.autoconfigure.exclude: " + part.getName() + " is part of Gate");
    }

    /** Other tests compare with such an application, so its hand-written list of exclusions must miss nothing. */
    @Test
    void withoutGateNoneOfItsAutoConfigurationsRuns() {
        try (TestApp app = TestApp.of().withoutGate().start()) {
            assertThat(app.context().getBeanDefinitionNames())
                    .noneMatch(name -> name.startsWith(GateAutoConfiguration.class.getPackageName()));
        }
    }

    @Test
    void codeCanLeaveGateOut() {
        try (TestApp app = TestApp.of().withoutWeb().withoutGate().start()) {
            assertThat(app.context().getBeanNamesForType(Gate.class)).isEmpty();
        }
    }
}
