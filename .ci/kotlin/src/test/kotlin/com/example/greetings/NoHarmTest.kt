package com.example.greetings

import dev.gate.Gate
import dev.gate.spring.GateCustomizer
import java.net.URI
import java.net.URL
import java.net.http.HttpClient
import java.net.http.HttpRequest
import java.net.http.HttpResponse
import java.net.http.HttpResponse.BodyHandlers
import java.util.Base64
import java.util.Collections
import java.util.Enumeration
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.AutoClose
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.TestInstance
import org.junit.jupiter.params.ParameterizedTest
import org.junit.jupiter.params.provider.CsvSource
import org.springframework.boot.SpringApplication
import org.springframework.boot.runApplication
import org.springframework.context.ApplicationContext
import org.springframework.context.ApplicationContextInitializer
import org.springframework.context.ConfigurableApplicationContext
import org.springframework.core.io.DefaultResourceLoader

/** The application runs without the starter, with it, and with it and a rule that its handlers do not use. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class NoHarmTest {
    private val http = HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build()

    @AutoClose
    private val withGate = start(javaClass.classLoader)

    @AutoClose
    private val withoutGate = start(WithoutStarter(javaClass.classLoader))

    @AutoClose
    private val withRule = start(javaClass.classLoader) {
        addInitializers(ApplicationContextInitializer<ConfigurableApplicationContext> { context ->
            context.beanFactory.registerSingleton("rules", GateCustomizer { it.defineDecision("wave") { null } })
        })
    }

    @Test
    fun loginFollowsACoroutineOnlyWhereTheApplicationHasRules() {
        assertThat(get(withoutGate, "/suspend/holder").body()).isEqualTo("null")
        assertThat(get(withGate, "/suspend/holder").body()).isEqualTo("null")
        assertThat(get(withRule, "/suspend/holder").body()).contains("alice")
    }

    @Test
    fun onlyTheStarterBringsAGate() {
        assertThat(withGate.getBeanNamesForType(Gate::class.java)).isNotEmpty()
        assertThat(withoutGate.getBeanNamesForType(Gate::class.java)).isEmpty()
    }

    @ParameterizedTest
    @CsvSource(
        "/suspend,                   200, hello",
        "/suspend/path/bob?times=2,  200, bob 2 alice",
        "/suspend/default,           200, world",
        "/suspend/default?name=bob,  200, bob",
        "/suspend/value/bob,         200, bob",
        "/suspend/form?to=bob,       200, bob nobody",
        "/suspend/internal?name=bob, 200, bob",
        "/suspend/extension?word=hi, 200, hi alice",
        "/suspend/failure,           410, no greeting",
        "/suspend/result,            200, bob",
        "/suspend/nothing,           200, ''",
        "/suspend/flow,              200, '[1,2]'",
        "/flow,                      200, '[1,2]'",
        "/flow/entity,               202, '1\n2\n'",
        "/flow/failure,              410, no greeting",
        "/default,                   200, world null",
        "/default?name=bob&title=Dr, 200, bob Dr",
        "/value/bob,                 200, bob",
        "/internal?name=bob,         200, bob",
        "/extension?word=hi,         200, hi alice",
    )
    fun handlerAnswersAsWithoutTheStarter(path: String, status: Int, body: String) {
        for ((name, site) in listOf("without Gate" to withoutGate, "with Gate" to withGate, "with a rule" to withRule)) {
            val response = get(site, path)
            assertThat(response.statusCode() to response.body())
                .describedAs("%s %s", path, name)
                .isEqualTo(status to body)
        }
    }

    @ParameterizedTest
    @CsvSource("/suspend/path/bob?times=many, secret, 400", "/suspend/form, secret, 400", "/suspend, wrong, 401")
    fun badRequestIsRefusedAsWithoutTheStarter(path: String, password: String, status: Int) {
        assertThat(get(withoutGate, path, password).statusCode()).isEqualTo(status)
        assertThat(get(withGate, path, password).statusCode()).isEqualTo(status)
    }

    private fun start(loader: ClassLoader, more: SpringApplication.() -> Unit = {}) = runApplication<GreetingsApplication>(
        "--server.address=127.0.0.1",
        "--server.port=0",
        "--logging.level.root=warn",
        "--spring.main.banner-mode=off",
        "--spring.security.user.name=alice",
        "--spring.security.user.password=secret",
    ) {
        setResourceLoader(DefaultResourceLoader(loader))
        more()
    }

    private fun get(site: ApplicationContext, path: String, password: String = "secret"): HttpResponse<String> {
        val address = URI("http://127.0.0.1:${site.environment.getProperty("local.server.port")}$path")
        val login = Base64.getEncoder().encodeToString("alice:$password".toByteArray())
        val request = HttpRequest.newBuilder(address).header("Authorization", "Basic $login").build()
        return http.send(request, BodyHandlers.ofString())
    }

    /** Hides the files by which Spring Boot finds the starter. */
    private class WithoutStarter(parent: ClassLoader) : ClassLoader(parent) {
        override fun getResources(name: String): Enumeration<URL> =
            Collections.enumeration(super.getResources(name).toList().filter { "gate-spring-boot-starter" !in it.path })
    }
}
