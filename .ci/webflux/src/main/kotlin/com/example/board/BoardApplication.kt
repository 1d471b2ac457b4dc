package com.example.board

import dev.gate.spring.UserMapper
import java.time.Duration
import org.springframework.boot.autoconfigure.SpringBootApplication
import org.springframework.context.annotation.Bean
import org.springframework.context.annotation.Configuration
import org.springframework.security.authentication.ReactiveAuthenticationManager
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken
import org.springframework.security.config.web.server.ServerHttpSecurity
import org.springframework.security.config.web.server.invoke
import reactor.core.publisher.Mono

@SpringBootApplication
class BoardApplication

data class Member(val name: String, val passwordHash: String = "")

/** Any name signs in, and guests are left to the rules. */
@Configuration
class Security {
    @Bean
    fun chain(http: ServerHttpSecurity) = http {
        authorizeExchange { authorize(anyExchange, permitAll) }
        httpBasic {}
        csrf { disable() }
    }

    @Bean
    fun anybody() = ReactiveAuthenticationManager {
        Mono.just(UsernamePasswordAuthenticationToken.authenticated(it.name, "", listOf()))
    }

    /** It blocks, which Reactor refuses on an event loop. */
    @Bean
    fun members() = UserMapper { login -> Mono.delay(Duration.ZERO).thenReturn(Member(login.name)).block() }
}
