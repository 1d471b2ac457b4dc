package dev.gate.spring.internal.repositories;

import dev.gate.spring.support.Enhanced;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnhancedWritesTest {

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void writesOfEnhancedEntitiesAreCheckedAlike(boolean dirtyTracking) throws ClassNotFoundException {
        Enhanced.assertPasses(dirtyTracking, WritesTest.class, Tenants.class, Issues.class, UsualRepositories.class);
    }
}
