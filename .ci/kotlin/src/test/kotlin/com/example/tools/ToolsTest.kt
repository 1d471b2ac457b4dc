package com.example.tools

import dev.gate.Gate
import dev.gate.spring.Policy
import dev.gate.spring.autoconfigure.GateAutoConfiguration
import dev.gate.spring.test.GateAssertions
import dev.gate.spring.web.ModelBinding
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.springframework.aot.generate.DefaultGenerationContext
import org.springframework.aot.generate.InMemoryGeneratedFiles
import org.springframework.context.annotation.AnnotationConfigApplicationContext
import org.springframework.context.annotation.Bean
import org.springframework.context.aot.ApplicationContextAotGenerator
import org.springframework.javapoet.ClassName

class Page(val slug: String)

@Policy(Page::class)
class PagePolicy {
    fun create(user: String) = true
}

class Slugs {
    @Bean
    fun pages() = ModelBinding.of(Page::class.java).by(Page::slug)
}

/** The test kit and the ahead-of-time build, used from Kotlin. */
class ToolsTest {
    @Test
    fun assertionsTakeAKotlinClass() {
        val gate = Gate.builder().policy(Page::class.java, PagePolicy()).build()

        GateAssertions.assertThat(gate.forUser("alice")).allows("create", Page::class)
        GateAssertions.assertThat(gate.forUser(null)).denies("create", Page::class)
    }

    @Test
    fun aheadOfTimeBuildKeepsTheNamelessClassOfAReference() {
        // Spring has renamed the class of the first parameter.
        val constructor = DefaultGenerationContext::class.java.constructors.single { it.parameterCount == 2 }
        val names = constructor.parameterTypes[0].getConstructor(ClassName::class.java).newInstance(ClassName.get("a", "B"))
        val generation = constructor.newInstance(names, InMemoryGeneratedFiles()) as DefaultGenerationContext
        AnnotationConfigApplicationContext().use { beans ->
            beans.register(GateAutoConfiguration::class.java, PagePolicy::class.java, Slugs::class.java)
            ApplicationContextAotGenerator().processAheadOfTime(beans, generation)
        }

        // Kotlin 2 makes a class for it inside Slugs, and Kotlin 1 a method.
        val kept = generation.runtimeHints.resources().resourcePatternHints().toList().flatMap { it.includes }
        assertThat(kept.map { it.pattern }).anyMatch { it.startsWith("com/example/tools/Slugs") }
    }
}
