package dev.gate.spring.internal.repositories;

import dev.gate.spring.support.Enhanced;
import org.junit.jupiter.api.Test;

class EnhancedWritesTest {

    @Test
    void writesOfEnhancedEntitiesAreCheckedAlike() throws ClassNotFoundException {
        Enhanced.assertPasses(WritesTest.class, Tenants.class, Issues.class, UsualRepositories.class);
    }
}
