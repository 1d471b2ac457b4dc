package com.example.startup

import dev.gate.Condition
import dev.gate.Gate
import dev.gate.spring.Ability
import dev.gate.spring.Authorize
import dev.gate.spring.AuthorizeResource
import dev.gate.spring.GateDeniedException
import dev.gate.spring.Policy
import dev.gate.spring.autoconfigure.GateAutoConfiguration
import dev.gate.spring.autoconfigure.GateKotlinAutoConfiguration
import dev.gate.spring.guard.Guards
import dev.gate.spring.jpa.Unscoped
import kotlin.reflect.KClass
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.flowOf
import kotlinx.coroutines.future.future
import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.assertThatThrownBy
import org.junit.jupiter.api.Test
import org.springframework.aot.generate.DefaultGenerationContext
import org.springframework.aot.generate.InMemoryGeneratedFiles
import org.springframework.aot.hint.predicate.RuntimeHintsPredicates
import org.springframework.beans.factory.getBean
import org.springframework.boot.WebApplicationType
import org.springframework.boot.autoconfigure.ImportAutoConfiguration
import org.springframework.boot.builder.SpringApplicationBuilder
import org.springframework.context.annotation.AnnotationConfigApplicationContext
import org.springframework.context.annotation.Configuration
import org.springframework.context.aot.ApplicationContextAotGenerator
import org.springframework.data.repository.Repository
import org.springframework.javapoet.ClassName
import org.springframework.security.authentication.TestingAuthenticationToken
import org.springframework.stereotype.Component
import org.springframework.stereotype.Service
import org.springframework.web.bind.annotation.GetMapping
import org.springframework.web.bind.annotation.PathVariable
import org.springframework.web.bind.annotation.RestController

/** Small applications, most of them without a web server. */
class StartupTest {
    class Doc(val owner: String)

    @JvmInline
    value class DocId(val value: Long)

    @Policy(Doc::class)
    class DocPolicy {
        fun update(user: String, doc: Doc) = doc.owner == user
    }

    @Configuration
    @ImportAutoConfiguration(GateAutoConfiguration::class, GateKotlinAutoConfiguration::class)
    class Bare

    private fun start(vararg beans: KClass<*>, web: WebApplicationType = WebApplicationType.NONE) =
        SpringApplicationBuilder(Bare::class.java, DocPolicy::class.java, *beans.map { it.java }.toTypedArray())
            .web(web)
            .run(
                "--gate.strict=true",
                "--logging.level.root=off",
                "--spring.main.banner-mode=off",
                "--server.address=127.0.0.1",
                "--server.port=0",
            )

    private fun assertFails(bean: KClass<*>, vararg texts: String) {
        assertThatThrownBy { start(bean).close() }.hasMessageContainingAll(*texts)
    }

    @Service
    class Docs {
        @Authorize
        suspend fun update(doc: Doc, pause: CompletableDeferred<Unit>, then: () -> Any?): Any? {
            pause.await()
            return then()
        }

        @Authorize("update")
        internal fun touch(doc: Doc, id: DocId = DocId(1)) = id.value
    }

    @Test
    fun suspendFunctionIsGuardedWithoutAWebServer() {
        start(Docs::class).use { beans ->
            val docs = beans.getBean<Docs>()
            val guard = beans.getBean<Guards>().current()
            val pause = CompletableDeferred<Unit>()
            fun login(name: String) = TestingAuthenticationToken(name, "", "USER")
            fun updateAs(name: String) = guard.callAs(login(name)) {
                CoroutineScope(Dispatchers.Unconfined).future { docs.update(Doc("alice"), pause) { guard.user().get() } }
            }

            val ofAlice = updateAs("alice")
            guard.runAs(login("bob")) { pause.complete(Unit) }

            assertThat(ofAlice.join()).isEqualTo("alice")
            assertThatThrownBy { updateAs("bob").join() }.hasCauseInstanceOf(GateDeniedException::class.java)
            assertThatThrownBy { docs.touch(Doc("alice")) }.isInstanceOf(GateDeniedException::class.java)
        }
    }

    interface Store<T : Any, I : Any> : Repository<T, I> {
        fun findById(id: I): T?
    }

    interface DocStore : Store<Doc, DocId>

    class MemoryStore : DocStore {
        override fun findById(id: DocId) = Doc(if (id.value == 1L) "alice" else "bob")
    }

    @Service
    class ById {
        @Authorize("update", model = Doc::class, id = "id")
        fun typed(id: DocId) = id.value

        @Authorize("update", model = Doc::class, id = "id")
        fun text(id: String) = id
    }

    @Test
    fun repositoryMayTakeItsIdAsAValueClass() {
        start(MemoryStore::class, ById::class).use { beans ->
            val docs = beans.getBean<ById>()

            beans.getBean<Guards>().current().runAs(TestingAuthenticationToken("alice", "", "USER")) {
                assertThat(docs.typed(DocId(1))).isEqualTo(1)
                assertThat(docs.text("1")).isEqualTo("1")
                assertThatThrownBy { docs.typed(DocId(2)) }.isInstanceOf(GateDeniedException::class.java)
                assertThatThrownBy { docs.text("one") }.isInstanceOf(GateDeniedException::class.java)
            }
        }
    }

    @Service
    class Misspelt {
        @Authorize
        internal suspend fun updat(doc: Doc, id: DocId) = id
    }

    @Test
    fun faultNamesAFunctionAsItIsWritten() {
        assertFails(Misspelt::class, "Misspelt.updat(..): @Authorize matches no rule for Doc", "Did you mean \"update\"?")
    }

    @RestController
    @AuthorizeResource(Doc::class, except = ["updat"])
    class Excepting {
        @GetMapping("/{id}")
        fun update(@PathVariable id: DocId) = ""
    }

    @Test
    fun resourceListsItsHandlersAsTheyAreWritten() {
        assertFails(Excepting::class, "The handlers are: update.")
    }

    @Service
    class CallsItself {
        suspend fun all(doc: Doc) = one(doc, DocId(1))

        @Authorize("update")
        suspend fun one(doc: Doc, id: DocId, pause: Long = 1) = delay(pause)
    }

    @Test
    fun callOnThisIsFoundBehindDefaultsAndSuspension() {
        assertFails(CallsItself::class, "CallsItself.one(..) is called from within its own bean", "by CallsItself.all(..).", "\"self-call:CallsItself.one\"")
    }

    @Service
    class RefersToItself {
        fun bound(doc: Doc) = sequenceOf(doc).map(::one).toList()

        fun adapted(doc: Doc) = sequenceOf(doc).map(this::withDefault).toList()

        fun nested(doc: Doc) = lazy { sequenceOf(doc).map(::inLambda).toList() }

        fun elsewhere(doc: Doc, proxy: RefersToItself) = sequenceOf(doc).map(proxy::one).toList()

        @Authorize("update")
        fun one(doc: Doc) = 1

        @Authorize("update")
        fun withDefault(doc: Doc, times: Int = 1) = times

        @Authorize("update")
        fun inLambda(doc: Doc) = 1
    }

    @Test
    fun callOnThisIsFoundBehindAReference() {
        assertThatThrownBy { start(RefersToItself::class).close() }
            .hasMessageContainingAll("by RefersToItself.bound(..).", "by RefersToItself.adapted(..).", "by RefersToItself.nested(..).")
            .hasMessageNotContaining("elsewhere")
    }

    @Service
    class WithCompanion {
        companion object {
            @Authorize("update")
            fun touch(doc: Doc) = doc

            @Ability("report")
            fun report(user: String) = true
        }
    }

    @Service
    class WithGuardedCompanion {
        @Authorize("update")
        companion object Tools {
            fun touch(doc: Doc) = doc
        }
    }

    @Test
    fun annotationInACompanionStopsStartUp() {
        assertFails(WithCompanion::class, "WithCompanion.touch(..): @Authorize does nothing", "WithCompanion.report(..): @Ability")
        assertFails(WithGuardedCompanion::class, "WithGuardedCompanion.Tools: @Authorize does nothing")
    }

    @Component
    class Moving {
        @Ability("move")
        fun move(user: String, doc: Doc, to: DocId = DocId(0)) = true

        @Authorize("move")
        fun forgetful(doc: Doc, to: DocId) = 1

        @Authorize("move", arg = ["doc", "to"])
        fun complete(doc: Doc, to: DocId, from: DocId) = 1

        @Authorize("move")
        fun unrelated(doc: Doc, note: String) = 1
    }

    @Test
    fun defaultThatStandsInForAParameterIsAWarning() {
        assertThatThrownBy { start(Moving::class).close() }
            .hasMessageContaining("default-argument:Moving.forgetful.to")
            .hasMessageNotContainingAny("Moving.complete", "Moving.unrelated")
    }

    class Folder

    @Policy(Folder::class)
    class FolderPolicy {
        fun create(user: String, size: Int = 0) = size < 10
    }

    @Component
    class Creating {
        @Authorize("create", model = Folder::class)
        fun forgetful(size: Int) = 1
    }

    @Test
    fun defaultIsAWarningInACheckOfTheClassToo() {
        assertThatThrownBy { start(FolderPolicy::class, Creating::class).close() }
            .hasMessageContaining("default-argument:Creating.forgetful.size")
    }

    @Service
    object Single {
        @Authorize
        fun update(doc: Doc) = doc
    }

    @Service
    class Static {
        companion object {
            @JvmStatic
            @Authorize
            fun update(doc: Doc) = doc
        }
    }

    @Service
    class Overloaded {
        @JvmOverloads
        @Authorize
        fun update(doc: Doc, times: Int = 1) = doc
    }

    abstract class FinalRules {
        fun view(user: String, doc: Doc) = true
    }

    @Policy(Doc::class)
    class ProxiedPolicy : FinalRules() {
        @Authorize("update")
        fun print(user: String, doc: Doc) = true
    }

    @Test
    fun adviceFitsWhatKotlinHasClosed() {
        val advice = mapOf(
            Single::class to "an object cannot be open",
            Static::class to "move it from the companion object",
            Overloaded::class to "remove @JvmOverloads",
            ProxiedPolicy::class to "Mark it open",
        )
        for ((bean, text) in advice) {
            assertThatThrownBy { start(bean).close() }.hasMessageContaining(text).hasMessageNotContaining("kotlin-spring")
        }
    }

    class Final {
        @Authorize
        fun update(doc: Doc) = doc
    }

    @Test
    fun finalClassIsToldAboutTheSpringPlugin() {
        assertFails(Final::class, "Final: the class is final", "kotlin-spring")
    }

    @Component
    class SuspendingAbility {
        @Ability("report")
        suspend fun report(user: String) = true
    }

    @Test
    fun suspendingAbilityStopsStartUp() {
        assertFails(SuspendingAbility::class, "SuspendingAbility.report(..) is a suspend function")
    }

    @Component
    @Ability("report")
    class AbilityClass(val policy: DocPolicy) {
        operator fun invoke(user: String?) = user == null
    }

    @Test
    fun abilityClassMayHaveProperties() {
        start(AbilityClass::class).use { assertThat(it.getBean<Gate>().allows("report")).isTrue() }
    }

    @Service
    class UnscopedFunction {
        @Unscoped
        suspend fun purge() = delay(1)
    }

    @Service
    @Unscoped
    class UnscopedClass {
        fun all() = flowOf(1)
    }

    @Test
    fun unscopedCoroutineStopsStartUp() {
        assertFails(UnscopedFunction::class, "UnscopedFunction.purge(..): @Unscoped holds on one thread")
        assertFails(UnscopedClass::class, "UnscopedClass: @Unscoped holds on one thread")
    }

    @Service
    @Unscoped
    class UnscopedWork {
        fun count() = 1

        private fun all() = flowOf(1)
    }

    @Test
    fun unscopedClassMayKeepACoroutineToItself() {
        start(UnscopedWork::class).use { assertThat(it.getBean<UnscopedWork>().count()).isEqualTo(1) }
    }

    @Policy(Doc::class)
    class ListingPolicy {
        fun view(user: String) = Condition.where(Doc::owner).`is`(user)
    }

    @Test
    fun aheadOfTimeBuildKeepsWhatAReferenceIsReadFrom() {
        // Spring has renamed the class of the first parameter.
        val constructor = DefaultGenerationContext::class.java.constructors.single { it.parameterCount == 2 }
        val names = constructor.parameterTypes[0].getConstructor(ClassName::class.java).newInstance(ClassName.get("a", "B"))
        val generation = constructor.newInstance(names, InMemoryGeneratedFiles()) as DefaultGenerationContext
        AnnotationConfigApplicationContext().use { beans ->
            beans.register(Bare::class.java, ListingPolicy::class.java)
            ApplicationContextAotGenerator().processAheadOfTime(beans, generation)
        }

        assertThat(RuntimeHintsPredicates.resource().forResource("com/example/startup/StartupTest\$ListingPolicy.class"))
            .accepts(generation.runtimeHints)
        assertThat(RuntimeHintsPredicates.reflection().onType(KClass::class.java)).accepts(generation.runtimeHints)
    }
}
