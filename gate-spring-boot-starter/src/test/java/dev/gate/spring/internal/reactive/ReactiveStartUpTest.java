package dev.gate.spring.internal.reactive;

import static dev.gate.spring.support.Contexts.assertDenied;
import static dev.gate.spring.support.Contexts.assertThatFaultsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.gate.Decision;
import dev.gate.Gate;
import dev.gate.spring.Authorize;
import dev.gate.spring.SkipAuthorization;
import dev.gate.spring.autoconfigure.GateAutoConfiguration;
import dev.gate.spring.autoconfigure.GatePermissionsAutoConfiguration;
import dev.gate.spring.autoconfigure.GateRoutesAutoConfiguration;
import dev.gate.spring.guard.CurrentUser;
import dev.gate.spring.guard.Guard;
import dev.gate.spring.guard.Guards;
import dev.gate.spring.internal.reactive.Blog.Post;
import dev.gate.spring.internal.reactive.Blog.PostPolicy;
import dev.gate.spring.internal.reactive.Blog.PostService;
import dev.gate.spring.internal.reactive.Blog.Posts;
import dev.gate.spring.internal.reactive.Blog.Writer;
import dev.gate.spring.reactive.ReactiveGate;
import dev.gate.spring.support.Contexts;
import dev.gate.spring.web.FormRequest;
import dev.gate.spring.web.ModelBinding;
import java.security.Principal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.Mockito;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.autoconfigure.aop.AopAutoConfiguration;
import org.springframework.boot.test.context.runner.ReactiveWebApplicationContextRunner;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.http.HttpEntity;
import org.springframework.http.ResponseEntity;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.annotation.method.configuration.EnableReactiveMethodSecurity;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.config.EnableWebFlux;
import org.springframework.web.reactive.config.WebFluxConfigurationSupport;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.RouterFunctions;
import org.springframework.web.reactive.function.server.ServerResponse;
import org.springframework.web.reactive.handler.SimpleUrlHandlerMapping;
import org.springframework.web.reactive.socket.WebSocketHandler;
import org.springframework.web.reactive.socket.WebSocketSession;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** What cannot work in a WebFlux application stops its start. */
@ExtendWith(OutputCaptureExtension.class)
class ReactiveStartUpTest {
    private static final ReactiveWebApplicationContextRunner APPLICATION = new ReactiveWebApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(
                    AopAutoConfiguration.class, GateAutoConfiguration.class, GateRoutesAutoConfiguration.class))
            .withUserConfiguration(WebFlux.class, PostPolicy.class)
            .withBean(Posts.class, () -> Mockito.mock(Posts.class));

    @Test
    void methodThatNobodySubscribesTo() {
        APPLICATION
                .withUserConfiguration(Eager.class)
                .run(context -> assertThatFaultsOf(context)
                        .contains(
                                "Eager.plain(..): @Authorize(\"update\") cannot tell who is calling", "returns String")
                        .contains(
                                "Eager.nothing(..)", "Eager.future(..)", "Eager.entity(..)", "Return a Mono or a Flux")
                        .doesNotContain("Eager.deferred"));
    }

    @Test
    void modelThatWebFluxWouldMakeFromTheRequest() {
        APPLICATION
                .withUserConfiguration(Binding.class)
                .run(context -> assertThatFaultsOf(context)
                        .contains("Binding.path(..): the check is about \"post\"", "model = Post.class, id = \"id\"")
                        .contains("Binding.several(..)", "Binding.attribute(..)", "Binding.body(..)"));
    }

    @Test
    void adviceForAWrappedBodyNamesTheModelInside() {
        String advice = "a Post that the client fills in, so the client could claim to own it.\n"
                + "Check the stored one: @Authorize(value = \"update\", model = Post.class, id = \"id\")";
        APPLICATION
                .withUserConfiguration(Wrapped.class)
                .run(context -> assertThatFaultsOf(context)
                        .contains(
                                "\"one\", " + advice,
                                "\"many\", " + advice,
                                "\"nested\", " + advice,
                                "\"entity\", " + advice)
                        .contains("\"fields\", a Map that", "model = YourModel.class")
                        .doesNotContain("Mono.class", "Flux.class", "List.class", "HttpEntity.class", "Map.class"));
    }

    @Test
    void misplacedAnnotationGetsNoAdviceThatNeedsServlets() {
        APPLICATION
                .withUserConfiguration(Misplaced.class)
                .run(context -> assertThatFaultsOf(context)
                        .contains(
                                "Remove it, and pass the user on from a handler.",
                                "Move the annotation to the handler.")
                        .doesNotContain("Guards", "FormRequest"));
    }

    @Test
    void uncheckedEndpointGetsNoAdviceThatNeedsServlets(CapturedOutput output) {
        APPLICATION
                .withPropertyValues("gate.require-authorization=true")
                .withUserConfiguration(Me.class, Unenforced.class)
                .run(context -> assertThatFaultsOf(context)
                        .contains(
                                "Add @Authorize, @AuthorizeResource or @PreAuthorize;",
                                "Add @EnableReactiveMethodSecurity."));

        assertThat(output)
                .contains("nothing authorizes this GraphQL mapping for POST /graphql.\nAdd @Authorize, or @Skip")
                .doesNotContain("gate.routes");
    }

    @Test
    void idThatHasYetToArrive() {
        APPLICATION
                .withUserConfiguration(LateId.class)
                .run(context -> assertThatFaultsOf(context).contains("takes its id from a Mono"));
    }

    @Test
    void modelThatOnlySpringMvcHandsOver() {
        APPLICATION
                .withUserConfiguration(Ported.class)
                .run(context -> assertThatFaultsOf(context)
                        .contains("Ported.bare(..): WebFlux would fill \"post\" from the request", "Ported.unbound(..)")
                        .doesNotContain("Ported.form"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"session", "token", "own"})
    void guardWithAnotherDriverThanContext(String driver) {
        APPLICATION
                .withPropertyValues("gate.guards.web.driver=" + driver)
                .run(context -> assertThatFaultsOf(context)
                        .contains(
                                "gate.guards.web.driver: the \"" + driver + "\" driver needs servlets",
                                "SecurityWebFilterChain"));
    }

    @Test
    void contextGuardMayHaveAnotherName() {
        APPLICATION.withPropertyValues("gate.guards.web.driver=context").run(context -> {
            Post post = new Post(1L, "alice", false);
            Gate gate = context.getBean(Gate.class);
            assertThat(context.getBean(ReactiveGate.class)
                            .allows("update", post)
                            .contextWrite(Blog.as("alice"))
                            .block())
                    .isTrue();
            assertDenied(() -> gate.forUser(new Writer("bob")).authorize("update", post));
            assertThatIllegalStateException().isThrownBy(() -> gate.allows("view", post));
        });
    }

    @Test
    void routeOrBinding() {
        APPLICATION
                .withPropertyValues("gate.routes.admin.path=/admin/**", "gate.routes.admin.ability=view")
                .withBean(
                        "slugs",
                        ModelBinding.class,
                        () -> ModelBinding.of(Post.class).by(Post::author))
                .run(context -> assertThatFaultsOf(context)
                        .contains("gate.routes.admin: only Spring MVC enforces a route")
                        .contains("The bean \"slugs\": only Spring MVC loads models by a ModelBinding"));
    }

    @Test
    void formRequestInAnyWrapping() {
        APPLICATION
                .withUserConfiguration(Forms.class)
                .run(context -> assertThatFaultsOf(context)
                        .contains("Forms.direct(..): only Spring MVC runs the check of a FormRequest")
                        .contains("Forms.later(..)", "Forms.nested(..)"));
    }

    @Test
    void currentUserThatWouldBeFilledOtherwise() {
        APPLICATION
                .withUserConfiguration(Users.class)
                .run(context -> assertThatFaultsOf(context)
                        .contains(
                                "Users.binder(..): @CurrentUser cannot be filled in a method with @InitBinder",
                                "Users.principal(..): @CurrentUser is on a Principal, which WebFlux fills")
                        .contains(
                                "Users.later(..): @CurrentUser is on a Principal",
                                "Users.body(..): @CurrentUser is on the same parameter as @RequestBody")
                        .contains("Users.maybe(..): @CurrentUser cannot fill")
                        .contains("Users.unknown(..): @CurrentUser(\"admin\") names an unknown guard"));
    }

    @Test
    void currentUserIsResolvedAlsoWithoutConfigurers() {
        new ReactiveWebApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(GateAutoConfiguration.class))
                .withUserConfiguration(WebFluxConfigurationSupport.class, Me.class)
                .run(context -> WebTestClient.bindToApplicationContext(context)
                        .build()
                        .get()
                        .uri("/me?name=alice")
                        .exchange()
                        .expectStatus()
                        .isUnauthorized());
    }

    @Test
    void requiredAuthorizationCoversHandlersAndWarnsOfFunctions(CapturedOutput output) {
        APPLICATION
                .withPropertyValues("gate.require-authorization=true")
                .withUserConfiguration(Me.class, Functions.class)
                .run(context -> assertThatFaultsOf(context)
                        .contains("Me.me(..): gate.require-authorization is on")
                        .doesNotContain("Me.open"));

        assertThat(output)
                .contains("unchecked-endpoint:forgotten", "unchecked-endpoint:/chat")
                .doesNotContain("unchecked-endpoint:meant", "unchecked-endpoint:/lobby");
    }

    @Test
    void withoutAWebServerThereIsAReactiveGateAndMethodsAreCheckedAtTheCall() {
        Contexts.with(PostPolicy.class, Eager.class).run(context -> {
            Post post = new Post(1L, "alice", false);
            assertThat(context.getBean(ReactiveGate.class)
                            .allows("update", post)
                            .contextWrite(Blog.as("alice"))
                            .block())
                    .isTrue();
            assertDenied(() -> context.getBean(Eager.class).deferred(post));
        });
    }

    @Test
    void checkAtTheCallWaitsForAReactiveRepository() {
        Posts posts = Mockito.mock(Posts.class);
        Mockito.when(posts.findById(Mockito.anyLong())).thenReturn(Mono.just(new Post(1L, "alice", false)));
        Contexts.with(PostPolicy.class, PostService.class)
                .withBean(Posts.class, () -> posts)
                .run(context -> {
                    Guard guard = context.getBean(Guards.class).current();
                    PostService service = context.getBean(PostService.class);
                    assertThat(guard.callAs(new Writer("alice"), () -> service.touch(1))
                                    .block())
                            .isEqualTo("touched 1");
                    assertThat(assertDenied(() -> guard.runAs(
                                            new Writer("bob"),
                                            () -> service.touch(1).block()))
                                    .status())
                            .isEqualTo(403);
                });
    }

    @Test
    void reactiveMethodSecurityKeepsItsOwnExpressionHandler() {
        APPLICATION
                .withConfiguration(AutoConfigurations.of(GatePermissionsAutoConfiguration.class))
                .withUserConfiguration(MethodSecurity.class)
                .run(context -> assertThat(context).hasNotFailed().doesNotHaveBean("gateExpressionHandler"));
    }

    @EnableReactiveMethodSecurity
    static class MethodSecurity {}

    @Test
    void servletApplicationHasNoReactiveGate() {
        new WebApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(GateAutoConfiguration.class))
                .run(context -> assertThat(context).hasSingleBean(Gate.class).doesNotHaveBean(ReactiveGate.class));
    }

    @EnableWebFlux
    static class WebFlux {}

    @Authorize("update")
    static class Eager {
        public String plain(Post post) {
            return "";
        }

        public void nothing(Post post) {}

        public CompletableFuture<String> future(Post post) {
            return CompletableFuture.completedFuture("");
        }

        public ResponseEntity<Mono<String>> entity(Post post) {
            return ResponseEntity.ok(Mono.empty());
        }

        public Mono<String> deferred(Post post) {
            return Mono.empty();
        }
    }

    @RestController
    @Authorize("update")
    static class Binding {
        @GetMapping("/path/{post}")
        public Mono<Void> path(@PathVariable Post post) {
            return Mono.empty();
        }

        @GetMapping("/several")
        public Mono<Void> several(@RequestParam List<Post> posts) {
            return Mono.empty();
        }

        @GetMapping("/attribute")
        public Mono<Void> attribute(@ModelAttribute(binding = false) Post post) {
            return Mono.empty();
        }

        @PostMapping("/body")
        public Mono<Void> body(@RequestBody Post post) {
            return Mono.empty();
        }
    }

    @RestController
    @Authorize(value = "update", model = Post.class, id = "id")
    static class Ported {
        @GetMapping("/bare/{id}")
        public Mono<Void> bare(Post post) {
            return Mono.empty();
        }

        @GetMapping("/unbound/{id}")
        public Mono<Void> unbound(@ModelAttribute(binding = false) Post post) {
            return Mono.empty();
        }

        @PostMapping("/form/{id}")
        public Mono<Void> form(@ModelAttribute Post post) {
            return Mono.empty();
        }
    }

    @RestController
    static class Wrapped {
        @PostMapping("/one")
        @Authorize(value = "update", arg = "one")
        public Mono<Void> one(@RequestBody Mono<Post> one) {
            return Mono.empty();
        }

        @PostMapping("/many")
        @Authorize(value = "update", arg = "many")
        public Mono<Void> many(@RequestBody Flux<Post> many) {
            return Mono.empty();
        }

        @PostMapping("/nested")
        @Authorize(value = "update", arg = "nested")
        public Mono<Void> nested(@RequestBody Mono<List<Post>> nested) {
            return Mono.empty();
        }

        @PostMapping("/entity")
        @Authorize(value = "update", arg = "entity")
        public Mono<Void> entity(HttpEntity<Post[]> entity) {
            return Mono.empty();
        }

        @PostMapping("/fields")
        @Authorize(value = "update", arg = "fields")
        public Mono<Void> fields(@RequestBody Mono<Map<String, Object>> fields) {
            return Mono.empty();
        }
    }

    @Authorize("update")
    record Annotated(String title) {}

    @RestController
    static class Misplaced {
        @PostMapping("/annotated")
        public void annotated(@RequestBody Annotated form) {}

        public void greet(@CurrentUser Writer user) {}
    }

    @RestController
    static class Unenforced {
        @GetMapping("/admin")
        @PreAuthorize("hasRole('ADMIN')")
        public void admin() {}

        @QueryMapping
        public String title() {
            return "";
        }
    }

    static class LateId {
        @Authorize(value = "update", model = Post.class, id = "id")
        public Mono<Void> touch(Mono<Long> id) {
            return Mono.empty();
        }
    }

    record Draft(String title) implements FormRequest {
        @Override
        public Decision authorize(FormRequest.Context request) {
            return Decision.deny();
        }
    }

    record Envelope(List<Draft> drafts) {}

    @RestController
    static class Forms {
        @PostMapping("/direct")
        public void direct(@RequestBody Draft draft) {}

        @PostMapping("/later")
        public void later(@RequestBody Mono<Draft> draft) {}

        @PostMapping("/nested")
        public void nested(@RequestBody Envelope envelope) {}
    }

    @RestController
    static class Users {
        @InitBinder
        public void binder(@CurrentUser String name) {}

        @GetMapping("/principal")
        public void principal(@CurrentUser Principal user) {}

        @GetMapping("/later")
        public void later(@CurrentUser Mono<Principal> user) {}

        @PostMapping("/body")
        public void body(@CurrentUser @RequestBody Writer user) {}

        @GetMapping("/maybe")
        public void maybe(@CurrentUser Mono<Optional<Writer>> user) {}

        @GetMapping("/unknown")
        public void unknown(@CurrentUser("admin") Writer user) {}
    }

    @RestController
    static class Me {
        @GetMapping("/me")
        public String me(@CurrentUser Writer user) {
            return user.name();
        }

        @GetMapping("/open")
        @SkipAuthorization
        public void open() {}
    }

    static class Functions {
        @Bean
        RouterFunction<ServerResponse> forgotten() {
            return RouterFunctions.route()
                    .GET("/forgotten", request -> ServerResponse.ok().build())
                    .build();
        }

        @Bean
        @SkipAuthorization
        RouterFunction<ServerResponse> meant() {
            return RouterFunctions.route()
                    .GET("/meant", request -> ServerResponse.ok().build())
                    .build();
        }

        @Bean
        SimpleUrlHandlerMapping sockets() {
            return new SimpleUrlHandlerMapping(
                    Map.of("/chat", (WebSocketHandler) WebSocketSession::close, "/lobby", new Lobby()));
        }
    }

    @SkipAuthorization
    static class Lobby implements WebSocketHandler {
        @Override
        public Mono<Void> handle(WebSocketSession session) {
            return session.close();
        }
    }
}
