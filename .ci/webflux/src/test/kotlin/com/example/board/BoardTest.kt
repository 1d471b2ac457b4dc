package com.example.board

import java.net.URI
import java.net.http.HttpClient
import java.net.http.HttpRequest
import java.net.http.HttpResponse
import java.util.Base64
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.junit.jupiter.params.ParameterizedTest
import org.junit.jupiter.params.provider.ValueSource
import org.springframework.boot.test.context.SpringBootTest
import org.springframework.boot.test.web.server.LocalServerPort
import org.springframework.util.ClassUtils

@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
class BoardTest(@param:LocalServerPort private val port: Int) {
    private val http = HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build()

    @Test
    fun applicationHasNoServlets() {
        assertThat(ClassUtils.isPresent("jakarta.servlet.Filter", null)).isFalse()
    }

    @ParameterizedTest
    @ValueSource(strings = ["suspend", "unit", "flow", "suspend-flow", "later"])
    fun onlyTheOwnerGetsAsFarAsTheBody(path: String) {
        val before = bodies.get()

        assertThat(get("/$path/1", "bob").statusCode()).isEqualTo(403)
        assertThat(get("/$path/1", null).statusCode()).isEqualTo(401)
        assertThat(get("/$path/9", "bob").statusCode()).isEqualTo(404)
        assertThat(get("/$path/3", null).body()).isEqualTo(get("/$path/9", null).body())
        assertThat(bodies.get()).isEqualTo(before)

        val allowed = get("/$path/1", "alice")
        assertThat(allowed.statusCode()).isEqualTo(200)
        assertThat(allowed.body()).isEqualTo(if (path == "unit") "" else "card 1")
        assertThat(bodies.get()).isEqualTo(before + 1)
    }

    @Test
    fun checkOnAnotherDispatcherIsForTheCaller() {
        assertThat(listOf("alice", "bob", null).map { get("/may/1", it).body() }).containsExactly("true", "false", "false")
    }

    @Test
    fun flowOfBodiesThatHoldsAnotherRowIsNotFound() {
        fun put(id: Int) = send("/cards/1", "alice") {
            header("Content-Type", "application/json")
            PUT(HttpRequest.BodyPublishers.ofString("""[{"id": $id, "owner": "alice", "secret": false}]"""))
        }

        assertThat(put(1).body()).isEqualTo("1")
        assertThat(put(2).statusCode()).isEqualTo(404)
    }

    @Test
    fun nullableUserAdmitsGuests() {
        assertThat(get("/me?name=bob", "alice").body()).isEqualTo("alice")
        assertThat(get("/me?name=bob", null).body()).isEqualTo("nobody")
    }

    @Test
    fun browserGetsTheTemplateWithTheMessageAsText() {
        val page = get("/suspend/1", "bob", "text/html")

        assertThat(page.statusCode()).isEqualTo(403)
        assertThat(page.body()).contains("<title>Refused</title>", "This is not &lt;your&gt; card.")
    }

    @Test
    fun documentHasTheAbilitiesAndNoUser() {
        assertThat(get("/v3/api-docs", null).body())
            .contains("\"x-abilities\":[\"update\"]", "\"403\"")
            .doesNotContain("passwordHash", "member")
    }

    @Test
    fun endpointListsTheHandlers() {
        assertThat(get("/actuator/gate", "alice").body()).contains("CardController.edit(..)", "/suspend/{id}")
    }

    private fun get(path: String, name: String?, accept: String = "*/*") = send(path, name) { header("Accept", accept) }

    private fun send(path: String, name: String?, more: HttpRequest.Builder.() -> Unit): HttpResponse<String> {
        val request = HttpRequest.newBuilder(URI("http://127.0.0.1:$port$path")).apply(more)
        name?.let { request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString("$it:x".toByteArray())) }
        return http.send(request.build(), HttpResponse.BodyHandlers.ofString())
    }
}
