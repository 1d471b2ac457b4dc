package com.example.blog

import dev.gate.Condition
import dev.gate.Decision
import dev.gate.GateBuilder
import dev.gate.spring.Ability
import dev.gate.spring.Authorize
import dev.gate.spring.AuthorizeResource
import dev.gate.spring.GateCustomizer
import dev.gate.spring.Policy
import dev.gate.spring.guard.CurrentUser
import dev.gate.spring.jpa.Scoped
import dev.gate.spring.jpa.Subqueries
import dev.gate.spring.jpa.Unscoped
import jakarta.persistence.Entity
import jakarta.persistence.Id
import jakarta.persistence.ManyToOne
import jakarta.persistence.OneToMany
import org.springframework.data.jpa.repository.JpaRepository
import org.springframework.data.jpa.repository.Query
import org.springframework.stereotype.Component
import org.springframework.web.bind.annotation.GetMapping
import org.springframework.web.bind.annotation.PathVariable
import org.springframework.web.bind.annotation.PutMapping
import org.springframework.web.bind.annotation.RequestParam
import org.springframework.web.bind.annotation.RestController

@JvmInline
value class TeamId(val value: Long)

@JvmInline
value class NoteId(val value: Long)

@JvmInline
value class Slug(val text: String)

/** The first is the best. */
@JvmInline
value class Rank(val place: Int) : Comparable<Rank> {
    override fun compareTo(other: Rank) = other.place.compareTo(place)
}

@Entity
class Team(@Id val id: TeamId, val slug: Slug, val parentId: TeamId, val rank: Rank) {
    @OneToMany(mappedBy = "team")
    val members: MutableList<Member> = mutableListOf()
}

@Entity
class Member(@Id val id: Long, @ManyToOne val team: Team, val userId: UserId)

@Entity
class Note(@Id val id: NoteId, val teamId: TeamId, var ownerId: UserId, var text: String)

/** Its mapping stands on getters, so its attribute is called "open". */
@Entity
class Poll(@get:Id var id: Long?, var isOpen: Boolean, var previousId: Long?, @get:ManyToOne var team: Team?)

interface Users : JpaRepository<User, Long>

interface Teams : JpaRepository<Team, Long>

interface Members : JpaRepository<Member, Long>

@Scoped
interface Notes : JpaRepository<Note, Long> {
    @Query("select n from Note n where n.teamId = :team")
    fun inTeam(team: TeamId): List<Note>

    @Unscoped
    fun countByText(text: String): Long
}

@Component
class NoteRestriction : GateCustomizer {
    override fun customize(gate: GateBuilder) {
        gate.restrict(Note::class.java) { check ->
            val user = check.user() as User?
            if (user == null) Condition.never() else Condition.where(Note::ownerId).`is`(user.id)
        }
    }
}

@Policy
class NotePolicy(val subqueries: Subqueries) {
    fun view(user: User): Condition<Note> {
        val own = subqueries.select(
            Member::class.java,
            Condition.where(Member::team).then(Team::id),
            Condition.where(Member::userId).`is`(user.id),
        )
        val withThoseBelow = subqueries.reachable(own, Team::class.java, Team::parentId, Team::id)
        return Condition.where(Note::teamId).`in`(withThoseBelow)
    }

    internal fun update(user: User, note: Note) = note.text != "locked"

    fun give(user: User, note: Note, to: UserId, notify: Boolean = true) = to != user.id && notify
}

@Component
class Abilities {
    @Ability("read-terms")
    internal fun terms(user: User?, language: Slug = Slug("en")) =
        if (user == null && language.text != "en") Decision.deny() else Decision.allow()
}

@RestController
@AuthorizeResource(Note::class, only = ["update", "show"])
class NoteController(private val notes: Notes) {
    @GetMapping("/notes")
    fun index() = notes.findAll().map { it.text }.sorted()

    @PutMapping("/notes/{id}")
    fun update(@PathVariable id: NoteId) = "updated ${id.value}"

    @GetMapping("/teams/{team}/notes/{note}")
    internal suspend fun show(@PathVariable note: Note) = note.text

    @PutMapping("/notes/{note}/owner")
    @Authorize(arg = ["note", "to"])
    suspend fun give(@PathVariable note: Note, @RequestParam to: UserId) = "given to ${to.value}"

    @GetMapping("/note")
    @Authorize("view", model = Note::class, id = "id")
    fun find(@RequestParam id: NoteId?) = "found ${id?.value}"

    @GetMapping("/terms")
    @Authorize("read-terms")
    fun terms(@CurrentUser user: User?) = "terms for ${user?.name}"

    @GetMapping("/me")
    suspend fun me(@CurrentUser user: User) = user.name
}
