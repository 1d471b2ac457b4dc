package com.example.blog

import dev.gate.spring.GateDeniedException
import dev.gate.spring.guard.Guards
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.future.future
import kotlinx.coroutines.runBlocking
import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.assertThatThrownBy
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.Timeout
import org.junit.jupiter.params.ParameterizedTest
import org.junit.jupiter.params.provider.CsvSource
import org.junit.jupiter.params.provider.ValueSource
import org.springframework.beans.factory.getBean

/** One caller waits, and another wakes her. Each answer starts with "inline" if she went on in his thread. */
@Timeout(60)
class SuspensionTest {
    private val bell = Site.beans.getBean<Bell>()
    private val drafts = Site.beans.getBean<Drafts>()
    private val chores = Site.beans.getBean<Chores>()
    private val api = Site.beans.getBean<Guards>().guard("api")

    @ParameterizedTest
    @ValueSource(
        strings = [
            "plain", "checked", "service",
            "flow", "flow-in-entity", "flow-as-any", "flow-subtype", "flow-in-future",
            "suspended-flow", "suspended-flow-as-any", "suspended-flow-subtype", "suspended-flow-of-service",
            "checked-flow", "checked-flow-in-entity", "checked-flow-subtype",
        ],
    )
    fun coroutineKeepsItsUserOnTheThreadOfAnotherRequest(handler: String) {
        val alice = waiting("alice", handler)

        assertThat(Site.ask("bob", "GET /ring/plain")).isEqualTo("200 bob [of bob] false")
        assertThat(alice.join()).startsWith("200").contains("inline alice [of alice] true")
    }

    @ParameterizedTest
    @CsvSource(
        delimiter = '|',
        textBlock = """
        plain      | alice [of alice] true
        suspending | alice [of alice] true
        unscoped   | alice [of alice, of bob] true
        as-mallory | mallory [] false""",
    )
    fun guestGainsNothingFromWhoeverWakesHim(ringer: String, seenByRinger: String) {
        val guest = waiting(null, "plain")

        assertThat(Site.ask("alice", "GET /ring/$ringer")).isEqualTo("200 $seenByRinger")
        assertThat(guest.join()).isEqualTo("200 inline null [] false")
    }

    @Test
    fun streamKeepsItsUserAfterWaitingForTheClient() {
        val alice = waiting("alice", "events")
        Site.ask("bob", "GET /ring/plain")

        assertThat(alice.join().split("data:").drop(1).map(String::trim)).hasSize(20).containsOnly("alice [of alice] true")
    }

    @Test
    fun ownUnscopedWorkDoesNotLiftACoroutineThatItWakes() {
        val alice = waiting("alice", "plain")
        Site.ask("alice", "GET /ring/unscoped")

        assertThat(alice.join()).isEqualTo("200 inline alice [of alice] true")
    }

    @ParameterizedTest
    @CsvSource("alice, bob, 200 inline discarded", "bob, alice, 403", ", alice, 401")
    fun annotationAfterASuspensionIsForTheWaitingUser(waiter: String?, ringer: String, answer: String) {
        val waiting = waiting(waiter, "discard/1")
        Site.ask(ringer, "GET /ring/plain")

        assertThat(waiting.join()).isEqualTo(answer)
    }

    @Test
    fun loginThatIsChangedInPlaceIsNotPassedOn() {
        val alice = waiting("alice", "signed-in")
        Site.ask("bob", "GET /ring/plain")

        assertThat(alice.join()).isEqualTo("200 inline null [] false, null [] false")
    }

    @Test
    fun userWhoSignedOutStaysAGuest() {
        val alice = waiting("alice", "signed-out")
        Site.ask("bob", "GET /ring/plain")

        assertThat(alice.join()).isEqualTo("200 inline null [] false")
    }

    @ParameterizedTest
    @CsvSource("2, saved", "1, refused")
    fun pendingWriteIsJudgedForTheRingerWhoMadeIt(newOwner: Long, outcome: String) {
        Site.sql.update("update note set text = 'draft' where id = 5")
        val alice = waiting("alice", "plain")

        assertThat(Site.ask("bob", "GET /ring/editing/$newOwner")).isEqualTo("200 $outcome")
        alice.join()
        assertThat(Site.sql.update("update note set text = 'edited' where id = 5 and owner_id = 2")).isEqualTo(1)
    }

    @Test
    fun writeInTheRingersTransactionIsJudgedForTheCoroutinesUser() {
        val alice = waiting("alice", "editing")

        assertThat(Site.ask("bob", "GET /ring/editing/2")).isEqualTo("200 saved")
        assertThat(alice.join()).isEqualTo("200 inline")
        assertThat(Site.sql.update("update note set text = 'plan' where text = 'changed'")).isEqualTo(1)
    }

    @Test
    fun guardedFunctionKeepsItsUserOutsideARequest() {
        val alice = api.callAs(Site.user(1)) { CoroutineScope(Dispatchers.Unconfined).future { drafts.seenAfterBell() } }

        api.runAs(Site.user(2)) { chores.unscoped { bell.ring() } }

        assertThat(alice.join()).isEqualTo("inline alice [of alice] true")
        assertThat(drafts.seen()).isEqualTo("null [] false")
    }

    @Test
    fun scopesStayLiftedOnlyWhileTheUnscopedCallLasts() {
        api.runAs(Site.user(1)) {
            val start = { CoroutineScope(Dispatchers.Unconfined).future { drafts.seenAfterBell() } }
            val within = chores.unscoped { start().also { bell.ring() } }
            val afterwards = chores.unscoped(start)
            chores.unscoped { bell.ring() }

            assertThat(within.join()).isEqualTo("inline alice [of alice, of bob] true")
            assertThat(afterwards.join()).isEqualTo("inline alice [of alice] true")
        }
    }

    @Test
    fun guardedFunctionRefusesAStranger() {
        assertThatThrownBy { api.runAs(Site.user(2)) { runBlocking { drafts.discard(1) } } }
            .isInstanceOf(GateDeniedException::class.java)
    }

    private fun waiting(user: String?, handler: String) = Site.atBell(Site.begin(user, "GET /wait/$handler"))
}
