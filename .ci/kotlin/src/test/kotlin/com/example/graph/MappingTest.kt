package com.example.graph

import com.example.blog.Bell
import com.example.blog.Blog
import com.example.blog.Drafts
import com.example.blog.Post
import dev.gate.spring.Authorize
import kotlinx.coroutines.flow.flow
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Tag
import org.junit.jupiter.api.Timeout
import org.junit.jupiter.params.ParameterizedTest
import org.junit.jupiter.params.provider.CsvSource
import org.junit.jupiter.params.provider.ValueSource
import org.springframework.graphql.data.method.annotation.Argument
import org.springframework.graphql.data.method.annotation.BatchMapping
import org.springframework.graphql.data.method.annotation.QueryMapping
import org.springframework.graphql.data.method.annotation.SchemaMapping
import org.springframework.graphql.data.method.annotation.SubscriptionMapping
import org.springframework.stereotype.Controller
import reactor.core.publisher.Mono

data class Shelf(val id: Int, val thread: String = "")

@JvmInline
value class Text(val text: String) {
    override fun toString() = text
}

@Controller
class WaitingMappings(private val bell: Bell, private val drafts: Drafts) {
    private suspend fun seen() = "${bell.await()} ${drafts.seen()}"

    private fun stream() = flow { emit(seen()) }

    @QueryMapping
    suspend fun suspended(@Argument word: String = "unused") = seen()

    @QueryMapping("valued")
    suspend fun valued() = Text(seen())

    @QueryMapping
    suspend fun mono(): Mono<String> = Mono.just(seen())

    @QueryMapping("flow")
    fun plainFlow() = stream()

    @QueryMapping
    fun any(): Any = stream()

    @QueryMapping
    suspend fun suspendedFlow() = stream()

    @QueryMapping
    fun shelves() = listOf(Shelf(1))

    @QueryMapping
    suspend fun awaited() = Shelf(1, bell.await())

    @SchemaMapping
    suspend fun child(shelf: Shelf) = "${shelf.thread} ${drafts.seen()}"

    @BatchMapping
    suspend fun children(shelves: List<Shelf>): Map<Shelf, String> = shelves.associateWith { child(it) }

    @BatchMapping
    suspend fun batched(shelves: List<Shelf>): Map<Shelf, String> = shelves.associateWith { seen() }

    @BatchMapping
    fun flowing(shelves: List<Shelf>) = stream()

    @SubscriptionMapping
    fun events() = stream()

    @SubscriptionMapping
    suspend fun suspendedEvents() = stream()
}

@Controller
class CheckedMappings {
    @SchemaMapping(typeName = "Shelf")
    @Authorize("delete", model = Post::class, id = "id")
    suspend fun discard(@Argument id: Long) = "discarded"
}

object Graph : Blog(
    WaitingMappings::class.java,
    CheckedMappings::class.java,
    settings = listOf("--spring.graphql.schema.locations=classpath:waiting/"),
)

@Tag("graphql")
@Timeout(60)
class MappingTest {
    @ParameterizedTest
    @ValueSource(
        strings = [
            "{suspended}", "{valued}", "{mono}", "{flow}", "{any}", "{suspendedFlow}",
            "{shelves {batched}}", "{shelves {flowing}}", "subscription {events}", "subscription {suspendedEvents}",
            "{awaited {child}}", "{awaited {children}}",
        ],
    )
    fun mappingKeepsItsUserOnTheThreadOfAnotherRequest(operation: String) {
        val accept = if (operation.startsWith("subscription")) "text/event-stream" else "application/json"
        val alice = Graph.atBell(Graph.begin("alice", "POST /graphql", """{"query": "$operation"}""", accept))

        assertThat(Graph.ask("bob", "GET /ring/unscoped")).isEqualTo("200 bob [of alice, of bob] false")
        assertThat(alice.join()).startsWith("200").contains("inline alice [of alice] true").doesNotContain("errors")
    }

    @ParameterizedTest
    @CsvSource("alice, bob, discarded", "bob, alice, FORBIDDEN", ", alice, UNAUTHORIZED")
    fun checkOfAFieldBelowASuspendedOneIsForTheWaitingUser(waiter: String?, ringer: String, answer: String) {
        val waiting = Graph.atBell(Graph.begin(waiter, "POST /graphql", """{"query": "{awaited {discard(id: 1)}}"}"""))
        Graph.ask(ringer, "GET /ring/plain")

        assertThat(waiting.join()).contains(answer)
    }
}
