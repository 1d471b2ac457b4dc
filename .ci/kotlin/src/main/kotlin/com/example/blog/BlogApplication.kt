package com.example.blog

import dev.gate.spring.GateCustomizer
import dev.gate.spring.web.ModelBinding
import org.springframework.boot.autoconfigure.SpringBootApplication
import org.springframework.context.annotation.Bean

@SpringBootApplication
class BlogApplication {
    @Bean
    fun owners() = GateCustomizer { gate ->
        gate.owner(Post::class.java, Post::authorId, User::class.java, User::id)
    }

    @Bean
    fun teamBinding(): ModelBinding<Team> = ModelBinding.of(Team::class.java).by(Team::slug)

    @Bean
    fun noteBinding(): ModelBinding<Note> = ModelBinding.of(Note::class.java).within(Team::class.java, Note::teamId)
}
