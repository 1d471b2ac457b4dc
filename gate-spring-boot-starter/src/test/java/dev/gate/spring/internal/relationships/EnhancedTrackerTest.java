package dev.gate.spring.internal.relationships;

import dev.gate.spring.support.Enhanced;
import org.junit.jupiter.api.Test;

class EnhancedTrackerTest {

    @Test
    void relationsOfEnhancedEntitiesCountAlike() throws ClassNotFoundException {
        Enhanced.assertPasses(TrackerTest.class, Tracker.class);
    }
}
