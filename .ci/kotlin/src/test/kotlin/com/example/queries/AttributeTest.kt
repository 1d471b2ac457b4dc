package com.example.queries

import dev.gate.Condition
import dev.gate.spring.jpa.GateSpecifications
import jakarta.persistence.Entity
import jakarta.persistence.Id
import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.assertThatThrownBy
import org.hibernate.cfg.Configuration
import org.junit.jupiter.api.Test
import org.springframework.data.jpa.repository.support.SimpleJpaRepository

/** Its mapping stands on getters, so its attribute is called "open". */
@Entity
class Door(@get:Id var id: Long, var isOpen: Boolean)

@Entity
class Offer(@Id val id: Long, val open: Boolean, val stock: Int) {
    val isOpen get() = open && stock > 0
}

/** Which column a property stands for. Each query has a persistence unit of its own, of which Gate knows nothing yet. */
class AttributeTest {
    private inline fun <reified T : Any> select(condition: Condition<T>, vararg rows: T): List<T> = Configuration()
        .addAnnotatedClass(T::class.java)
        .setProperty("hibernate.connection.url", "jdbc:h2:mem:attributes")
        .setProperty("hibernate.hbm2ddl.auto", "create-drop")
        .buildSessionFactory()
        .use { unit ->
            unit.fromTransaction { session ->
                rows.forEach(session::persist)
                SimpleJpaRepository<T, Long>(T::class.java, session).findAll(GateSpecifications.of(condition))
            }
        }

    @Test
    fun propertyThatStartsWithIsFindsAnAttributeMappedOnItsGetter() {
        val open = select(Condition.where(Door::isOpen).`is`(true), Door(1, true), Door(2, false))

        assertThat(open.map { it.id }).containsExactly(1L)
    }

    @Test
    fun computedPropertyIsNotTakenForTheColumnOfALikeName() {
        val soldOut = Offer(1, true, 0)

        assertThat(select(Condition.where(Offer::open).`is`(true), soldOut)).containsExactly(soldOut)
        assertThatThrownBy { select(Condition.where(Offer::isOpen).`is`(true), soldOut) }
            .hasMessageContaining("only Java can work out isOpen()")
    }
}
