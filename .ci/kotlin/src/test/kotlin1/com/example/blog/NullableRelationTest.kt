package com.example.blog

import dev.gate.Condition
import dev.gate.ValueSet
import dev.gate.spring.jpa.Subqueries
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.springframework.beans.factory.getBean

/** Kotlin 1.9 does not read from Gate's signatures that the next step never gets null. */
class NullableRelationTest {
    private val subqueries = Site.beans.getBean<Subqueries>()

    @Test
    fun nullableRelationTakesTypeArguments() {
        val teams: ValueSet<TeamId> =
            subqueries.select(Poll::class.java, Condition.where<Poll, Team>(Poll::team).then(Team::id), Condition.always())

        assertThat(teams.values()).containsExactly(TeamId(1))
    }
}
