package com.example.blog

import dev.gate.Gate
import dev.gate.spring.Authorize
import dev.gate.spring.guard.Guards
import dev.gate.spring.jpa.Unscoped
import java.util.concurrent.CompletableFuture
import java.util.concurrent.LinkedBlockingQueue
import java.util.concurrent.TimeUnit
import kotlin.coroutines.Continuation
import kotlin.coroutines.resume
import kotlinx.coroutines.async
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.flow.toList
import kotlinx.coroutines.suspendCancellableCoroutine
import org.springframework.data.repository.findByIdOrNull
import org.springframework.http.ResponseEntity
import org.springframework.security.core.context.SecurityContextHolder
import org.springframework.stereotype.Component
import org.springframework.stereotype.Service
import org.springframework.transaction.annotation.Transactional
import org.springframework.web.bind.annotation.GetMapping
import org.springframework.web.bind.annotation.PathVariable
import org.springframework.web.bind.annotation.RequestParam
import org.springframework.web.bind.annotation.RestController

/** Lets one request wait until another wakes it, and so resume on the thread of that other. */
@Component
class Bell {
    private val waiting = LinkedBlockingQueue<Continuation<Thread>>()

    /** Says whether the coroutine went on in the thread that rang. */
    suspend fun await(): String {
        val ringer = suspendCancellableCoroutine<Thread> { waiting.add(it) }
        return if (ringer === Thread.currentThread()) "inline" else "elsewhere"
    }

    fun hasWaiter() = waiting.isNotEmpty()

    fun ring() = checkNotNull(waiting.poll(10, TimeUnit.SECONDS)).resume(Thread.currentThread())
}

@Service
class Drafts(private val posts: Posts, private val guards: Guards, private val gate: Gate, private val bell: Bell) {
    /** The user, the drafts in that user's scope, and whether a check lets the user delete Alice's post. */
    fun seen(): String {
        val user = guards.guard("api").user().orElse(null) as User?
        val drafts = posts.findByOrderById().filter { !it.isPublished }.map { it.title }
        return "${user?.name} $drafts ${gate.allows("delete", Post(1, UserId(1), "", true))}"
    }

    @Authorize("delete", model = Post::class, id = "id")
    suspend fun discard(id: Long) = "discarded"

    @Authorize("create", model = Post::class)
    suspend fun seenAfterBell() = "${bell.await()} ${seen()}"

    fun flowAfterBell(): Flow<Seen> = flow { emit(Seen("${bell.await()} ${seen()}")) }

    /** It has no annotation, and is still called through the proxy of its class. */
    suspend fun suspendedFlow(): Flow<Seen> = flow { emit(Seen("${bell.await()} ${seen()}")) }

    @Authorize("view", model = Note::class, id = "ids")
    fun read(ids: List<NoteId>) = ids.size
}

@Service
class Chores(private val notes: Notes) {
    @Unscoped
    fun <T> unscoped(work: () -> T) = work()

    @Transactional
    fun editing(id: Long, change: (Note) -> Unit) = change(checkNotNull(notes.findByIdOrNull(id)))
}

@RestController
class WaitingController(
    private val bell: Bell,
    private val drafts: Drafts,
    private val chores: Chores,
    private val guards: Guards,
    private val users: Users,
) {
    @GetMapping("/wait/plain")
    suspend fun plain() = "${bell.await()} ${drafts.seen()}"

    @GetMapping("/wait/checked")
    @Authorize("create", model = Post::class)
    suspend fun checked() = "${bell.await()} ${drafts.seen()}"

    @GetMapping("/wait/service")
    suspend fun service() = drafts.seenAfterBell()

    @GetMapping("/wait/flow")
    fun flowing(): Flow<Seen> = flow { emit(Seen("${bell.await()} ${drafts.seen()}")) }

    @GetMapping("/wait/discard/{id}")
    suspend fun discard(@PathVariable id: Long) = "${bell.await()} ${drafts.discard(id)}"

    @GetMapping("/wait/editing")
    suspend fun editing() = bell.await().also { chores.editing(1) { it.text = "changed" } }

    @GetMapping("/wait/signed-out")
    suspend fun signedOut(): String {
        SecurityContextHolder.clearContext()
        return "${bell.await()} ${drafts.seen()}"
    }

    @GetMapping("/wait/signed-in")
    suspend fun signedIn(): String {
        val mallory = guards.guard("api").callAs(users.findById(3).get()) { SecurityContextHolder.getContext().authentication }
        SecurityContextHolder.getContext().authentication = mallory
        return coroutineScope {
            val child = async { drafts.seen() }
            "${bell.await()} ${drafts.seen()}, ${child.await()}"
        }
    }

    @GetMapping("/ring/plain")
    fun ring() = bell.ring().let { drafts.seen() }

    @GetMapping("/ring/suspending")
    suspend fun ringSuspending() = bell.ring().let { drafts.seen() }

    @GetMapping("/ring/unscoped")
    fun ringUnscoped() = chores.unscoped { bell.ring().let { drafts.seen() } }

    @GetMapping("/ring/as-mallory")
    fun ringAs() = guards.guard("api").callAs(users.findById(3).get()) { bell.ring().let { drafts.seen() } }

    @GetMapping("/ring/editing/{owner}")
    fun ringWhileEditing(@PathVariable owner: Long) = runCatching {
        chores.editing(5) { note ->
            note.text = "edited"
            note.ownerId = UserId(owner)
            bell.ring()
        }
    }.fold({ "saved" }, { "refused" })
}

/** Each way to hand Spring MVC a flow. This controller has no proxy. */
@RestController
class FlowController(private val bell: Bell, private val drafts: Drafts) {
    @GetMapping("/wait/flow-in-entity")
    fun inEntity(): ResponseEntity<Flow<Seen>> = ResponseEntity.ok(drafts.flowAfterBell())

    @GetMapping("/wait/flow-as-any", produces = ["application/x-ndjson"])
    fun asAny(): Any = drafts.flowAfterBell()

    @GetMapping("/wait/flow-subtype")
    fun subtype() = Feed(drafts.flowAfterBell())

    @GetMapping("/wait/flow-in-future")
    fun inFuture() = CompletableFuture.completedFuture(drafts.flowAfterBell())

    @GetMapping("/wait/suspended-flow")
    suspend fun suspended(@RequestParam word: String = "unused") = drafts.flowAfterBell()

    @GetMapping("/wait/suspended-flow-as-any", produces = ["application/x-ndjson"])
    suspend fun suspendedAsAny(): Any = drafts.flowAfterBell()

    @GetMapping("/wait/suspended-flow-subtype")
    suspend fun suspendedSubtype() = Feed(drafts.flowAfterBell())

    @GetMapping("/wait/suspended-flow-of-service")
    suspend fun ofService() = drafts.suspendedFlow().toList()

    @GetMapping("/wait/events", produces = ["text/event-stream"])
    fun events() = flow {
        bell.await()
        repeat(20) { emit(drafts.seen()) }
    }
}

@RestController
@Authorize("create", model = Post::class)
class CheckedFlowController(private val drafts: Drafts) {
    @GetMapping("/wait/checked-flow")
    suspend fun suspended() = drafts.flowAfterBell()

    @GetMapping("/wait/checked-flow-in-entity")
    suspend fun inEntity(): ResponseEntity<Flow<Seen>> = ResponseEntity.ok(drafts.flowAfterBell())

    @GetMapping("/wait/checked-flow-subtype")
    suspend fun subtype() = Feed(drafts.flowAfterBell())
}

class Feed<T>(flow: Flow<T>) : Flow<T> by flow

class Seen(val text: String)
