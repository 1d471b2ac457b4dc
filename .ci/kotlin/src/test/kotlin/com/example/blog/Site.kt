package com.example.blog

import java.net.URI
import java.net.http.HttpClient
import java.net.http.HttpRequest
import java.net.http.HttpRequest.BodyPublishers
import java.net.http.HttpResponse.BodyHandlers
import java.time.Duration
import java.util.concurrent.CompletableFuture
import org.springframework.beans.factory.getBean
import org.springframework.boot.runApplication
import org.springframework.jdbc.core.JdbcTemplate

/** The blog, started once. */
object Site : Blog()

/** Alice is in team 1, which has team 2 below it, and Bob is in team 3. */
open class Blog(vararg more: Class<*>, settings: List<String> = listOf()) {
    private val http = HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build()

    val beans = runApplication<BlogApplication>(
        "--spring.profiles.active=blog",
        "--server.address=127.0.0.1",
        "--server.port=0",
        "--logging.level.root=warn",
        "--spring.main.banner-mode=off",
        *settings.toTypedArray(),
    ) { addPrimarySources(more.toList()) }

    val sql = beans.getBean<JdbcTemplate>()

    init {
        sql.execute(
            """
            insert into users (id, name, password, api_token)
              values (1, 'alice', '', 'alice'), (2, 'bob', '', 'bob'), (3, 'mallory', '', 'mallory');
            insert into post (id, author_id, title, is_published)
              values (1, 1, 'news', true), (2, 1, 'of alice', false), (3, 2, 'of bob', false);
            insert into team (id, slug, parent_id, rank) values (1, 'acme', 0, 1), (2, 'lab', 1, 2), (3, 'other', 0, 3);
            insert into member (id, team_id, user_id) values (1, 1, 1), (2, 3, 2);
            insert into note (id, team_id, owner_id, text)
              values (1, 1, 1, 'plan'), (2, 2, 1, 'locked'), (3, 3, 1, 'far'), (4, 3, 2, 'own'), (5, 3, 2, 'edited');
            insert into poll (id, open, previous_id, team_id) values (1, true, null, 1), (2, false, 1, null);
            """,
        )
    }

    fun user(id: Long): User = beans.getBean<Users>().findById(id).get()

    /** Sends a request such as "GET /posts", and gives the status, with the body if it is a success. */
    fun ask(user: String?, request: String): String = begin(user, request).join()

    fun begin(user: String?, request: String, json: String? = null, accept: String = "*/*"): CompletableFuture<String> {
        val (method, path) = request.split(" ")
        val builder = HttpRequest.newBuilder(URI("http://127.0.0.1:${beans.environment.getProperty("local.server.port")}$path"))
            .method(method, json?.let(BodyPublishers::ofString) ?: BodyPublishers.noBody())
            .header("Accept", accept)
            .timeout(Duration.ofSeconds(20))
        json?.let { builder.header("Content-Type", "application/json") }
        user?.let { builder.header("Authorization", "Bearer $it") }
        return http.sendAsync(builder.build(), BodyHandlers.ofString())
            .thenApply { "${it.statusCode()} ${if (it.statusCode() == 200) it.body().replace("\"", "") else ""}".trim() }
    }

    /** Returns once the request waits for the bell. */
    fun atBell(answer: CompletableFuture<String>): CompletableFuture<String> {
        while (!beans.getBean<Bell>().hasWaiter()) {
            check(!answer.isDone) { answer.join() }
            Thread.sleep(2)
        }
        return answer
    }
}
