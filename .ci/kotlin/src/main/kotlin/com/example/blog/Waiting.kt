package com.example.blog

import dev.gate.Gate
import dev.gate.spring.Authorize
import dev.gate.spring.guard.Guards
import dev.gate.spring.jpa.Unscoped
import java.util.concurrent.LinkedBlockingQueue
import java.util.concurrent.TimeUnit
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.suspendCancellableCoroutine
import kotlin.coroutines.Continuation
import kotlin.coroutines.resume
import org.springframework.data.repository.findByIdOrNull
import org.springframework.security.core.context.SecurityContextHolder
import org.springframework.stereotype.Component
import org.springframework.stereotype.Service
import org.springframework.transaction.annotation.Transactional
import org.springframework.web.bind.annotation.GetMapping
import org.springframework.web.bind.annotation.PathVariable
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

class Seen(val text: String)
