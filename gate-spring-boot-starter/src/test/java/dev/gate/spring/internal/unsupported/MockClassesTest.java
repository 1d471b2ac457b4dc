package dev.gate.spring.internal.unsupported;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;

import dev.gate.Gate;
import org.junit.jupiter.api.Test;

class MockClassesTest {

    @Test
    void tellsAMockOfTheGateFromAGate() {
        assertThat(MockClasses.isGenerated(mock(Gate.class))).isTrue();
        assertThat(MockClasses.isGenerated(Gate.builder().build())).isFalse();
    }
}
