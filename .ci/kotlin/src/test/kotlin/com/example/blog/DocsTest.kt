package com.example.blog

import java.io.File
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test

class DocsTest {
    @Test
    fun everySampleOfThePageIsPartOfThisApplication() {
        val page = File("../../docs/kotlin.md").readText()
        val samples = Regex("```kotlin\n(.*?)```", RegexOption.DOT_MATCHES_ALL).findAll(page).map { it.groupValues[1] }
        val sources = File("src/main/kotlin").walk().filter { it.isFile }.joinToString("\n") { it.readText() }

        assertThat(samples.toList()).isNotEmpty()
        samples.forEach { assertThat(flat(sources)).contains(flat(it)) }
    }

    private fun flat(code: String) = code.lines().joinToString("\n") { it.trim() }
}
