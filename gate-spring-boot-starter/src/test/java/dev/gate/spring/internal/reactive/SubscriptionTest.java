package dev.gate.spring.internal.reactive;

import static dev.gate.spring.support.Contexts.assertDenied;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.Gate;
import dev.gate.spring.Ability;
import dev.gate.spring.Authorize;
import dev.gate.spring.GateDeniedException;
import dev.gate.spring.guard.Guards;
import dev.gate.spring.internal.reactive.Blog.Post;
import dev.gate.spring.internal.reactive.Blog.PostService;
import dev.gate.spring.internal.reactive.Blog.Posts;
import dev.gate.spring.internal.reactive.Blog.Writer;
import dev.gate.spring.reactive.ReactiveGate;
import dev.gate.spring.support.TestApp;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.aspectj.lang.JoinPoint;
import org.aspectj.lang.annotation.Aspect;
import org.aspectj.lang.annotation.Before;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.reactivestreams.Publisher;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.annotation.Order;
import org.springframework.data.r2dbc.core.R2dbcEntityTemplate;
import org.springframework.data.repository.NoRepositoryBean;
import org.springframework.data.repository.Repository;
import org.springframework.r2dbc.connection.R2dbcTransactionManager;
import org.springframework.security.core.context.ReactiveSecurityContextHolder;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.transaction.reactive.TransactionalOperator;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;

/** Checks that wait for a subscriber, with no request in between. */
class SubscriptionTest {
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final Post ALICES = new Post(1L, "alice", false);

    @AutoClose
    private static final TestApp app = TestApp.of(Blog.class, Rules.class, Cached.class, Watcher.class, Notes.class)
            .reactive()
            .start();

    private final PostService service = app.bean(PostService.class);
    private final ReactiveGate reactive = app.bean(ReactiveGate.class);
    private final Gate gate = app.bean(Gate.class);

    @Test
    void oneMonoIsCheckedForEachSubscriber() {
        int before = service.calls();
        Mono<String> touch = service.touch(1);
        assertThat(service.calls()).isEqualTo(before);

        assertThat(await(touch, "alice")).isEqualTo("touched 1");
        assertThat(assertDenied(() -> await(touch, "bob")).code()).isEqualTo("post.foreign");
        assertThat(assertDenied(touch::block).status()).isEqualTo(403);
        assertThat(await(touch, "alice")).isEqualTo("touched 1");

        assertThat(service.calls()).isEqualTo(before + 2);
    }

    @Test
    void loginOfTheSubscribingThreadDoesNotCount() {
        SecurityContextHolder.setContext(await(ReactiveSecurityContextHolder.getContext(), "alice"));
        try {
            assertDenied(service.touch(1)::block);
            assertThat(reactive.allows("update", ALICES).block()).isFalse();
        } finally {
            SecurityContextHolder.clearContext();
        }
    }

    @Test
    void everyIdIsChecked() {
        assertThat(await(service.touchAll(List.of(1L, 3L, 1L)).collectList(), "alice"))
                .containsExactly(1L, 3L, 1L);
        int before = service.calls();

        assertThat(statusOf(service.touchAll(List.of(1L, 2L)), "alice")).isEqualTo(403);
        assertThat(statusOf(service.touchAll(List.of(1L, 9L, 3L)), "alice")).isEqualTo(404);
        assertThat(statusOf(service.touchAll(List.of(1L, 3L)), "bob")).isEqualTo(404);
        assertThat(statusOf(service.touchAll(List.of()), "alice")).isEqualTo(404);
        assertThat(statusOf(service.touchAll(Arrays.asList(1L, null)), "alice")).isEqualTo(404);
        assertThat(service.calls()).isEqualTo(before);
    }

    @Test
    void modelIsLoadedInTheSubscribersTransaction() {
        R2dbcEntityTemplate database = app.bean(R2dbcEntityTemplate.class);
        Flux<String> work = TransactionalOperator.create(app.bean(R2dbcTransactionManager.class))
                .execute(transaction -> {
                    transaction.setRollbackOnly();
                    Mono<String> touch = service.touch(7);
                    return touch.onErrorReturn(GateDeniedException.class, "missing")
                            .concatWith(database.insert(new Post(7L, "carol", false))
                                    .then(touch))
                            .concatWith(database.delete(new Post(7L, "carol", false))
                                    .then(touch.onErrorReturn(GateDeniedException.class, "gone")));
                });

        assertThat(await(work.collectList(), "carol")).containsExactly("missing", "touched 7", "gone");
    }

    @Test
    void rowThatTheSubscribersTransactionHasDeletedIsNotLookedForOutsideIt() {
        Flux<String> work = TransactionalOperator.create(app.bean(R2dbcTransactionManager.class))
                .execute(transaction -> {
                    transaction.setRollbackOnly();
                    return app.bean(Posts.class).deleteById(2L).then(service.touch(2));
                });

        assertThat(statusOf(work, "bob")).isEqualTo(404);
    }

    @Test
    void rowOfAnotherSubtypeIsNotFound() {
        assertThat(statusOf(app.bean(Notes.class).unpin("alice"), "alice")).isEqualTo(404);
    }

    @Test
    void adviceBehindTheCheckRunsForEachSubscriber() {
        Watcher watcher = app.bean(Watcher.class);
        Mono<Boolean> call = service.isInTransaction(ALICES);

        assertThat(await(call, "alice")).isTrue();
        assertThat(await(call, "alice")).isTrue();
        assertDenied(() -> await(call, "bob"));

        assertThat(watcher.seen).containsExactly("isInTransaction", "isInTransaction");
    }

    @Test
    void cacheAheadOfTheCheckAnswersOnlyThoseWhoAreAllowed() {
        Cached cached = app.bean(Cached.class);
        String first = await(cached.read(1), "alice");

        assertThat(await(cached.read(1), "alice")).isEqualTo(first);
        assertDenied(() -> await(cached.read(1), "bob"));
    }

    @Test
    void repositoryMayGuardTheLookupThatItsCheckUses() {
        Notes notes = app.bean(Notes.class);

        assertThat(await(notes.findById("alice"), "alice").author).isEqualTo("alice");
        assertThat(statusOf(notes.findById("alice"), "bob")).isEqualTo(403);
        assertThat(statusOf(notes.findById("nobody"), "bob")).isEqualTo(404);
    }

    @Test
    void reactiveGateAnswersForEachSubscriber() {
        Mono<Boolean> allows = reactive.allows("update", ALICES);
        assertThat(await(allows, "alice")).isTrue();
        assertThat(await(allows, "bob")).isFalse();
        assertThat(allows.block()).isFalse();

        assertThat(await(reactive.inspect("update", ALICES), "bob").code()).isEqualTo("post.foreign");
        assertThat(await(reactive.authorize("update", ALICES).thenReturn("passed"), "alice"))
                .isEqualTo("passed");
        assertThat(statusOf(reactive.authorize("update", ALICES), "bob")).isEqualTo(403);

        Mono<List<Long>> visible = reactive.scope("view", Post.class)
                .flatMapMany(scope -> app.bean(Posts.class).findAll().filter(scope::test))
                .map(Post::id)
                .collectList();
        assertThat(await(visible, "alice")).containsExactly(1L, 2L, 3L);
        assertThat(await(visible, "bob")).containsExactly(1L, 2L);
    }

    @Test
    void plainGateThrowsOutsideARuleUnlessItIsForAUser() {
        assertThatIllegalStateException()
                .isThrownBy(() -> gate.allows("view", ALICES))
                .withMessageContaining("ReactiveGate");
        assertThatIllegalStateException()
                .isThrownBy(() -> gate.forGuard("context").allows("view", ALICES));
        assertThatIllegalStateException()
                .isThrownBy(() -> app.bean(Guards.class).current().user());
        // This runs on the thread that has just made Alice's check.
        assertThatIllegalStateException()
                .isThrownBy(() -> await(service.touch(1).map(done -> gate.allows("update", ALICES)), "alice"));

        assertThat(gate.forUser(new Writer("alice")).allows("nested", ALICES)).isTrue();
        assertDenied(() -> gate.forUser(new Writer("bob")).authorize("nested", ALICES));
        assertThat(await(reactive.allows("nested", ALICES), "alice")).isTrue();
        assertThat(await(reactive.allows("nested", ALICES), "bob")).isFalse();
    }

    @Test
    void runAsLendsThePlainGateAUser() {
        assertThat(app.bean(Guards.class).current().callAs(new Writer("alice"), () -> gate.allows("update", ALICES)))
                .isTrue();
        assertThatIllegalStateException().isThrownBy(() -> gate.allows("update", ALICES));
    }

    @Test
    void ruleMayBlockThoughItIsAskedOnAnEventLoop() {
        Callable<Boolean> blocking =
                () -> Mono.delay(Duration.ofMillis(1)).hasElement().block();

        assertThat(await(reactive.allows("ask", blocking).subscribeOn(Schedulers.parallel()), "alice"))
                .isTrue();
    }

    @Test
    void ruleMayQueryTheDatabaseThatHasJustAnsweredItsSubscriber() {
        Posts posts = app.bean(Posts.class);
        Callable<Boolean> querying = () -> posts.existsById(1L).block(Duration.ofSeconds(10));
        Flux<Boolean> answers = Flux.range(0, 3)
                .concatMap(each -> posts.findById(1L).flatMap(post -> reactive.allows("ask", querying)));

        assertThat(await(answers.collectList(), "alice")).containsExactly(true, true, true);
    }

    @Test
    void ruleMayNotSubscribeToACheck() {
        for (Mono<?> check :
                List.of(reactive.allows("view", ALICES), service.touch(1).contextWrite(Blog.as("alice")))) {
            Callable<Boolean> subscribing = () -> check.hasElement().block();
            assertThatIllegalStateException()
                    .isThrownBy(() -> await(reactive.allows("ask", subscribing), "alice"))
                    .withMessageContaining("Ask the plain Gate");
        }
    }

    @Test
    void requestThatARuleSetsOffIsCheckedForItsOwnUser() {
        Sinks.Empty<Void> awaited = Sinks.empty();
        CompletableFuture<Boolean> bobs = awaited.asMono()
                .then(reactive.allows("update", ALICES))
                .contextWrite(Blog.as("bob").put(RequestUsers.class, new RequestUsers(() -> false)))
                .toFuture();
        Callable<Boolean> releasing = () -> awaited.tryEmitEmpty().isSuccess();

        assertThat(await(reactive.allows("ask", releasing), "alice")).isTrue();
        assertThat(bobs.join()).isFalse();
    }

    @Test
    void ruleThatFailsEndsTheSubscription() {
        Callable<Boolean> broken = () -> {
            throw new NoClassDefFoundError("Gone");
        };

        assertThatThrownBy(() -> await(reactive.allows("ask", broken), "alice")).hasRootCauseMessage("Gone");
    }

    @Test
    void subscriberWhoLeavesDoesNotInterruptTheRule() throws Exception {
        CountDownLatch begun = new CountDownLatch(1);
        CountDownLatch left = new CountDownLatch(1);
        CompletableFuture<Boolean> ended = new CompletableFuture<>();
        Callable<Boolean> slow = () -> {
            begun.countDown();
            left.await();
            return ended.complete(Thread.interrupted());
        };
        var subscription =
                reactive.allows("ask", slow).contextWrite(Blog.as("alice")).subscribe();
        begun.await();
        subscription.dispose();
        left.countDown();

        assertThat(ended.get(1, TimeUnit.MINUTES)).as("interrupted").isFalse();
    }

    @Test
    void checksBeyondTheNumberOfThreadsWaitForTheirTurn() {
        CountDownLatch allSubscribed = new CountDownLatch(1);
        Callable<Boolean> waiting = () -> allSubscribed.await(1, TimeUnit.MINUTES);
        Mono<Long> allowed = Flux.range(0, 300)
                .doOnComplete(allSubscribed::countDown)
                .flatMap(each -> reactive.allows("ask", waiting), 301)
                .filter(Boolean::booleanValue)
                .count();

        assertThat(await(allowed, "alice")).isEqualTo(300);
    }

    private static <T> T await(Mono<T> result, String name) {
        return result.contextWrite(Blog.as(name)).block(PATIENCE);
    }

    private static int statusOf(Publisher<?> result, String name) {
        return assertDenied(() -> await(Flux.from(result).then(), name)).status();
    }

    static class Rules {
        @Lazy
        @Autowired
        Gate gate;

        @Ability("nested")
        public boolean nested(Writer user, Post post) {
            return gate.allows("update", post);
        }

        @Ability("ask")
        public boolean ask(Writer user, Callable<Boolean> answer) throws Exception {
            return answer.call();
        }

        @Ability("open")
        public boolean open(Writer user, Note note) {
            return note.author.equals(user.name());
        }
    }

    @EnableCaching(order = 0)
    static class Cached {
        @Bean
        static CacheManager caches() {
            return new ConcurrentMapCacheManager();
        }

        @Cacheable("posts")
        @Authorize(value = "update", model = Post.class, id = "id")
        public Mono<String> read(long id) {
            return Mono.just(UUID.randomUUID().toString());
        }
    }

    @Aspect
    @Order(300)
    static class Watcher {
        final List<String> seen = new CopyOnWriteArrayList<>();

        @Before("execution(* isInTransaction(..))")
        void see(JoinPoint call) {
            seen.add(call.getSignature().getName());
        }
    }

    static class Note {
        final String author;

        Note(String author) {
            this.author = author;
        }
    }

    static class PinnedNote extends Note {
        PinnedNote(String author) {
            super(author);
        }
    }

    @NoRepositoryBean
    interface NoteRepository extends Repository<Note, String> {
        Mono<Note> findById(String id);
    }

    static class Notes implements NoteRepository {
        @Authorize(value = "open", model = PinnedNote.class, id = "id")
        public Mono<Void> unpin(String id) {
            return Mono.empty();
        }

        @Override
        @Authorize(value = "open", model = Note.class, id = "id")
        public Mono<Note> findById(String id) {
            return id.equals("nobody") ? Mono.empty() : Mono.just(new Note(id));
        }
    }
}
