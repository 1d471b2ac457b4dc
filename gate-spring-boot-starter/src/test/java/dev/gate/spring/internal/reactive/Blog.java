package dev.gate.spring.internal.reactive;

import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.spring.Authorize;
import dev.gate.spring.Policy;
import io.r2dbc.pool.ConnectionPool;
import io.r2dbc.pool.ConnectionPoolConfiguration;
import io.r2dbc.spi.ConnectionFactories;
import io.r2dbc.spi.ConnectionFactory;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.data.annotation.Id;
import org.springframework.data.r2dbc.core.R2dbcEntityTemplate;
import org.springframework.data.r2dbc.repository.config.EnableR2dbcRepositories;
import org.springframework.data.relational.core.mapping.Table;
import org.springframework.data.repository.reactive.ReactiveCrudRepository;
import org.springframework.r2dbc.connection.R2dbcTransactionManager;
import org.springframework.r2dbc.core.DatabaseClient;
import org.springframework.security.authentication.ReactiveAuthenticationManager;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.web.server.ServerHttpSecurity;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.ReactiveSecurityContextHolder;
import org.springframework.security.web.server.SecurityWebFilterChain;
import org.springframework.security.web.server.util.matcher.NegatedServerWebExchangeMatcher;
import org.springframework.security.web.server.util.matcher.ServerWebExchangeMatchers;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.reactive.TransactionSynchronizationManager;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.util.context.Context;

/**
 * A reactive application with posts in H2. Post 1 is Alice's, 2 is Bob's, and 3 is Alice's draft, which is hidden from
 * others. Any name signs in.
 */
@EnableTransactionManagement
@Import({Blog.Store.class, Blog.PostPolicy.class, Blog.PostService.class})
public class Blog {
    /** The Reactor context of a subscriber who has signed in. */
    public static Context as(String name) {
        return ReactiveSecurityContextHolder.withAuthentication(login(name));
    }

    private static Authentication login(String name) {
        return UsernamePasswordAuthenticationToken.authenticated(new Writer(name), "", List.of());
    }

    /** The database and the filter chain, with nothing of Gate. */
    @EnableR2dbcRepositories(basePackageClasses = Blog.class, considerNestedRepositories = true)
    public static class Store {
        @Bean(destroyMethod = "dispose")
        ConnectionPool connections() {
            ConnectionFactory h2 = ConnectionFactories.get("r2dbc:h2:mem:///" + UUID.randomUUID()
                    + "?options=DB_CLOSE_DELAY=-1;CASE_INSENSITIVE_IDENTIFIERS=TRUE");
            DatabaseClient.create(h2).sql("""
                create table post (id bigint primary key, author varchar(20), draft boolean);
                insert into post values (1, 'alice', false), (2, 'bob', false), (3, 'alice', true)""").then().block();
            return new ConnectionPool(ConnectionPoolConfiguration.builder(h2).build());
        }

        @Bean
        R2dbcEntityTemplate r2dbcEntityTemplate(ConnectionFactory connections) {
            return new R2dbcEntityTemplate(connections);
        }

        @Bean
        R2dbcTransactionManager transactionManager(ConnectionFactory connections) {
            return new R2dbcTransactionManager(connections);
        }

        @Bean
        ReactiveAuthenticationManager anybody() {
            return attempt -> Mono.just(login(attempt.getName()));
        }

        @Bean
        SecurityWebFilterChain chain(ServerHttpSecurity http) {
            return http.securityMatcher(new NegatedServerWebExchangeMatcher(
                            ServerWebExchangeMatchers.pathMatchers("/unchained/**")))
                    .authorizeExchange(paths -> paths.anyExchange().permitAll())
                    .httpBasic(Customizer.withDefaults())
                    .anonymous(Customizer.withDefaults())
                    .csrf(ServerHttpSecurity.CsrfSpec::disable)
                    .build();
        }
    }

    public record Writer(String name) {}

    @Table("post")
    public record Post(@Id Long id, String author, boolean draft) {}

    public interface Posts extends ReactiveCrudRepository<Post, Long> {}

    @Policy(value = Post.class, hideUnless = "view")
    public static class PostPolicy {
        public Condition<Post> view(@Nullable Writer user) {
            Condition<Post> published = Condition.where(Post::draft).is(false);
            return user == null
                    ? published
                    : published.or(Condition.where(Post::author).is(user.name()));
        }

        public Decision update(Writer user, Post post) {
            return post.author().equals(user.name())
                    ? Decision.allow()
                    : Decision.deny("You do not own <this>.").withCode("post.foreign");
        }
    }

    /** Counts the calls that got as far as a method's body. */
    public static class PostService {
        private final AtomicInteger calls = new AtomicInteger();

        public int calls() {
            return calls.get();
        }

        @Authorize(value = "update", model = Post.class, id = "id")
        public Mono<String> touch(long id) {
            calls.incrementAndGet();
            return Mono.just("touched " + id);
        }

        @Authorize(value = "update", model = Post.class, id = "ids")
        public Flux<Long> touchAll(List<Long> ids) {
            calls.incrementAndGet();
            return Flux.fromIterable(ids);
        }

        @Authorize("update")
        @Transactional
        public Mono<Boolean> isInTransaction(Post post) {
            return TransactionSynchronizationManager.forCurrentTransaction()
                    .map(TransactionSynchronizationManager::isActualTransactionActive);
        }
    }
}
