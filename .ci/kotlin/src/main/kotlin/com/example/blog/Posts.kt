package com.example.blog

import dev.gate.Condition
import dev.gate.Gate
import dev.gate.Owned
import dev.gate.spring.Authorize
import dev.gate.spring.Policy
import dev.gate.spring.jpa.Scoped
import jakarta.persistence.Entity
import jakarta.persistence.Id
import jakarta.persistence.Table
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.withContext
import org.springframework.data.jpa.repository.JpaRepository
import org.springframework.web.bind.annotation.DeleteMapping
import org.springframework.web.bind.annotation.GetMapping
import org.springframework.web.bind.annotation.PathVariable
import org.springframework.web.bind.annotation.RestController

@JvmInline
value class UserId(val value: Long)

@Entity
@Table(name = "users")
class User(@Id val id: UserId, val name: String, val password: String, var apiToken: String?)

@Entity
class Post(@Id val id: Long, val authorId: UserId, var title: String, var isPublished: Boolean)

@Policy(Post::class)
class PostPolicy {
    fun view(user: User?): Condition<Post> {
        val published = Condition.where(Post::isPublished).`is`(true)
        return if (user == null) published else published.or(Condition.where(Post::authorId).`is`(user.id))
    }

    fun create(user: User) = user.name != "mallory"

    @Owned
    fun delete(user: User, post: Post) = true
}

@Scoped
interface Posts : JpaRepository<Post, Long> {
    fun findByOrderById(): List<Post>
}

@RestController
class PostController(private val posts: Posts, private val gate: Gate) {
    @GetMapping("/posts")
    suspend fun index() = withContext(Dispatchers.IO) { posts.findByOrderById().map { it.title } }

    @GetMapping("/posts/new")
    fun mayWrite() = gate.allows("create", Post::class)

    @DeleteMapping("/posts/{post}")
    @Authorize("delete")
    suspend fun destroy(@PathVariable post: Post) = withContext(Dispatchers.IO) { posts.delete(post) }
}
