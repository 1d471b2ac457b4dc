package com.example.rules

import dev.gate.Condition
import dev.gate.Getter
import dev.gate.Property
import java.io.File
import java.math.BigDecimal
import kotlin.reflect.KProperty1
import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.assertThatThrownBy
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.extension.ExtendWith

@ExtendWith(FirstUse::class)
class ReferenceTest {
    @JvmInline
    value class Price(val amount: BigDecimal)

    @JvmInline
    value class Rank(val place: Int) : Comparable<Rank> {
        override fun compareTo(other: Rank) = other.place.compareTo(place)
    }

    open class Stored(val id: Long)

    class Doc(id: Long, val ownerId: Long, val parent: Doc? = null, val file: File = File("a.txt")) : Stored(id) {
        var isPublished = true
        val price = Price(BigDecimal("1.0"))
        val rank = Rank(1)
        val bestRank: Rank? = Rank(1)
        internal val secret = "s"

        @JvmField
        val bare = 1

        fun title() = "title"

        fun currentRank() = rank
    }

    class Link(val to: Doc)

    private val doc = Doc(1, 2, Doc(3, 4))

    private fun where(property: KProperty1<Doc, Long>) = Condition.where(property)

    @Test
    fun referencesThatPassOnePlaceKeepTheirOwnProperties() {
        repeat(2) {
            assertThat(where(Doc::id).names()).containsExactly("id")
            assertThat(where(Doc::ownerId).names()).containsExactly("ownerId")
            assertThat(where(Doc::id).`is`(1).test(doc)).isTrue()
            assertThat(where(Doc::ownerId).`is`(1).test(doc)).isFalse()
        }
    }

    @Test
    fun eachStepOfAPathHasItsOwnProperty() {
        val file = Condition.where(Doc::file)

        assertThat(Condition.where(Link::to).then(Doc::id).names()).containsExactly("to", "id")
        assertThat(Condition.where(Link::to).then(Doc::ownerId).`is`(2).test(Link(doc))).isTrue()
        assertThat(Condition.where(Link::to).then(Doc::parent).isNull().test(Link(doc))).isFalse()
        assertThat(file.then(File::getName).names()).containsExactly("file", "name")
        assertThat(file.then(File::isAbsolute).`is`(false).test(doc)).isTrue()
    }

    @Test
    fun propertyHasItsWrittenName() {
        val all = listOf<Property<*, *>>(
            Condition.where(Doc::isPublished),
            Condition.where(Doc::price),
            Condition.where(Doc::secret),
            Condition.where(Doc::title),
            Condition.where(Doc::currentRank),
            Condition.where(File::getName),
        )

        assertThat(all.map { it.toString() })
            .containsExactly("Doc.isPublished", "Doc.price", "Doc.secret", "Doc.title", "Doc.currentRank", "File.name")
    }

    @Test
    fun referenceToAJavaGetterKeepsItsPropertyInAVariable() {
        val name: (File) -> String = File::getName

        assertThat(Condition.where(name).names()).containsExactly("name")
    }

    @Test
    fun valueClassIsEqualByItsContentAndOrderedByItself() {
        assertThat(Condition.where(Doc::price).`is`(Price(BigDecimal("1.00"))).test(doc)).isTrue()
        assertThat(Condition.where(Doc::bestRank).`is`(Rank(1)).test(doc)).isTrue()
        assertThat(Condition.where(Doc::currentRank).`is`(Rank(2)).test(doc)).isFalse()
        assertThat(Condition.where(Doc::rank).greaterThan(Rank(2)).test(doc)).isTrue()
    }

    @Test
    fun whatOnlyLooksLikeAReferenceIsRefused() {
        val published: KProperty1<Doc, Boolean> = Doc::isPublished
        val function: (Doc) -> Long = { it.ownerId }
        fun title(doc: Doc) = doc.title().uppercase()

        val attempts = listOf(
            { Condition.where<Doc, Long> { it.ownerId } },
            { Condition.where<Doc, Boolean> { !published(it) } },
            { Condition.where<Doc, Boolean> { published(it.parent!!) } },
            { Condition.where(function) },
            { Condition.where(::title) },
            { Condition.where(Doc::nextId) },
            { Condition.where(doc::equals) },
            { Condition.where(Doc::file).then { it.name } },
        )

        for (attempt in attempts) {
            assertThatThrownBy { attempt() }
                .isInstanceOf(IllegalArgumentException::class.java)
                .hasMessageContaining("is not a method reference to a getter")
                .hasMessageContaining("In Kotlin that is Post::author")
        }
    }

    // The names of the classes that the compiler makes here look like those of its wrappers around a function.
    private fun sam() = Condition.where(File::getName)

    private fun sam(property: KProperty1<Doc, Boolean>) = object : Getter<Doc, Boolean> {
        override fun get(model: Doc) = !property(model)
    }

    @Test
    fun nameOfTheEnclosingFunctionDoesNotMatter() {
        assertThatThrownBy { Condition.where(sam(Doc::isPublished)) }.hasMessageContaining("is not a method reference to a getter")
        assertThat(sam().names()).containsExactly("name")
    }

    @Test
    fun propertyWithoutAGetterIsRefused() {
        assertThatThrownBy { Condition.where(Doc::bare) }.hasMessageContaining("Doc::bare has no getter")
    }
}

private val ReferenceTest.Doc.nextId get() = id + 1
