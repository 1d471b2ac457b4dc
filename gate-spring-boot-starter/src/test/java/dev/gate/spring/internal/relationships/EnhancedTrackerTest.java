package dev.gate.spring.internal.relationships;

import dev.gate.spring.support.Enhanced;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnhancedTrackerTest {

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void relationsOfEnhancedEntitiesCountAlike(boolean dirtyTracking) throws ClassNotFoundException {
        Enhanced.assertPasses(dirtyTracking, TrackerTest.class, Tracker.class);
    }
}
