package dev.gate.spring.internal.graphql;

import static dev.gate.spring.internal.graphql.Caller.NOT_FOUND;
import static dev.gate.spring.internal.graphql.Caller.NOT_YOURS;
import static dev.gate.spring.internal.graphql.Caller.SIGN_IN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Decision;
import dev.gate.Gate;
import dev.gate.spring.Authorize;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.GateDeniedException;
import dev.gate.spring.guard.CurrentUser;
import dev.gate.spring.internal.graphql.Notebook.Folders;
import dev.gate.spring.internal.graphql.Notebook.Note;
import dev.gate.spring.internal.graphql.Notebook.Notes;
import dev.gate.spring.internal.graphql.Notebook.Person;
import dev.gate.spring.support.TestApp;
import graphql.GraphQLError;
import graphql.GraphqlErrorBuilder;
import graphql.schema.DataFetchingEnvironment;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.MessageSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.support.StaticMessageSource;
import org.springframework.core.MethodParameter;
import org.springframework.data.web.ProjectedPayload;
import org.springframework.graphql.data.ArgumentValue;
import org.springframework.graphql.data.method.HandlerMethodArgumentResolver;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.Arguments;
import org.springframework.graphql.data.method.annotation.BatchMapping;
import org.springframework.graphql.data.method.annotation.GraphQlExceptionHandler;
import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.data.method.annotation.SchemaMapping;
import org.springframework.graphql.data.method.annotation.SubscriptionMapping;
import org.springframework.graphql.execution.BatchLoaderRegistry;
import org.springframework.graphql.execution.DataFetcherExceptionResolver;
import org.springframework.graphql.execution.ErrorType;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.stereotype.Controller;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.ControllerAdvice;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

class GraphQlTest {

    private static final AtomicInteger WRITES = new AtomicInteger();

    private static TestApp app;
    private static Caller alice;
    private static Caller bob;
    private static Caller guest;

    @BeforeAll
    static void start() {
        app = Notebook.start(Reads.class, Writes.class, Closed.class, Advice.class, Customs.class);
        alice = Notebook.bySession(app, "alice");
        bob = Notebook.byToken(app, "bob", "*");
        guest = Notebook.guest(app);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "note(id: %s) { id }",
                "inCode(id: %s)",
                "notes(ids: [%s]) { draft }",
                "notes(ids: [%s]) { readers }",
                "notes(ids: [%s]) { loaded }"
            })
    void queryAndFieldAreForTheOwnerAlone(String field) {
        assertThat(alice.body("{ " + field.formatted(1) + " }")).contains("1").doesNotContain("errors", "null");
        assertThat(bob.query(field.formatted(1))).isEqualTo(NOT_YOURS);
        assertThat(guest.query(field.formatted(1))).isEqualTo(SIGN_IN);
        assertThat(bob.query(field.formatted(4))).isEqualTo(NOT_FOUND);
        assertThat(guest.query(field.formatted(4))).isEqualTo(NOT_FOUND);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{ note(id: %s) { id } }", "mutation { rename(input: {id: %s}) }"})
    void hiddenRowIsAnsweredExactlyAsAMissingOne(String document) {
        for (Caller caller : List.of(bob, guest)) {
            assertThat(caller.body(document.formatted(4)))
                    .contains("NOT_FOUND")
                    .isEqualTo(caller.body(document.formatted(9)));
        }
    }

    @Test
    void deniedFieldLeavesTheRestOfTheAnswer() {
        assertThat(bob.body("{ notes(ids: [1, 2]) { draft } }"))
                .contains("\"path\":[\"notes\",0,\"draft\"]", "[{\"draft\":null},{\"draft\":\"draft 2\"}]");
    }

    @Test
    void oneDeniedSourceDeniesTheWholeBatch() {
        assertThat(alice.query("notes(ids: [1, 3]) { readers }")).isEqualTo("[{readers=1}, {readers=1}]");
        assertThat(alice.body("{ notes(ids: [1, 2]) { readers } }"))
                .contains("note.foreign", "[{\"readers\":null},{\"readers\":null}]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rename(input: {id: %s})",
                "renameAll(inputs: [{id: %s}])",
                "nested(input: {note: {id: %s}})",
                "bean(input: {id: %s})",
                "map(input: {note: {id: %s}})",
                "projected(input: {id: %s})",
                "flat(id: %s)",
                "omittable(id: %s)",
                "omittableInput(input: {id: %s})",
                "aliased(noteId: %s)",
                "archive(input: {ids: [%s]})",
                "overwrite(note: {id: %s, author: \"bob\"})"
            })
    void mutationIsCheckedForTheStoredRowThatItsIdNames(String field) {
        int before = WRITES.get();

        assertThat(bob.mutate(field.formatted(1))).isEqualTo(NOT_YOURS);
        assertThat(guest.mutate(field.formatted(1))).isEqualTo(SIGN_IN);
        assertThat(bob.mutate(field.formatted(4))).isEqualTo(NOT_FOUND);
        assertThat(alice.mutate(field.formatted(9))).isEqualTo(NOT_FOUND);
        assertThat(WRITES).hasValue(before);

        assertThat(alice.mutate(field.formatted(1))).isEqualTo("1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rename(input: {})",
                "renameAll(inputs: [])",
                "renameAll(inputs: [{id: 1}, null])",
                "renameAll(inputs: [{id: 1}, {}])",
                "nested(input: {})",
                "map(input: {})",
                "map(input: {note: {id: \"one\"}})",
                "projected",
                "omittable",
                "omittable(id: null)",
                "omittableInput",
                "archive(input: {ids: [1, null]})"
            })
    void whatIsAbsentOnTheWayIsNotFound(String field) {
        assertThat(alice.mutate(field)).isEqualTo(NOT_FOUND);
    }

    @Test
    void everyIdOfAListIsChecked() {
        assertThat(alice.mutate("renameAll(inputs: [{id: 1}, {id: 3}])")).isEqualTo("2");
        assertThat(alice.mutate("renameAll(inputs: [{id: 1}, {id: 2}])")).isEqualTo(NOT_YOURS);
        assertThat(alice.mutate("archive(input: {ids: [1, 2]})")).isEqualTo(NOT_YOURS);
    }

    @Test
    void idIsCheckedAsTheMethodGetsItAndNotAsItWasSent() {
        assertThat(alice.mutate("bean(input: {id: -2})")).isEqualTo(NOT_YOURS);
        assertThat(alice.mutate("bean(input: {id: -3})")).isEqualTo("3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"note: {id: %s}", "notes: [{id: 1}, {id: %s}]", "omittable: {id: %s}"})
    void argumentOfTheModelsTypeWithAnotherIdIsNotFound(String argument) {
        assertThat(alice.mutate("save(id: 1, " + argument.formatted(2) + ")")).isEqualTo(NOT_FOUND);
        assertThat(alice.mutate("save(id: 1, " + argument.formatted(99) + ")")).isEqualTo(NOT_FOUND);
        assertThat(alice.mutate("save(id: 1, " + argument.formatted(0) + ")")).isEqualTo("1");
        assertThat(alice.mutate("save(id: 1, " + argument.formatted(1) + ")")).isEqualTo("1");
    }

    @Test
    void writeThatIsDeniedAtTheCommitIsADenial() {
        assertThat(alice.mutate("handOver(id: 1, to: \"bob\")")).isEqualTo(NOT_FOUND);
        assertThat(app.bean(Folders.class).countByOwner("bob")).isZero();
        assertThat(alice.mutate("handOver(id: 1, to: \"alice\")")).isEqualTo("alice");
    }

    @Test
    void subscriptionIsCheckedWhenItBegins() {
        assertThat(alice.subscribe("changes(id: 1)")).containsExactly("first", "second");
        assertThat(bob.subscribe("changes(id: 1)")).containsExactly(NOT_YOURS);
        assertThat(guest.subscribe("changes(id: 1)")).containsExactly(SIGN_IN);
        assertThat(guest.subscribe("changes(id: 4)")).containsExactly(NOT_FOUND);
    }

    @Test
    void denialEndsASubscriptionThatIsUnderWay() {
        assertThat(bob.subscribe("failing")).containsExactly("first", "FORBIDDEN No more.");
        assertThat(guest.subscribe("failing")).containsExactly("first", SIGN_IN);
    }

    @Test
    void currentUserIsTheCaller() {
        assertThat(alice.query("me")).isEqualTo("alice");
        assertThat(bob.query("me")).isEqualTo("bob");
        assertThat(guest.query("me")).isEqualTo(SIGN_IN);
        assertThat(bob.query("maybeMe")).isEqualTo("bob");
        assertThat(guest.query("maybeMe")).isEqualTo("nobody");
        assertThat(bob.query("optionalMe")).isEqualTo("bob");
        assertThat(guest.query("optionalMe")).isEqualTo("nobody");
    }

    @Test
    void userOfAnotherGuardIsAGuestToTheGuardThatWasAsked() {
        assertThat(bob.query("apiMe")).isEqualTo("bob");
        assertThat(alice.query("apiMe")).isEqualTo(SIGN_IN);
        assertThat(bob.query("apiOnly(id: 2)")).isEqualTo("2");
        assertThat(alice.query("apiOnly(id: 1)")).isEqualTo(SIGN_IN);
    }

    @Test
    void anyOtherStatusIsForbiddenWithItsMessageAsItIs() {
        assertThat(bob.query("refuse(status: 409, message: \"100%s {0}\")")).isEqualTo("FORBIDDEN 100%s {0}");
    }

    @Test
    void codeIsTranslatedToTheLanguageOfTheRequest() {
        Caller german = new Caller(bob.client().header("Accept-Language", "de"));

        assertThat(german.query("note(id: 1) { id }")).isEqualTo("FORBIDDEN Nicht deine. note.foreign");
    }

    @Test
    void otherExceptionsAreLeftToSpring() {
        assertThat(bob.query("springsOwn")).isEqualTo("FORBIDDEN Forbidden");
        assertThat(bob.query("broken")).startsWith("INTERNAL_ERROR");
    }

    @Test
    void applicationsHandlersAndResolversComeFirst() {
        assertThat(bob.query("handled")).isEqualTo("BAD_REQUEST by the controller");
        assertThat(bob.query("refuse(status: 403, message: \"resolver\")")).isEqualTo("BAD_REQUEST by the resolver");
        // Spring asks an advice about a batch only in its turn among the resolvers.
        assertThat(bob.query("notes(ids: [2]) { title }")).isEqualTo("BAD_REQUEST by the advice");
    }

    private static GraphQLError badRequest(String message) {
        return GraphqlErrorBuilder.newError()
                .errorType(ErrorType.BAD_REQUEST)
                .message(message)
                .build();
    }

    @Controller
    static class Reads {

        private final Notes notes;
        private final Gate gate;

        Reads(Notes notes, Gate gate, BatchLoaderRegistry loaders) {
            this.notes = notes;
            this.gate = gate;
            loaders.<Note, String>forName("loaded")
                    .registerBatchLoader((all, environment) -> Flux.fromIterable(all)
                            .doOnNext(note -> gate.authorize("view", note))
                            .map(note -> "loaded " + note.getId()));
        }

        @QueryMapping
        @Authorize(value = "view", model = Note.class, id = "id")
        Note note(@Argument long id) {
            return notes.findById(id).orElseThrow();
        }

        @QueryMapping
        List<Note> notes(@Argument List<Long> ids) {
            return notes.findAllById(ids);
        }

        @QueryMapping
        long inCode(@Argument long id) {
            gate.authorize("view", notes.findById(id).orElseThrow());
            return id;
        }

        @QueryMapping
        @Authorize(value = "view", model = Note.class, id = "id", guard = "api")
        long apiOnly(@Argument long id) {
            return id;
        }

        @SchemaMapping
        @Authorize("view")
        String draft(Note note) {
            return "draft " + note.getId();
        }

        @BatchMapping
        @Authorize("view")
        Map<Note, Integer> readers(List<Note> all) {
            return all.stream().collect(Collectors.toMap(note -> note, note -> 1));
        }

        @BatchMapping
        List<String> title(List<Note> all) {
            throw new IllegalArgumentException(new GateDeniedException(Decision.deny()));
        }

        @SchemaMapping
        CompletableFuture<String> loaded(Note note, DataFetchingEnvironment field) {
            return field.<Note, String>getDataLoader("loaded").load(note);
        }

        @SubscriptionMapping
        @Authorize(value = "view", model = Note.class, id = "id")
        Flux<String> changes(@Argument long id) {
            return Flux.just("first", "second");
        }

        @SubscriptionMapping
        Flux<String> failing() {
            return Flux.just("first")
                    .concatWith(Mono.delay(Duration.ofMillis(200))
                            .then(Mono.error(new GateDeniedException(Decision.deny("No more.")))));
        }

        @QueryMapping
        String me(@CurrentUser Person person) {
            return person.getUsername();
        }

        @QueryMapping
        String maybeMe(@CurrentUser @Nullable Person person) {
            return person == null ? "nobody" : person.getUsername();
        }

        @QueryMapping
        String optionalMe(@CurrentUser Optional<Person> person) {
            return person.map(Person::getUsername).orElse("nobody");
        }

        @QueryMapping
        String apiMe(@CurrentUser("api") Person person) {
            return person.getUsername();
        }

        @QueryMapping
        String refuse(@Argument int status, @Argument String message) {
            throw new GateDeniedException(Decision.denyWithStatus(status, message));
        }

        @QueryMapping
        String springsOwn() {
            throw new AccessDeniedException("A detail for the log.");
        }

        @QueryMapping
        String broken() {
            throw new IllegalStateException("A failure that this test provokes.");
        }
    }

    record Rename(Long id, String title) {}

    record Outer(Rename note) {}

    record Archive(List<Long> ids) {}

    static class Unsigned {

        private long id;

        public long getId() {
            return id;
        }

        public void setId(long id) {
            this.id = Math.abs(id);
        }
    }

    @ProjectedPayload
    interface Projection {

        Long getId();
    }

    @Controller
    static class Writes {

        private final Folders folders;

        Writes(Folders folders) {
            this.folders = folders;
        }

        private static <T> T written(T result) {
            WRITES.incrementAndGet();
            return result;
        }

        @MutationMapping
        @Authorize(value = "update", model = Note.class, id = "input.id")
        Long rename(@Argument Rename input) {
            return written(input.id());
        }

        @MutationMapping
        @Authorize(value = "update", model = Note.class, id = "inputs.id")
        int renameAll(@Argument List<Rename> inputs) {
            return written(inputs.size());
        }

        @MutationMapping
        @Authorize(value = "update", model = Note.class, id = "input.note.id")
        Long nested(@Argument("input") Outer outer) {
            return written(outer.note().id());
        }

        @MutationMapping
        @Authorize(value = "update", model = Note.class, id = "input.id")
        long bean(@Argument Unsigned input) {
            return written(input.getId());
        }

        @MutationMapping
        @Authorize(value = "update", model = Note.class, id = "input.note.id")
        Object map(@Argument Map<String, Object> input) {
            return written(((Map<?, ?>) input.get("note")).get("id"));
        }

        @MutationMapping
        @Authorize(value = "update", model = Note.class, id = "input.id")
        Long projected(@Argument Optional<Projection> input) {
            return written(input.orElseThrow().getId());
        }

        @MutationMapping
        @Authorize(value = "update", model = Note.class, id = "all.id")
        Long flat(@Arguments Rename all) {
            return written(all.id());
        }

        @MutationMapping
        @Authorize(value = "update", model = Note.class, id = "id")
        Long omittable(ArgumentValue<Long> id) {
            return written(id.value());
        }

        @MutationMapping
        @Authorize(value = "update", model = Note.class, id = "input.id")
        Long omittableInput(ArgumentValue<Rename> input) {
            return written(input.value().id());
        }

        @MutationMapping
        @Authorize(value = "update", model = Note.class, id = "noteId")
        long aliased(@Argument("noteId") long key) {
            return written(key);
        }

        @MutationMapping
        @Authorize(value = "update", model = Note.class, id = "input.ids")
        int archive(@Argument Archive input) {
            return written(input.ids().size());
        }

        @MutationMapping
        @Authorize(value = "update", model = Note.class, id = "note.id")
        Long overwrite(@Argument Note note) {
            return written(note.getId());
        }

        @MutationMapping
        @Authorize(value = "update", model = Note.class, id = "id")
        long save(@Argument long id, @Argument Note note, @Argument List<Note> notes, ArgumentValue<Note> omittable) {
            return written(id);
        }

        @MutationMapping
        @Transactional
        String handOver(@Argument long id, @Argument String to) {
            folders.findById(id).orElseThrow().setOwner(to);
            return to;
        }
    }

    @Controller
    @Authorize("enter")
    static class Closed {

        @QueryMapping
        String handled() {
            return "in";
        }

        @GraphQlExceptionHandler
        GraphQLError refused(GateDeniedException denied, @CurrentUser Person person) {
            return badRequest("by the controller");
        }
    }

    @ControllerAdvice
    static class Advice {

        @GraphQlExceptionHandler
        GraphQLError invalid(IllegalArgumentException wrapper) {
            return badRequest("by the advice");
        }
    }

    static class Customs {

        @Bean
        GateCustomizer nobodyEnters() {
            return gate -> gate.define("enter", Person.class, person -> false);
        }

        @Bean
        DataFetcherExceptionResolver ownResolver() {
            return DataFetcherExceptionResolver.forSingleError(
                    (thrown, field) -> "resolver".equals(thrown.getMessage()) ? badRequest("by the resolver") : null);
        }

        /** It goes by type, so it would also take a parameter that is meant to be the caller. */
        @Bean
        HandlerMethodArgumentResolver somePerson() {
            return new HandlerMethodArgumentResolver() {
                @Override
                public boolean supportsParameter(MethodParameter parameter) {
                    return parameter.getParameterType() == Person.class;
                }

                @Override
                public Object resolveArgument(MethodParameter parameter, DataFetchingEnvironment field) {
                    return new Person();
                }
            };
        }

        @Bean
        MessageSource messageSource() {
            StaticMessageSource messages = new StaticMessageSource();
            messages.addMessage("note.foreign", Locale.GERMAN, "Nicht deine.");
            return messages;
        }
    }
}
