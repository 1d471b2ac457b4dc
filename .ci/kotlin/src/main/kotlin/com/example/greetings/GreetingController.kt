package com.example.greetings

import java.security.Principal
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.flow.flowOf
import kotlinx.coroutines.withContext
import org.springframework.http.HttpStatus
import org.springframework.http.MediaType
import org.springframework.http.ResponseEntity
import org.springframework.security.core.context.SecurityContextHolder
import org.springframework.web.bind.annotation.ExceptionHandler
import org.springframework.web.bind.annotation.GetMapping
import org.springframework.web.bind.annotation.ModelAttribute
import org.springframework.web.bind.annotation.PathVariable
import org.springframework.web.bind.annotation.RequestParam
import org.springframework.web.bind.annotation.ResponseStatus
import org.springframework.web.bind.annotation.RestController

@JvmInline
value class Name(val text: String)

data class Card(val to: String, val from: String = "nobody")

/** Handlers that use nothing of Gate, and whose signatures on the JVM differ from what their source says. */
@RestController
class GreetingController {
    @GetMapping("/suspend")
    suspend fun hello(): String {
        delay(1)
        return "hello"
    }

    @GetMapping("/suspend/path/{name}")
    suspend fun withParameters(@PathVariable name: String, @RequestParam times: Int, caller: Principal): String {
        delay(1)
        return "$name $times ${caller.name}"
    }

    @GetMapping("/suspend/default")
    suspend fun suspendingWithDefault(@RequestParam name: String = "world") = name

    @GetMapping("/suspend/value/{name}")
    suspend fun suspendingWithValueClass(@PathVariable name: Name) = name.text

    @GetMapping("/suspend/form")
    suspend fun suspendingWithForm(@ModelAttribute card: Card) = "${card.to} ${card.from}"

    @GetMapping("/suspend/internal")
    internal suspend fun suspendingInternal(@RequestParam name: String) = name

    @GetMapping("/suspend/extension")
    suspend fun Principal.suspendingExtension(@RequestParam word: String) = "$word $name"

    @GetMapping("/suspend/failure")
    suspend fun failing(): String {
        delay(1)
        throw NoSuchElementException("no greeting")
    }

    @GetMapping("/suspend/holder")
    suspend fun loginOnAnotherThread() = withContext(Dispatchers.IO) { "${SecurityContextHolder.getContext().authentication}" }

    @GetMapping("/suspend/result")
    suspend fun suspendingResult() = Name("bob")

    @GetMapping("/suspend/nothing")
    suspend fun suspendingUnit() = delay(1)

    @GetMapping("/flow")
    fun flowing() = flowOf(1, 2)

    @GetMapping("/suspend/flow")
    suspend fun suspendingFlow() = flowOf(1, 2)

    @GetMapping("/flow/entity")
    fun flowInEntity() = ResponseEntity.accepted().contentType(MediaType.APPLICATION_NDJSON).body(flowOf(1, 2))

    @GetMapping("/flow/failure")
    fun failingFlow() = flow<Int> { throw NoSuchElementException("no greeting") }

    @GetMapping("/default")
    fun withDefault(@RequestParam name: String = "world", @RequestParam title: String?) = "$name $title"

    @GetMapping("/value/{name}")
    fun withValueClass(@PathVariable name: Name) = name.text

    @GetMapping("/internal")
    internal fun internalOnly(@RequestParam name: String) = name

    @GetMapping("/extension")
    fun Principal.extension(@RequestParam word: String) = "$word $name"

    @ExceptionHandler
    @ResponseStatus(HttpStatus.GONE)
    fun gone(failure: NoSuchElementException) = failure.message
}
