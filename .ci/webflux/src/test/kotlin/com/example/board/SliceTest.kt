package com.example.board

import dev.gate.Gate
import dev.gate.spring.test.WithoutAuthorization
import kotlinx.coroutines.runBlocking
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.BeforeEach
import org.junit.jupiter.api.Test
import org.mockito.BDDMockito.given
import org.springframework.beans.factory.annotation.Autowired
import org.springframework.boot.webflux.test.autoconfigure.WebFluxTest
import org.springframework.context.annotation.Import
import org.springframework.security.test.context.support.WithMockUser
import org.springframework.test.context.bean.override.mockito.MockitoBean
import org.springframework.test.web.reactive.server.WebTestClient

@WebFluxTest
@Import(Security::class)
@MockitoBean(types = [CardService::class])
class SliceTest(@param:Autowired private val client: WebTestClient) {
    @MockitoBean
    private lateinit var cards: Cards

    @BeforeEach
    fun store() {
        runBlocking { given(cards.findById(1)).willReturn(Card(1, "alice", false)) }
    }

    @Test
    @WithMockUser("alice")
    fun ownerIsAllowed() {
        edit().isOk()
    }

    @Test
    @WithMockUser("bob")
    fun strangerIsDenied() {
        edit().isForbidden()
    }

    @Test
    @WithoutAuthorization
    fun checksCanBeWaived(@Autowired gate: Gate) {
        edit().isOk()
        assertThat(gate.abilities(Card::class)).containsOnlyKeys("create")
    }

    private fun edit() = client.get().uri("/suspend/1").exchange().expectStatus()
}
