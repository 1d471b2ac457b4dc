package dev.gate.spring.internal.reactive.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.Decision;
import dev.gate.Gate;
import dev.gate.spring.Ability;
import dev.gate.spring.Authorize;
import dev.gate.spring.AuthorizeResource;
import dev.gate.spring.GateDeniedException;
import dev.gate.spring.UserMapper;
import dev.gate.spring.guard.CurrentUser;
import dev.gate.spring.internal.reactive.Blog;
import dev.gate.spring.internal.reactive.Blog.Post;
import dev.gate.spring.internal.reactive.Blog.PostService;
import dev.gate.spring.internal.reactive.Blog.Posts;
import dev.gate.spring.internal.reactive.Blog.Writer;
import dev.gate.spring.reactive.ReactiveGate;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.TestApp;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.reactivestreams.Publisher;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpStatus;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authentication.LockedException;
import org.springframework.security.core.userdetails.UsernameNotFoundException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.RouterFunctions;
import org.springframework.web.reactive.function.server.ServerResponse;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebSession;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A WebFlux application on Netty, over HTTP. */
class ReactiveSiteTest {
    private static final String JSON = "application/json";

    @AutoClose
    private static final TestApp app = TestApp.of(
                    Blog.class, Site.class, Careless.class, Explaining.class, CatchAll.class, SlowRule.class)
            .reactive()
            .properties(
                    "spring.web.resources.static-locations=classpath:/denials/",
                    "management.endpoints.web.exposure.include=gate")
            .start();

    private final Client guest = app.client();
    private final Client alice = guest.basic("alice", "secret");
    private final Client bob = guest.basic("bob", "secret");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/posts/",
                "/bare/",
                "/stream/",
                "/events/",
                "/void/",
                "/code/",
                "/service/",
                "/careless/",
                "/functional/",
                "/wrapped/"
            })
    void onlyTheAuthorGetsAsFarAsTheBody(String path) {
        PostService service = app.bean(PostService.class);
        int before = Site.BODIES.get() + service.calls();

        Client.Response stranger = bob.get(path + 1);
        assertThat(stranger.status()).isEqualTo(403);
        assertThat(stranger.header("Content-Type")).isEqualTo("application/problem+json");
        assertThat(stranger.body())
                .contains("\"code\":\"post.foreign\"", "You do not own \\u003cthis", "\"instance\":\"" + path + "1\"");
        assertThat(guest.get(path + 1).status()).isEqualTo(401);
        assertThat(guest.get(path + 1).header("WWW-Authenticate")).startsWith("Basic");
        for (Client client : List.of(bob, guest)) {
            Client.Response missing = client.get(path + 9);
            assertThat(missing.status()).isEqualTo(404);
            assertThat(client.get(path + 3)).isEqualTo(missing);
        }
        assertThat(Site.BODIES.get() + service.calls()).isEqualTo(before);

        assertThat(alice.get(path + 1).status()).isEqualTo(200);
        assertThat(Site.BODIES.get() + service.calls()).isEqualTo(before + 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"one", "1,2", "1%202", "99999999999999999999"})
    void variableThatIsNoIdIsNotFound(String id) {
        assertThat(alice.get("/bare/" + id).status()).isEqualTo(404);
    }

    @Test
    void variableOfAnotherHandlersPathIsNoId() {
        assertThat(alice.get("/forward/1").status()).isEqualTo(404);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/form/1", "/form/renamed/1", "/form/later/1"})
    void formWhoseIdIsNotThePathsIsNotFound(String path) {
        assertThat(alice.postForm(path, Map.of()).body()).isEqualTo("1");
        assertThat(alice.postForm(path, Map.of("id", "1")).body()).isEqualTo("1");
        assertThat(alice.postForm(path, Map.of("id", "2")).status()).isEqualTo(404);
        assertThat(alice.postForm(path + "?id=2", Map.of()).status()).isEqualTo(404);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/posts/1", "/entity/1", "/later/1", "/several/1", "/publisher/1", "/future/1"})
    void bodyThatIsAnotherRowIsNotFound(String path) {
        assertThat(alice.send("PUT", path, JSON, "{\"id\":1,\"draft\":false}").status())
                .isEqualTo(200);
        assertThat(alice.send("PUT", path, JSON, "{\"id\":2,\"draft\":false}").status())
                .isEqualTo(404);
    }

    @Test
    void idOfAnotherKindOfThingIsNoConcern() {
        assertThat(alice.send("POST", "/reply/1", JSON, "{\"id\":2}").status()).isEqualTo(200);
    }

    @Test
    void accountThatTheMapperRefusesMustSignIn() {
        assertThat(guest.basic("gone", "secret").get("/posts/1").status()).isEqualTo(401);
        assertThat(guest.basic("locked", "secret").get("/me").status()).isEqualTo(401);
    }

    @Test
    void mapperRunsOnceForARequestAndAgainInItsStream() {
        int before = Site.MAPPED.get();

        assertThat(alice.get("/thrice").status()).isEqualTo(200);

        assertThat(Site.MAPPED.get()).isEqualTo(before + 2);
    }

    @Test
    void severalDenialsAreOneUnlessAFailureIsAmongThem() {
        assertThat(bob.get("/both?fail=false").status()).isEqualTo(403);
        assertThat(bob.get("/both?fail=true").body()).startsWith("advice: ");
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void denialInTheMiddleOfAStreamEndsItAndIsLogged(CapturedOutput output) {
        assertThatThrownBy(() -> alice.get("/each")).isInstanceOf(UncheckedIOException.class);

        assertThat(output)
                .contains("A denial came after the response had begun.")
                .doesNotContain("UnsupportedOperationException");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/me", "/me/later"})
    void currentUserNeverComesFromTheQuery(String path) {
        assertThat(alice.get(path + "?name=bob").body()).isEqualTo("alice");
        assertThat(guest.get(path + "?name=bob").status()).isEqualTo(401);
    }

    @Test
    void currentUserMayAdmitGuests() {
        assertThat(alice.get("/me/maybe?name=bob").body()).isEqualTo("alice alice");
        assertThat(guest.get("/me/maybe?name=bob").body()).isEqualTo("nobody nobody");
    }

    @Test
    void browserGetsTheErrorPageOrAPlainOne() {
        Client browser = bob.accept("text/html");
        Client.Response page = browser.get("/status/404");
        assertThat(page.status()).isEqualTo(404);
        assertThat(page.header("Content-Type")).startsWith("text/html");
        assertThat(page.body()).contains("The static page for 404");

        assertThat(browser.get("/status/503").body()).contains("<h1>503 Service Unavailable</h1>", "&lt;b&gt;");
    }

    @Test
    void denialDropsWhatTheHandlerSaidOfItsContent() {
        Client.Response denial = bob.get("/status/402");

        assertThat(denial.status()).isEqualTo(402);
        assertThat(denial.header("ETag")).isNull();
        assertThat(denial.header("Cache-Control")).contains("no-store");
    }

    @Test
    void guestWithoutAChainGets401() {
        Client.Response response = guest.get("/unchained/1");

        assertThat(response.status()).isEqualTo(401);
        assertThat(response.body()).contains("Sign in to do this.");
    }

    @Test
    void handlerThatNamesTheDenialAnswersThoughACatchAllIsNearer() {
        assertThat(bob.get("/explained/1").body()).isEqualTo("refused with 403");
        assertThat(guest.get("/explained/9").body()).isEqualTo("refused with 404");
    }

    @Test
    void otherExceptionsAreLeftToTheApplication() {
        assertThat(alice.get("/plain").body()).isEqualTo("advice: IllegalStateException");
        assertThat(alice.get("/own-status").body()).isEqualTo("advice: ResponseStatusException");
        assertThat(alice.get("/careless/fail").body()).isEqualTo("controller");
    }

    @Test
    void springSecuritysOwnDenialIsLeftToItsChain() {
        assertThat(bob.get("/spring").status()).isEqualTo(403);
        assertThat(bob.get("/spring").body()).doesNotContain("about:blank");
        assertThat(guest.get("/spring").status()).isEqualTo(401);
    }

    @Test
    void endpointListsTheHandlersWithTheirChecks() {
        assertThat(alice.get("/actuator/gate").body()).contains("Site.bare(..)", "/bare/{id}");
    }

    @Test
    void interleavedRequestsEachGetTheirOwnStatus() throws Exception {
        List<Client> callers = List.of(alice, bob, guest);
        List<String> paths = List.of("/posts/", "/code/", "/service/");
        int[][] statuses = {{200, 403, 200, 404}, {403, 200, 404, 404}, {401, 401, 404, 404}};
        List<String> wrong = new CopyOnWriteArrayList<>();
        List<Callable<Object>> requests = new Random(16)
                .ints(10_000, 0, 36)
                .mapToObj(pick -> Executors.callable(() -> {
                    int caller = pick % 3;
                    int post = pick / 9;
                    String path = paths.get(pick / 3 % 3) + (post + 1);
                    int status = callers.get(caller).get(path).status();
                    if (status != statuses[caller][post]) {
                        wrong.add(caller + " got " + status + " for " + path);
                    }
                }))
                .toList();

        ExecutorService clients = Executors.newFixedThreadPool(32);
        try {
            for (Future<Object> request : clients.invokeAll(requests)) {
                request.get();
            }
        } finally {
            clients.shutdown();
        }

        assertThat(wrong).isEmpty();
    }

    @Test
    void rulesThatSleepStallNoOtherRequest() throws Exception {
        SlowRule rule = app.bean(SlowRule.class);
        ExecutorService callers = Executors.newCachedThreadPool();
        try {
            List<Future<Integer>> slow = IntStream.range(0, SlowRule.SLEEPERS)
                    .mapToObj(each -> callers.submit(() -> alice.get("/slow").status()))
                    .toList();
            assertThat(rule.asleep.await(1, TimeUnit.MINUTES)).isTrue();

            assertThat(alice.get("/posts/1").status()).isEqualTo(200);
            assertThat(bob.get("/posts/1").status()).isEqualTo(403);
            assertThat(slow).noneMatch(Future::isDone);

            rule.alarm.countDown();
            for (Future<Integer> status : slow) {
                assertThat(status.get()).isEqualTo(200);
            }
        } finally {
            rule.alarm.countDown();
            callers.shutdown();
        }
    }

    static class SlowRule {
        /** More than there are event loops, and than Reactor's elastic scheduler has threads on a small machine. */
        static final int SLEEPERS = 50;

        final CountDownLatch asleep = new CountDownLatch(SLEEPERS);
        final CountDownLatch alarm = new CountDownLatch(1);

        @Ability("sleep")
        public boolean sleep(Writer user) throws InterruptedException {
            asleep.countDown();
            return alarm.await(2, TimeUnit.MINUTES);
        }
    }

    record Form(Long id) {}

    @RestController
    static class Site {
        static final AtomicInteger BODIES = new AtomicInteger();
        static final AtomicInteger MAPPED = new AtomicInteger();

        @Autowired
        ReactiveGate gate;

        @Autowired
        Gate plainGate;

        @Autowired
        Posts posts;

        @Autowired
        PostService service;

        @Lazy
        @Autowired
        Site self;

        static Mono<String> body() {
            return Mono.just("body " + BODIES.incrementAndGet());
        }

        @GetMapping({"/posts/{id}", "/unchained/{id}"})
        @Authorize(value = "update", model = Post.class, id = "id")
        public Mono<String> edit(@PathVariable long id) {
            return body();
        }

        @GetMapping("/bare/{id}")
        @Authorize(value = "update", model = Post.class, id = "id")
        public Mono<String> bare() {
            return body();
        }

        @GetMapping("/forward/{id}")
        public Mono<String> forward() {
            return self.bare();
        }

        @GetMapping("/stream/{id}")
        @Authorize(value = "update", model = Post.class, id = "id")
        public Flux<Writer> stream(@PathVariable long id) {
            return body().map(Writer::new).flux();
        }

        @GetMapping(path = "/events/{id}", produces = "text/event-stream")
        @Authorize(value = "update", model = Post.class, id = "id")
        public Flux<String> events(@PathVariable long id) {
            return body().flux();
        }

        @GetMapping("/void/{id}")
        @Authorize(value = "update", model = Post.class, id = "id")
        public Mono<Void> writeItself(@PathVariable long id, ServerWebExchange exchange) {
            return body().then();
        }

        @GetMapping("/code/{id}")
        public Mono<String> checkInCode(@PathVariable long id) {
            return posts.findById(id)
                    .switchIfEmpty(Mono.error(() -> new GateDeniedException(Decision.denyAsNotFound())))
                    .delayUntil(post -> gate.authorize("update", post))
                    .flatMap(post -> body());
        }

        @GetMapping("/service/{id}")
        public Mono<String> viaService(@PathVariable long id) {
            return service.touch(id);
        }

        @GetMapping("/wrapped/{id}")
        public Mono<String> wrapped(@PathVariable long id) {
            return service.touch(id).onErrorMap(IllegalStateException::new);
        }

        @Bean
        static RouterFunction<ServerResponse> functional(PostService service) {
            return RouterFunctions.route()
                    .GET(
                            "/functional/{id}",
                            request -> service.touch(Long.parseLong(request.pathVariable("id")))
                                    .flatMap(ServerResponse.ok()::bodyValue))
                    .build();
        }

        @PostMapping("/form/{id}")
        @Authorize(value = "update", model = Post.class, id = "id")
        public Mono<String> submit(Form form) {
            return Mono.just(String.valueOf(form.id()));
        }

        @PostMapping("/form/renamed/{id}")
        @Authorize(value = "update", model = Post.class, id = "postId")
        public Mono<String> submitRenamed(@PathVariable("id") long postId, Form form) {
            return submit(form);
        }

        @PostMapping("/form/later/{id}")
        @Authorize(value = "update", model = Post.class, id = "id")
        public Mono<String> submitLater(@ModelAttribute Mono<Form> form) {
            return form.flatMap(this::submit);
        }

        @PutMapping("/entity/{id}")
        @Authorize(value = "update", model = Post.class, id = "id")
        public Mono<Post> replaceEntity(HttpEntity<Post> post) {
            return Mono.just(post.getBody());
        }

        @PutMapping("/later/{id}")
        @Authorize(value = "update", model = Post.class, id = "id")
        public Mono<Post> replaceLater(@RequestBody Mono<Post> post) {
            return post;
        }

        @PutMapping("/publisher/{id}")
        @Authorize(value = "update", model = Post.class, id = "id")
        public Mono<Long> replaceFromPublisher(@RequestBody Publisher<Post> posts) {
            return Flux.from(posts).count();
        }

        @PutMapping("/future/{id}")
        @Authorize(value = "update", model = Post.class, id = "id")
        public Mono<Post> replaceFromFuture(@RequestBody CompletableFuture<Post> post) {
            return Mono.fromFuture(post);
        }

        @PutMapping("/several/{id}")
        @Authorize(value = "update", model = Post.class, id = "id")
        public Mono<Long> replaceSeveral(@RequestBody Flux<Post> posts) {
            return posts.count();
        }

        @GetMapping(path = "/thrice", produces = "text/event-stream")
        public Flux<String> thrice(@CurrentUser Writer user, ServerWebExchange exchange) {
            Mono<?> committed = Flux.interval(Duration.ofMillis(1))
                    .filter(tick -> exchange.getResponse().isCommitted())
                    .next();
            return service.touch(1).then(service.touch(1)).concatWith(committed.then(service.touch(1)));
        }

        @GetMapping("/both")
        public Mono<Void> both(@RequestParam boolean fail) {
            return Mono.whenDelayError(
                    service.touch(1), fail ? Mono.error(new IllegalStateException()) : service.touch(1));
        }

        @GetMapping(path = "/each", produces = "text/event-stream")
        public Flux<String> each() {
            return Flux.just(1, 2).concatMap(id -> service.touch(id));
        }

        @Bean
        static UserMapper accounts() {
            return login -> {
                MAPPED.incrementAndGet();
                return switch (login.getName()) {
                    case "Writer[name=gone]" -> throw new UsernameNotFoundException("gone");
                    case "Writer[name=locked]" -> throw new LockedException("locked");
                    default -> login.getPrincipal();
                };
            };
        }

        @PutMapping("/posts/{id}")
        @Authorize(value = "update", model = Post.class, id = "id")
        public Mono<Post> replace(@RequestBody Post post) {
            return Mono.just(post);
        }

        @PostMapping("/reply/{id}")
        @Authorize(value = "update", model = Post.class, id = "id")
        public Mono<Form> reply(@RequestBody Form ofSomethingElse, ServerHttpRequest request, WebSession session) {
            return Mono.just(ofSomethingElse);
        }

        @GetMapping("/me")
        public String me(@CurrentUser Writer user) {
            return user.name();
        }

        @GetMapping("/me/later")
        public Mono<String> meLater(@CurrentUser Mono<Writer> user) {
            return user.map(Writer::name);
        }

        @GetMapping("/me/maybe")
        public String maybe(@CurrentUser Optional<Writer> user, @CurrentUser @Nullable Writer same) {
            return user.map(Writer::name).orElse("nobody") + " " + (same == null ? "nobody" : same.name());
        }

        @GetMapping("/status/{status}")
        public String refuse(@PathVariable int status, ServerWebExchange exchange) {
            exchange.getResponse().getHeaders().setETag("\"secret\"");
            exchange.getResponse().getHeaders().setCacheControl("public, max-age=600");
            throw new GateDeniedException(Decision.denyWithStatus(status, "<b>"));
        }

        @GetMapping("/plain")
        public boolean plain() {
            return plainGate.allows("view", new Post(1L, "alice", false));
        }

        @GetMapping("/own-status")
        public Mono<String> ownStatus() {
            return service.touch(2)
                    .onErrorMap(denial -> new ResponseStatusException(HttpStatus.CONFLICT, null, denial));
        }

        @GetMapping("/spring")
        public Mono<String> spring() {
            return Mono.error(new CompletionException(new AccessDeniedException("No.")));
        }

        @GetMapping("/slow")
        @Authorize("sleep")
        public Mono<String> slow() {
            return Mono.just("awake");
        }
    }

    @RestController
    @AuthorizeResource(value = Post.class, only = "edit")
    static class Careless {
        @GetMapping("/careless/{id}")
        public Mono<String> edit(@PathVariable long id) {
            return Site.body();
        }

        @GetMapping("/careless/fail")
        public String fail() {
            throw new IllegalStateException();
        }

        @ExceptionHandler
        String any(Exception failure) {
            return "controller";
        }
    }

    @RestController
    @Import(Explaining.Refusals.class)
    static class Explaining {
        @GetMapping("/explained/{id}")
        @Authorize(value = "update", model = Post.class, id = "id")
        public Mono<String> edit(@PathVariable long id) {
            return Site.body();
        }

        @ExceptionHandler
        String any(Exception failure) {
            return "controller";
        }

        @RestControllerAdvice(assignableTypes = Explaining.class)
        static class Refusals {
            @ExceptionHandler
            String refuse(GateDeniedException denied) {
                return "refused with " + denied.decision().status();
            }
        }
    }

    @Order(0)
    @RestControllerAdvice
    static class CatchAll {
        @ExceptionHandler
        String any(Throwable failure) {
            return "advice: " + failure.getClass().getSimpleName();
        }
    }
}
