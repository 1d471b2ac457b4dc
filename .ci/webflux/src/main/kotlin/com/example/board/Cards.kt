package com.example.board

import dev.gate.Decision
import dev.gate.spring.Authorize
import dev.gate.spring.Policy
import dev.gate.spring.SkipAuthorization
import dev.gate.spring.guard.CurrentUser
import dev.gate.spring.reactive.ReactiveGate
import java.util.concurrent.atomic.AtomicInteger
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.count
import kotlinx.coroutines.flow.flowOf
import kotlinx.coroutines.reactor.awaitSingle
import kotlinx.coroutines.withContext
import org.springframework.data.annotation.Id
import org.springframework.data.repository.kotlin.CoroutineCrudRepository
import org.springframework.stereotype.Service
import org.springframework.transaction.annotation.Transactional
import org.springframework.web.bind.annotation.GetMapping
import org.springframework.web.bind.annotation.PathVariable
import org.springframework.web.bind.annotation.PutMapping
import org.springframework.web.bind.annotation.RequestBody
import org.springframework.web.bind.annotation.RestController

data class Card(@Id val id: Long, val owner: String, val secret: Boolean)

interface Cards : CoroutineCrudRepository<Card, Long>

@Policy(Card::class)
class CardPolicy {
    fun create(member: Member) = true

    fun update(member: Member?, card: Card): Decision = when {
        card.owner == member?.name -> Decision.allow()
        card.secret -> Decision.denyAsNotFound()
        else -> Decision.deny("This is not <your> card.")
    }
}

/** The calls that got as far as the body of a guarded function. */
val bodies = AtomicInteger()

fun body(id: Long) = "card $id".also { bodies.incrementAndGet() }

@Service
class CardService {
    @Transactional
    @Authorize("update", model = Card::class, id = "id")
    suspend fun touch(id: Long) = body(id)
}

@RestController
class CardController(private val cards: Cards, private val service: CardService, private val gate: ReactiveGate) {
    @GetMapping("/suspend/{id}")
    @Authorize("update", model = Card::class, id = "id")
    suspend fun edit(@PathVariable id: Long, @CurrentUser member: Member?): String {
        delay(1)
        return body(id)
    }

    @GetMapping("/unit/{id}")
    @Authorize("update", model = Card::class, id = "id")
    suspend fun touch(@PathVariable id: Long) {
        body(id)
    }

    @GetMapping("/flow/{id}")
    @Authorize("update", model = Card::class, id = "id")
    fun flow(@PathVariable id: Long): Flow<String> = flowOf(body(id))

    @GetMapping("/suspend-flow/{id}")
    @Authorize("update", model = Card::class, id = "id")
    suspend fun suspendingFlow(@PathVariable id: Long): Flow<String> = flowOf(body(id))

    @PutMapping("/cards/{id}")
    @Authorize("update", model = Card::class, id = "id")
    suspend fun replace(@PathVariable id: Long, @RequestBody sent: Flow<Card>) = sent.count()

    @GetMapping("/later/{id}")
    @SkipAuthorization
    suspend fun later(@PathVariable id: Long): String {
        delay(1)
        return withContext(Dispatchers.IO) { service.touch(id) }
    }

    @GetMapping("/may/{id}")
    @SkipAuthorization
    suspend fun may(@PathVariable id: Long): Boolean = withContext(Dispatchers.Default) {
        gate.allows("update", cards.findById(id)).awaitSingle()
    }

    @GetMapping("/me")
    @SkipAuthorization
    suspend fun me(@CurrentUser member: Member?) = member?.name ?: "nobody"
}
