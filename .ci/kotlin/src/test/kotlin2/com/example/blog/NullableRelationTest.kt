package com.example.blog

import dev.gate.Condition
import dev.gate.ValueSet
import dev.gate.spring.jpa.Subqueries
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.springframework.beans.factory.getBean

/** Kotlin 2 reads from Gate's signatures that the next step never gets null. */
class NullableRelationTest {
    private val subqueries = Site.beans.getBean<Subqueries>()

    @Test
    fun nullablePropertiesNeedNoCast() {
        val ofAcme = Condition.where(Poll::team).meets(Condition.where(Team::slug).`is`(Slug("acme")))
        val first: ValueSet<Long> = subqueries.select(Poll::class.java, Poll::id, ofAcme)
        val later = subqueries.reachable(first, Poll::class.java, Poll::previousId, Poll::id)
        val teams: ValueSet<TeamId> =
            subqueries.select(Poll::class.java, Condition.where(Poll::team).then(Team::id), Condition.always())
        val previous: ValueSet<Long> =
            subqueries.select(Poll::class.java, Condition.where(Poll::previousId), Condition.where(Poll::id).`in`(later))

        assertThat(later.values()).containsExactlyInAnyOrder(1L, 2L)
        assertThat(teams.values()).containsExactly(TeamId(1))
        assertThat(previous.values()).containsExactly(1L)
    }
}
