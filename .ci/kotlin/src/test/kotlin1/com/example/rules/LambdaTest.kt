package com.example.rules

import dev.gate.Gate
import org.assertj.core.api.Assertions.assertThatThrownBy
import org.junit.jupiter.api.Test

/** Kotlin 1 makes a class for each lambda, and its reflection cannot read that class. */
class LambdaTest {
    @Test
    fun lambdaWithANullableUserIsRefusedAsAPolicy() {
        val policy = { user: String?, _: PolicyTest.Doc -> user != null }

        assertThatThrownBy { Gate.builder().policy(PolicyTest.Doc::class.java, policy).build() }
            .hasMessageContaining("Declare invoke in a class that has a name")
    }
}
