package com.example.rules

import dev.gate.Condition
import dev.gate.Decision
import dev.gate.Gate
import dev.gate.Owned
import java.io.IOException
import java.net.URLClassLoader
import java.util.EventObject
import kotlin.reflect.KClass
import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.assertThatThrownBy
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.extension.ExtendWith

class PolicyTest {
    class User(val id: Long)

    class Doc(val ownerId: Long)

    @JvmInline
    value class Level(val number: Int)

    @JvmInline
    value class Size(val number: Int)

    @JvmInline
    value class Email(val text: String)

    private val user = User(1)
    private val doc = Doc(1)

    private fun gate(policy: Any, user: Any? = this.user): Gate = Gate.builder()
        .policy(Doc::class.java, policy)
        .owner(Doc::class.java, Doc::ownerId, User::class.java, User::id)
        .build()
        .forUser(user)

    class Guests {
        fun view(user: User?, doc: Doc) = true

        fun update(user: User, doc: Doc) = true

        fun attach(user: User, doc: Doc, label: String?) = label == null

        fun rename(user: User, doc: Doc, label: String) = true
    }

    @Test
    fun nullableUserAdmitsGuests() {
        assertThat(gate(Guests(), null).allows("view", doc)).isTrue()
        assertThat(gate(Guests(), null).allows("update", doc)).isFalse()
    }

    @Test
    fun nullableArgumentMayBeNull() {
        assertThat(gate(Guests()).allows("attach", doc, null)).isTrue()
        assertThat(gate(Guests()).allows("rename", doc, null)).isFalse()
    }

    class Closed {
        fun before(user: User?): Boolean? = if (user == null) false else null

        fun view(user: User?, doc: Doc) = true
    }

    abstract class ClosedBase<U> {
        fun before(user: U): Boolean? = if (user == null) false else null
    }

    class ClosedByItsBase : ClosedBase<User?>() {
        fun view(user: User?, doc: Doc) = true
    }

    interface ClosedContract {
        fun before(user: User?): Boolean? = if (user == null) false else null
    }

    class ClosedByItsInterface : ClosedContract {
        fun view(user: User?, doc: Doc) = true
    }

    class ClosedByItsDelegate : ClosedContract by ClosedByItsInterface() {
        fun view(user: User?, doc: Doc) = true
    }

    interface ClosedGenerically<U> {
        fun before(user: U, ability: String): Boolean? = if (user == null) false else null
    }

    open class ClosedByAGenericInterface : ClosedGenerically<User?> {
        fun view(user: User?, doc: Doc) = true
    }

    class ClosedByItsBasesInterface : ClosedByAGenericInterface()

    open class ClosedByABound {
        fun <U : User?> before(user: U): Boolean? = if (user == null) false else null

        fun view(user: User?, doc: Doc) = true
    }

    class ClosedByItsBasesBound : ClosedByABound()

    interface ClosedWithin<B> {
        fun <U : B> before(user: U): Boolean? = if (user == null) false else null
    }

    open class ClosedByAFilledBound : ClosedWithin<User?> {
        fun view(user: User?, doc: Doc) = true
    }

    class ClosedByItsBasesFilledBound : ClosedByAFilledBound()

    abstract class ClosedBesideAModel<T> {
        fun <V, U : V> before(user: U, ability: String, model: V): Boolean? = if (user == null) false else null

        fun view(user: User?, model: T) = true
    }

    abstract class ClosedHalfway<T> : ClosedBesideAModel<T>()

    class ClosedTwoLevelsUp : ClosedHalfway<Doc>()

    object ClosedSingleton {
        fun before(user: User?): Boolean? = if (user == null) false else null

        fun view(user: User?, doc: Doc) = true
    }

    private val closedObject: Any = object {
        fun before(user: User?): Boolean? = if (user == null) false else null

        fun view(user: User?, doc: Doc) = true
    }

    @Test
    fun beforeWithANullableUserDeniesGuests() {
        val generic = listOf(ClosedByItsBase(), ClosedByAGenericInterface(), ClosedByItsBasesInterface())
        val bounded = listOf(ClosedByABound(), ClosedByItsBasesBound(), ClosedTwoLevelsUp())
        val filled = listOf(ClosedByAFilledBound(), ClosedByItsBasesFilledBound())
        val plain = listOf(Closed(), ClosedByItsInterface(), ClosedByItsDelegate(), ClosedSingleton, closedObject)
        for (policy in generic + bounded + filled + plain) {
            assertThat(gate(policy, null).allows("view", doc)).describedAs("%s", policy).isFalse()
            assertThat(gate(policy).allows("view", doc)).describedAs("%s", policy).isTrue()
        }
    }

    class Undecided<U : User?> {
        fun before(user: U): Boolean? = if (user == null) false else null

        fun view(user: User?, doc: Doc) = true
    }

    class UndecidedByItsBound<B : User?> {
        fun <U : B> before(user: U): Boolean? = if (user == null) false else null

        fun view(user: User?, doc: Doc) = true
    }

    private fun <V> undecidedWithoutAName(): Any = object : ClosedBase<V>() {
        fun view(user: User?, doc: Doc) = true
    }

    @Test
    fun beforeIsRefusedIfNothingTellsWhetherItTakesGuests() {
        assertThatThrownBy { gate(Undecided<User?>()) }.hasMessageContainingAll("Undecided.before(User)", "guests")
        assertThatThrownBy { gate(UndecidedByItsBound<User?>()) }.hasMessageContainingAll("Bound.before(User)", "guests")
        assertThatThrownBy { gate(undecidedWithoutAName<User?>()) }.hasMessageContainingAll(".before(Object)", "guests")
    }

    open class ClosedToUsers<U : Any> {
        fun before(user: U) = false

        fun view(user: User?, doc: Doc) = true
    }

    class ClosedToUsersAlone<U> {
        fun before(user: U & Any) = false

        fun view(user: User?, doc: Doc) = true
    }

    private fun <V : Any> closedToUsersWithoutAName(): Any = object : ClosedToUsers<V>() {}

    @Test
    fun beforeWhoseTypeParameterExcludesNullRunsForUsersAlone() {
        for (policy in listOf(ClosedToUsers<User>(), ClosedToUsersAlone<User?>(), closedToUsersWithoutAName<User>())) {
            assertThat(gate(policy).allows("view", doc)).describedAs("%s", policy).isFalse()
            assertThat(gate(policy, null).allows("view", doc)).describedAs("%s", policy).isTrue()
        }
    }

    class Bounded<U> {
        fun view(user: U, doc: Doc) = true

        fun <V : User> update(user: V, doc: Doc) = true

        fun <V> delete(user: V & Any, doc: Doc) = true
    }

    @Test
    fun typeParameterAdmitsNoGuestUnlessItIsKnownTo() {
        assertThat(gate(Bounded<User>(), null).abilities(doc).values.map(Decision::allowed)).containsExactly(false, false, false)
        assertThat(gate(Bounded<User>()).abilities(doc).values.map(Decision::allowed)).containsExactly(true, true, true)
    }

    open class Tagging<U> {
        fun <V> tag(user: U, doc: Doc, tag: V) = true
    }

    class TaggingByTheSameLetter<V> : Tagging<V>()

    interface Tags<U> {
        fun <V> tag(user: U, doc: Doc, tag: V) = true
    }

    class TagsByTheSameLetter<V> : Tags<V>

    class TaggingWithin<U> {
        fun <V : U, W> tag(user: V, doc: Doc, tag: W) = true
    }

    private fun <V> taggingWithoutAName(): Any = object : Tagging<V>() {}

    @Test
    fun typeParameterOfAFunctionDoesNotOpenThatOfItsClassToGuests() {
        val sameLetter = listOf(TaggingByTheSameLetter<User>(), TagsByTheSameLetter<User>(), taggingWithoutAName<User>())
        val policies = sameLetter + listOf(Tagging<User>(), TaggingWithin<User>())

        assertThat(policies.filter { gate(it, null).allows("tag", doc, "new") }).isEmpty()
        assertThat(policies).allMatch { gate(it).allows("tag", doc, "new") }
    }

    interface Shared<U, T, N> {
        fun view(user: U, model: T) = true

        fun print(user: User?, model: T, copies: N, duplex: Boolean = true) = duplex

        @Owned
        fun update(user: User, model: T) = true
    }

    class Sharing : Shared<User, Doc, Int> {
        fun create(user: User?) = true
    }

    abstract class HalfSharing<U> : Shared<U, Doc, Level>

    class SharingWithGuests : HalfSharing<User?>()

    @Test
    fun genericInterfaceGivesItsRules() {
        assertThat(gate(Sharing()).allows("view", doc)).isTrue()
        assertThat(gate(Sharing(), null).allows("view", doc)).isFalse()
        assertThat(gate(Sharing(), null).allows("print", doc, 2)).isTrue()
        assertThat(gate(Sharing(), null).allows("print", doc, 2, false)).isFalse()
        assertThat(gate(Sharing()).allows("update", doc)).isTrue()
        assertThat(gate(Sharing()).allows("update", Doc(2))).isFalse()
        assertThat(gate(SharingWithGuests(), null).allows("view", doc)).isTrue()
        assertThat(gate(SharingWithGuests(), null).allows("print", doc, Level(2), true)).isTrue()
        assertThat(gate(SharingWithGuests(), null).allows("print", doc, 2, true)).isTrue()
    }

    interface Overloading<U, N> {
        fun print(user: U, doc: Doc, copies: N) = true

        fun print(user: U?, doc: Doc, title: String) = title == "open"
    }

    class Overloads : Overloading<User, Level>

    @Test
    @ExtendWith(FirstUse::class)
    fun eachOverloadOfAGenericInterfaceHasItsOwnNullability() {
        assertThat(gate(Overloads()).allows("print", doc, Level(1))).isTrue()
        assertThat(gate(Overloads(), null).allows("print", doc, Level(1))).isFalse()
        assertThat(gate(Overloads(), null).allows("print", doc, "open")).isTrue()
        assertThat(gate(Overloads(), null).allows("print", doc, "closed")).isFalse()
    }

    interface Twins<U> {
        fun before(user: U, ability: String, level: Level) = false

        fun before(user: U, ability: String, size: Size) = false

        fun before(user: User, ability: String, doc: Doc, strict: Boolean = true): Boolean? = null
    }

    class WithTwins : Twins<User> {
        fun view(user: User, doc: Doc) = true
    }

    /** The compiler adds Java's add(Doc), which is no overload of a function here and no accessor. */
    class Collecting(docs: Collection<Doc>) : Collection<Doc> by docs {
        fun view(user: User, doc: Doc, pages: Int = 1) = true

        fun add(user: User? = null) = true

        fun add(user: User, doc: Doc) = true
    }

    @Test
    fun methodThatGateCannotReadIsRefusedAndNotPassedOver() {
        assertThatThrownBy { gate(WithTwins()) }.hasMessageContainingAll("cannot read", " before ")
        assertThatThrownBy { gate(Collecting(listOf(doc))) }.hasMessageContainingAll("cannot read", " add ")
    }

    class RenamedBefore {
        @JvmName("first")
        fun before(user: User?) = false

        fun view(user: User?, doc: Doc) = true
    }

    class PrivateSuspendingBefore {
        private suspend fun before(user: User?, ability: String) = false

        fun view(user: User?, doc: Doc) = true
    }

    abstract class CompanionsBase {
        private companion object Hooks {
            fun before(user: User?) = false
        }
    }

    class CompanionsBefore : CompanionsBase() {
        fun view(user: User?, doc: Doc) = true
    }

    class PropertyBefore {
        private val before = { user: User? -> user != null }

        fun view(user: User?, doc: Doc) = true
    }

    class ComputedBefore {
        val before get() = { user: User? -> user != null }

        fun view(user: User?, doc: Doc) = true
    }

    class InternalBefore {
        internal val before get() = { user: User? -> user != null }

        fun view(user: User?, doc: Doc) = true
    }

    interface CompanionsContract {
        companion object {
            fun before(user: User?) = false
        }
    }

    interface WiderContract : CompanionsContract

    class InterfacesBefore : WiderContract {
        fun view(user: User?, doc: Doc) = true
    }

    @Test
    fun beforeThatWouldNeverRunIsRefused() {
        val properties = listOf(PropertyBefore(), ComputedBefore(), InternalBefore())
        for (policy in properties + listOf(RenamedBefore(), PrivateSuspendingBefore(), CompanionsBefore(), InterfacesBefore())) {
            assertThatThrownBy({ gate(policy) }, "%s", policy).hasMessageContainingAll(".before", "would never run")
        }
    }

    class OwnedInCompanion {
        companion object {
            @Owned
            fun update(user: User, doc: Doc) = true
        }

        fun view(user: User, doc: Doc) = true
    }

    @Test
    fun ownedInACompanionIsRefused() {
        assertThatThrownBy { gate(OwnedInCompanion()) }.hasMessageContainingAll("OwnedInCompanion.update", "companion object")
    }

    data class Furnished(val limit: Level, var isStrict: Boolean) {
        internal var owner: User? = null

        val before = 2030

        val format = { doc: Doc -> "${doc.ownerId}" }

        private fun before() = before - 1

        val User.isAdmin get() = id == 9L

        var User.nickname: String?
            get() = null
            set(value) {}

        @get:JvmName("pages")
        @set:JvmName("pages")
        var pages = 3

        companion object {
            const val NAME = "docs"

            @JvmStatic
            var usual = Furnished(Level(1), false)
        }

        internal fun view(user: User, doc: Doc) = true

        fun `view-reports`(user: User) = true

        @JvmName("print")
        fun printOut(user: User, doc: Doc) = true

        fun User.share(doc: Doc?) = id == 1L
    }

    @Test
    fun onlyFunctionsAreRulesAndTheyHaveTheirWrittenNames() {
        val gate = gate(Furnished.usual)

        assertThat(gate.rules().map { it.ability() }).containsExactly("print", "share", "view", "viewReports")
        assertThat(gate.abilities(doc).values.map(Decision::allowed)).containsExactly(true, true, true, true)
        assertThat(gate.rules().map { it.declaredAt() }).contains("Furnished.view(User, Doc)")
    }

    private class Defaults {
        fun view(user: User, doc: Doc, pages: Int = 3, level: Level = Level(pages)) = level.number == 3

        @JvmOverloads
        fun create(user: User?, draft: Boolean = true) = draft

        fun archive(user: User = User(9)) = true

        fun fail(user: User, reason: String = "no disk"): Boolean = throw IOException(reason)
    }

    @Test
    fun argumentThatIsLeftOutHasItsDefault() {
        val gate = gate(Defaults())

        assertThat(gate.allows("view", doc)).isTrue()
        assertThat(gate.allows("view", doc, 4)).isFalse()
        assertThat(gate.allows("view", doc, 4, Level(3))).isTrue()
        assertThat(gate.allows("view", doc, "4")).isFalse()
        assertThat(gate.allows("view", Doc::class)).isFalse()
        assertThat(gate.forUser(null).allows("create", Doc::class)).isTrue()
        assertThat(gate.allows("create", Doc::class, false)).isFalse()
        assertThat(gate.allows("archive", Doc::class)).isTrue()
        assertThat(gate.forUser(null).allows("archive", Doc::class)).isFalse()
        assertThatThrownBy { gate.allows("fail", Doc::class) }.isInstanceOf(IOException::class.java).hasMessage("no disk")
    }

    class ConditionWithADefault {
        fun view(user: User, all: Boolean = false) = Condition.where(Doc::ownerId).`is`(user.id)
    }

    class ConditionWithADefaultBehindItsModel {
        fun view(user: User, doc: Doc, owner: Long = user.id) = Condition.where(Doc::ownerId).`is`(owner)
    }

    @Test
    fun conditionTakesADefaultOnlyBehindItsModel() {
        assertThatThrownBy { gate(ConditionWithADefault()) }.hasMessageContainingAll("view(User, boolean)", "Take the Doc")
        assertThat(gate(ConditionWithADefaultBehindItsModel()).allows("view", doc)).isTrue()
    }

    abstract class Limited<T>(private val limit: T) {
        fun reach(user: User, doc: Doc, value: T) = value == limit
    }

    class Boxed : Limited<Level>(Level(1)) {
        fun lower(user: User, doc: Doc, to: Level?) = to == Level(1)

        fun create(user: User, at: Level?) = at == Level(1)
    }

    @Test
    fun contentFitsWhereTheJvmHasTheValueClassItself() {
        val gate = gate(Boxed())

        for (ability in listOf("lower", "reach")) {
            assertThat(gate.allows(ability, doc, 1)).isTrue()
            assertThat(gate.allows(ability, doc, Level(1))).isTrue()
            assertThat(gate.allows(ability, doc, 2)).isFalse()
        }
        assertThat(gate.allows("lower", doc, null)).isFalse()
        assertThat(gate.allows("create", Doc::class, 1)).isTrue()
    }

    class Values {
        @Owned
        fun raise(user: User, doc: Doc, to: Level) = to.number < 5

        fun invite(user: User, doc: Doc, guest: Email?) = guest == null || guest.text.endsWith(".org")

        fun read(user: Email, doc: Doc) = user.text == "a@b.org"

        fun export(user: User, doc: Doc, format: KClass<*>) = format == String::class
    }

    @Test
    fun ruleTakesValueClasses() {
        val gate = gate(Values())

        assertThat(gate.allows("raise", doc, Level(4))).isTrue()
        assertThat(gate.allows("raise", doc, Level(5))).isFalse()
        assertThat(gate.allows("raise", doc, Size(4))).isFalse()
        assertThat(gate.allows("raise", Doc(2), Level(4))).isFalse()
        assertThat(gate.allows("invite", doc, null)).isTrue()
        assertThat(gate.allows("invite", doc, Email("a@b.org"))).isTrue()
        assertThat(gate.allows("invite", doc, Email("a@b.com"))).isFalse()
        assertThat(gate.forUser(Email("a@b.org")).allows("read", doc)).isTrue()
        assertThat(gate.forUser("a@b.org").allows("read", doc)).isFalse()
    }

    interface Joining<U> {
        fun join(user: U) = user == Email("a@b.org")
    }

    class ByEmail : Joining<Email> {
        fun create(user: Email) = user.text == "a@b.org"
    }

    @Test
    fun ruleMayTakeNothingButAValueClass() {
        for (ability in listOf("create", "join")) {
            assertThat(gate(ByEmail(), Email("a@b.org")).allows(ability, Doc::class)).describedAs(ability).isTrue()
            assertThat(gate(ByEmail(), Email("a@b.com")).allows(ability, Doc::class)).describedAs(ability).isFalse()
        }
    }

    @Test
    fun kotlinClassIsAClass() {
        assertThat(gate(Defaults()).abilities(Level::class)).isEmpty()
        assertThat(gate(Furnished.usual).abilities(Doc::class)).containsOnlyKeys("viewReports")
        assertThat(gate(Values()).allows("export", doc, String::class)).isTrue()
        assertThat(gate(Values()).allows("export", doc, Long::class)).isFalse()
    }

    class Suspending {
        suspend fun view(user: User, doc: Doc) = true
    }

    interface Waiting<U> {
        suspend fun view(user: U, doc: Doc) = true
    }

    class SuspendingByItsInterface : Waiting<User>

    @Test
    fun suspendingRuleIsRefused() {
        assertThatThrownBy { gate(SuspendingByItsInterface()) }.hasMessageContaining("view(..) is a suspend function")
        assertThatThrownBy { gate(Suspending()) }.hasMessageContaining("Suspending.view(..) is a suspend function")
    }

    class Plain {
        fun view(user: User, doc: Doc) = true
    }

    class OnAJavaClass : EventObject("") {
        fun view(user: User, doc: Doc) = true
    }

    @JvmInline
    value class Admin(val user: User)

    class ForAdmins {
        fun view(admin: Admin, doc: Doc) = true
    }

    class Graded(val level: Level)

    /** Runs where kotlin-reflect is missing. */
    class Probe : (String) -> Boolean {
        override fun invoke(rules: String) = with(Gate.builder()) {
            when (rules) {
                "plain" -> policy(Doc::class.java, Plain())
                "closed" -> policy(Doc::class.java, Closed())
                "java" -> policy(Doc::class.java, OnAJavaClass())
                "method" -> defineMethod("view", ForAdmins::class.java, ForAdmins::class.java.declaredMethods.single(), ::ForAdmins)
                else -> also { Condition.where(Graded::level) }
            }
        }.build().forUser(User(1)).allows("view", Doc(1))
    }

    @Test
    fun withoutKotlinReflectOnlyAPolicyThatNeedsItIsRefused() {
        val jars = listOf(Gate::class, Unit::class, Probe::class).map { it.java.protectionDomain.codeSource.location }
        URLClassLoader(jars.toTypedArray(), ClassLoader.getPlatformClassLoader()).use { loader ->
            val probe = loader.loadClass(Probe::class.java.name).getConstructor().newInstance()
            val allows = probe.javaClass.getMethod("invoke", String::class.java)

            assertThat(allows.invoke(probe, "plain")).isEqualTo(true)
            assertThatThrownBy { allows.invoke(probe, "closed") }.cause().hasMessageContaining("Add kotlin-reflect")
            assertThatThrownBy { allows.invoke(probe, "method") }.cause().hasMessageContaining("Add kotlin-reflect")
            assertThatThrownBy { allows.invoke(probe, "getter") }.cause().hasMessageContaining("returns a value class")
            assertThatThrownBy { allows.invoke(probe, "java") }.cause().hasMessageContaining("getSource() is public, but is not a rule")
        }
    }
}
