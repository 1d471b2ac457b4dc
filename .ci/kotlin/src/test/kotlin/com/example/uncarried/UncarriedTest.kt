package com.example.uncarried

import com.example.blog.Feed
import dev.gate.spring.Ability
import dev.gate.spring.GateCustomizer
import dev.gate.spring.autoconfigure.GateAutoConfiguration
import dev.gate.spring.autoconfigure.GateKotlinAutoConfiguration
import kotlin.reflect.KClass
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.MutableSharedFlow
import kotlinx.coroutines.flow.flowOf
import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.assertThatThrownBy
import org.junit.jupiter.api.Tag
import org.junit.jupiter.api.Test
import org.springframework.aop.framework.ProxyFactory
import org.springframework.aop.support.AopUtils
import org.springframework.beans.factory.getBean
import org.springframework.boot.WebApplicationType
import org.springframework.boot.autoconfigure.EnableAutoConfiguration
import org.springframework.boot.autoconfigure.ImportAutoConfiguration
import org.springframework.boot.builder.SpringApplicationBuilder
import org.springframework.context.annotation.Bean
import org.springframework.context.annotation.Configuration
import org.springframework.graphql.data.method.annotation.QueryMapping
import org.springframework.http.ResponseEntity
import org.springframework.stereotype.Component
import org.springframework.stereotype.Controller
import org.springframework.web.bind.annotation.GetMapping
import org.springframework.web.bind.annotation.RestController
import org.springframework.web.method.HandlerMethod
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter
import org.springframework.web.servlet.mvc.method.annotation.ServletInvocableHandlerMethod

/** Coroutines that Gate cannot keep with their callers. */
@Tag("graphql")
class UncarriedTest {
    @Configuration
    @ImportAutoConfiguration(GateAutoConfiguration::class, GateKotlinAutoConfiguration::class)
    class Bare

    @Component
    class Rules {
        @Ability("wave")
        fun wave(user: String) = true
    }

    @Configuration
    class Customized {
        @Bean
        fun rules() = GateCustomizer { it.defineDecision("wave") { null } }
    }

    private fun start(vararg beans: KClass<*>, strict: Boolean = false) =
        SpringApplicationBuilder(Bare::class.java, *beans.map { it.java }.toTypedArray())
            .web(if (Web::class in beans) WebApplicationType.SERVLET else WebApplicationType.NONE)
            .run(
                "--gate.strict=$strict",
                "--logging.level.root=off",
                "--spring.main.banner-mode=off",
                "--server.address=127.0.0.1",
                "--server.port=0",
            )

    private fun assertStopsOnlyWithRules(text: String, vararg beans: KClass<*>) {
        assertThatThrownBy { start(Rules::class, *beans).close() }.hasMessageContaining(text)
        start(*beans, strict = true).close()
    }

    private fun assertWarns(name: String, vararg beans: KClass<*>) {
        start(Rules::class, *beans).close()
        assertThatThrownBy { start(Rules::class, *beans, strict = true).close() }.hasMessageContaining("coroutine-caller:$name")
    }

    @Controller
    class Plain : Runnable {
        @QueryMapping
        suspend fun home() = "home"

        override fun run() {}
    }

    @Test
    fun controllerHasAProxyOnlyWhereTheApplicationUsesGate() {
        start(Plain::class).use { assertThat(AopUtils.isAopProxy(it.getBean<Plain>())).isFalse() }
        for (rules in listOf(Rules::class, Customized::class)) {
            start(Plain::class, rules).use { assertThat(AopUtils.isCglibProxy(it.getBean<Plain>())).isTrue() }
        }
    }

    @Controller
    class FinalMapping {
        @QueryMapping
        final suspend fun home() = "home"
    }

    @Controller
    class OwnFlow {
        @QueryMapping
        fun feed() = Feed(flowOf(1))
    }

    @Test
    fun mappingThatIsSureToLoseItsCallerStopsStartUp() {
        assertStopsOnlyWithRules("FinalMapping.home(..) may run in a coroutine", FinalMapping::class)
        assertStopsOnlyWithRules("OwnFlow.feed(..) returns a Feed", OwnFlow::class)
    }

    @Controller
    class FinalAny {
        @QueryMapping
        final fun home(): Any = "home"
    }

    @Controller
    class Shared {
        @QueryMapping
        fun feed() = MutableSharedFlow<Int>()
    }

    @Test
    fun mappingThatMayLoseItsCallerIsAWarning() {
        assertWarns("FinalAny.home", FinalAny::class)
        assertWarns("Shared.feed", Shared::class)
    }

    open class Streams {
        open suspend fun all() = flowOf(1)
    }

    @Configuration
    class Frozen {
        @Bean
        fun streams() = ProxyFactory(Streams()).apply { isFrozen = true }.proxy as Streams
    }

    @Test
    fun frozenProxyStopsStartUp() {
        assertStopsOnlyWithRules("Streams has a frozen proxy", Frozen::class)
    }

    @RestController
    @EnableAutoConfiguration
    class Web {
        @GetMapping("/")
        fun home(): ResponseEntity<Flow<String>> = ResponseEntity.ok(flowOf("home"))
    }

    class OwnAdapter : RequestMappingHandlerAdapter()

    class ChoosingAdapter : RequestMappingHandlerAdapter() {
        override fun createInvocableHandlerMethod(handler: HandlerMethod) = ServletInvocableHandlerMethod(handler)
    }

    @Test
    fun adapterOfTheApplicationsMustChooseHowHandlersAreCalled() {
        assertStopsOnlyWithRules("OwnAdapter starts the coroutines", Web::class, OwnAdapter::class)
        assertWarns("ChoosingAdapter", Web::class, ChoosingAdapter::class)
    }
}
