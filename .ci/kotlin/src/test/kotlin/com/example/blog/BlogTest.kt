package com.example.blog

import dev.gate.Condition
import dev.gate.ValueSet
import dev.gate.spring.GateDeniedException
import dev.gate.spring.guard.Guards
import dev.gate.spring.jpa.Subqueries
import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.assertThatThrownBy
import org.junit.jupiter.api.Test
import org.junit.jupiter.params.ParameterizedTest
import org.junit.jupiter.params.provider.CsvSource
import org.springframework.beans.factory.getBean

class BlogTest {
    private val subqueries = Site.beans.getBean<Subqueries>()

    @ParameterizedTest
    @CsvSource(
        delimiter = '|',
        textBlock = """
                | GET /posts                  | 200 [news]
        alice   | GET /posts                  | 200 [news,of alice]
        bob     | GET /posts                  | 200 [news,of bob]
        alice   | GET /posts/new              | 200 true
        mallory | GET /posts/new              | 200 false
                | GET /posts/new              | 200 false
        bob     | DELETE /posts/1             | 403
                | DELETE /posts/1             | 401
        alice   | DELETE /posts/99            | 404
        alice   | GET /notes                  | 200 [locked,plan]
        bob     | GET /notes                  | 200 [edited,own]
                | GET /notes                  | 200 []
        alice   | PUT /notes/1                | 200 updated 1
        alice   | PUT /notes/2                | 403
        bob     | PUT /notes/1                | 404
                | PUT /notes/1                | 404
        alice   | GET /teams/acme/notes/1     | 200 plan
        alice   | GET /teams/lab/notes/2      | 200 locked
        alice   | GET /teams/lab/notes/1      | 404
        alice   | GET /teams/other/notes/3    | 403
        alice   | PUT /notes/1/owner?to=2     | 200 given to 2
        alice   | PUT /notes/1/owner?to=1     | 403
        alice   | GET /note?id=1              | 200 found 1
        alice   | GET /note?id=3              | 403
        alice   | GET /note                   | 404
                | GET /terms                  | 200 terms for null
        bob     | GET /terms                  | 200 terms for bob
        bob     | GET /me                     | 200 bob
                | GET /me                     | 401""",
    )
    fun requestIsAnswered(user: String?, request: String, answer: String) {
        assertThat(Site.ask(user, request)).isEqualTo(answer)
    }

    @Test
    fun ownerDeletesHerPostAfterASuspension() {
        Site.sql.update("insert into post (id, author_id, title, is_published) values (9, 1, 'old', true)")

        assertThat(Site.ask("alice", "DELETE /posts/9")).isEqualTo("200")
        assertThat(Site.sql.queryForList("select id from post where id = 9")).isEmpty()
    }

    @Test
    fun listOfValueClassIdsIsCheckedOneByOne() {
        val drafts = Site.beans.getBean<Drafts>()

        Site.beans.getBean<Guards>().guard("api").runAs(Site.user(1)) {
            assertThat(drafts.read(listOf(NoteId(1), NoteId(2)))).isEqualTo(2)
            assertThatThrownBy { drafts.read(listOf(NoteId(1), NoteId(3))) }.isInstanceOf(GateDeniedException::class.java)
        }
    }

    @Test
    fun queryThatTakesAValueClassIsScoped() {
        val notes = Site.beans.getBean<Notes>()

        val seen = Site.beans.getBean<Guards>().guard("api").callAs(Site.user(2)) { notes.inTeam(TeamId(3)) }

        assertThat(seen.map { it.id }).containsExactlyInAnyOrder(NoteId(4), NoteId(5))
    }

    @Test
    fun unscopedMethodOfARepositoryCountsEveryRow() {
        assertThat(Site.beans.getBean<Notes>().countByText("far")).isEqualTo(1)
    }

    @Test
    fun subqueryTakesAndGivesValueClasses() {
        val ofBob = Condition.where(Member::userId).`in`(listOf(UserId(2), UserId(7)))
        val teams = subqueries.select(Team::class.java, Team::id, Condition.whereAny(Team::members, ofBob))
        val neighbours = Condition.where(Member::team).thenAny(Team::members, ofBob)
        val named = Condition.where(Team::slug).`in`(ValueSet.of(listOf(Slug("lab"), Slug("ACME"))))

        assertThat(teams.values()).containsExactly(TeamId(3))
        assertThat(teams.contains(TeamId(3))).isTrue()
        assertThat(teams.contains(TeamId(1))).isFalse()
        assertThat(subqueries.select(Member::class.java, Member::id, neighbours).values()).containsExactly(2L)
        assertThat(subqueries.select(Team::class.java, Team::slug, named).values()).containsExactly(Slug("lab"))
        assertThat(subqueries.reachable(ValueSet.of(listOf(TeamId(1))), Team::class.java, Team::parentId, Team::id).values())
            .containsExactlyInAnyOrder(TeamId(1), TeamId(2))
    }

    @Test
    fun propertyThatStartsWithIsFindsAnAttributeMappedOnItsGetter() {
        assertThat(subqueries.select(Poll::class.java, Poll::id, Condition.where(Poll::isOpen).`is`(true)).values())
            .containsExactly(1L)
    }

    @Test
    fun orderOfAValueClassIsNotLeftToTheDatabase() {
        val better = subqueries.select(Team::class.java, Team::id, Condition.where(Team::rank).greaterThan(Rank(2)))

        assertThatThrownBy { better.values() }.hasMessageContaining("a value class need not have the order of its content")
    }
}
