package dev.gate.spring.internal.graphql;

import static dev.gate.spring.internal.graphql.Caller.NOT_FOUND;
import static dev.gate.spring.internal.graphql.Caller.NOT_YOURS;
import static dev.gate.spring.internal.graphql.Caller.SIGN_IN;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Gate;
import dev.gate.spring.Authorize;
import dev.gate.spring.guard.CurrentUser;
import dev.gate.spring.guard.Guard;
import dev.gate.spring.guard.Guards;
import dev.gate.spring.internal.graphql.Notebook.Folders;
import dev.gate.spring.internal.graphql.Notebook.Note;
import dev.gate.spring.internal.graphql.Notebook.Notes;
import dev.gate.spring.internal.graphql.Notebook.Person;
import dev.gate.spring.jpa.Unscoped;
import dev.gate.spring.support.SignIn;
import dev.gate.spring.support.TestApp;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.BatchMapping;
import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.data.method.annotation.SchemaMapping;
import org.springframework.graphql.data.method.annotation.SubscriptionMapping;
import org.springframework.graphql.data.method.annotation.support.AnnotatedControllerConfigurer;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.stereotype.Controller;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The application makes its own configurer here, to run a method on an executor as Spring does with virtual threads. */
class OtherThreadsTest {

    private static final String OWN_LOGIN = "X-Own-Login";
    private static final String WAITS = "X-Waits";
    private static final Semaphore WAITING = new Semaphore(0);
    private static final String FIELDS =
            "{ onPublishersThread user apiUser userAtSubscription usersOfBatch visibleFolders }";

    private static volatile CompletableFuture<Event> next;
    private static TestApp app;
    private static Caller alice;
    private static Caller bob;
    private static Caller guest;

    @BeforeAll
    static void start() {
        app = Notebook.start(Fields.class, Threads.class);
        alice = Notebook.bySession(app, "alice");
        bob = Notebook.byToken(app, "bob", "*");
        guest = Notebook.guest(app);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"inCallable(id: %s)", "onExecutor(id: %s)"})
    void checkOnAnExecutorIsForTheCaller(String field) {
        assertThat(alice.query(field.formatted(1))).isEqualTo("1");
        assertThat(bob.query(field.formatted(2))).isEqualTo("2");
        assertThat(bob.query(field.formatted(1))).isEqualTo(NOT_YOURS);
        assertThat(guest.query(field.formatted(1))).isEqualTo(SIGN_IN);
        assertThat(guest.query(field.formatted(4))).isEqualTo(NOT_FOUND);
    }

    @ParameterizedTest
    @ValueSource(strings = {"inCallable(id: 1)", "onExecutor(id: 1)"})
    void tokensAbilitiesHoldOnAnExecutorAlsoUnderALoginOfTheApplications(String field) {
        Caller narrow = Notebook.byToken(app, "alice", "update");
        Caller enough = Notebook.byToken(app, "alice", "view");

        assertThat(narrow.query(field)).startsWith("FORBIDDEN").endsWith("insufficient_scope");
        assertThat(with(OWN_LOGIN, narrow).query(field)).startsWith("FORBIDDEN").endsWith("insufficient_scope");
        assertThat(with(OWN_LOGIN, enough).query(field)).isEqualTo("1");
    }

    @Test
    void threadThatTheApplicationStartsHasNoUser() {
        assertThat(alice.query("inFuture(id: 1)")).isEqualTo(NOT_YOURS);
    }

    @Test
    void fieldsThatGoOnInAnotherUsersRequestAreForTheirCaller() throws Exception {
        assertThat(whileBobPublishes(() -> with(WAITS, alice).query("awaited " + FIELDS)))
                .isEqualTo(fieldsOf("alice", 1));
        assertThat(whileBobPublishes(() -> with(WAITS, guest).query("awaited " + FIELDS)))
                .isEqualTo(fieldsOf("nobody", 0));
    }

    @Test
    void fieldsOfASubscriptionsEventAreForTheSubscriberAndNotThePublisher() throws Exception {
        assertThat(whileBobPublishes(() -> with(WAITS, alice).subscribe("events " + FIELDS)))
                .containsExactly(fieldsOf("alice", 1));
        assertThat(whileBobPublishes(() -> with(WAITS, alice).subscribe("events { secret }")))
                .containsExactly(SIGN_IN);
    }

    @Test
    void gateForTheSubscriberFiltersAStreamOnThePublishersThread() throws Exception {
        assertThat(whileBobPublishes(() -> with(WAITS, alice).subscribe("visibleEvents { user }")))
                .isEmpty();
        assertThat(whileBobPublishes(() -> with(WAITS, bob).subscribe("visibleEvents { user }")))
                .containsExactly("{user=bob}");
    }

    private static String fieldsOf(String user, int folders) {
        return "{onPublishersThread=true, user=%s, apiUser=nobody, userAtSubscription=%s, usersOfBatch=%s and nobody, visibleFolders=%s}"
                .formatted(user, user, user, folders);
    }

    private static <T> T whileBobPublishes(Supplier<T> request) throws Exception {
        next = new CompletableFuture<>();
        CompletableFuture<T> answer = CompletableFuture.supplyAsync(request, new SimpleAsyncTaskExecutor());
        assertThat(WAITING.tryAcquire(30, SECONDS)).isTrue();

        assertThat(bob.mutate("publish")).as("Bob is himself afterwards").isEqualTo("true");
        return answer.get(30, SECONDS);
    }

    private static Caller with(String header, Caller caller) {
        return new Caller(caller.client().header(header, "true"));
    }

    record Event(Thread publisher, long noteId) {}

    @Controller
    static class Fields {

        private final Notes notes;
        private final Folders folders;
        private final Gate gate;
        private final Guards guards;

        Fields(Notes notes, Folders folders, Gate gate, Guards guards) {
            this.notes = notes;
            this.folders = folders;
            this.gate = gate;
            this.guards = guards;
        }

        private static String nameIn(Guard guard) {
            return guard.user(Person.class).map(Person::getUsername).orElse("nobody");
        }

        private long checked(long id) {
            gate.authorize("view", notes.findById(id).orElseThrow());
            return id;
        }

        @QueryMapping
        Callable<Long> inCallable(@Argument long id) {
            return () -> checked(id);
        }

        @QueryMapping
        CompletableFuture<Long> inFuture(@Argument long id) {
            return CompletableFuture.supplyAsync(() -> checked(id), new SimpleAsyncTaskExecutor());
        }

        @QueryMapping
        @Authorize(value = "view", model = Note.class, id = "id")
        long onExecutor(@Argument long id) {
            assertThat(Thread.currentThread().getName()).startsWith("executor");
            return id;
        }

        @QueryMapping
        CompletableFuture<Event> awaited() {
            return next;
        }

        @SubscriptionMapping
        Flux<Event> events() {
            return Mono.fromFuture(next).flux();
        }

        @SubscriptionMapping
        Flux<Event> visibleEvents(@CurrentUser Person person) {
            Gate subscriber = gate.forUser(person);
            return events().filter(event ->
                    subscriber.allows("view", notes.findById(event.noteId()).orElseThrow()));
        }

        @MutationMapping
        @Unscoped
        boolean publish() {
            next.complete(new Event(Thread.currentThread(), 2));
            return nameIn(guards.current()).equals("bob") && folders.count() == 1;
        }

        @SchemaMapping
        boolean onPublishersThread(Event event) {
            return event.publisher().equals(Thread.currentThread());
        }

        @SchemaMapping
        String user(@CurrentUser Optional<Person> person, Event event) {
            return person.map(Person::getUsername).orElse("nobody");
        }

        @SchemaMapping
        String apiUser(@CurrentUser("api") Optional<Person> person, Event event) {
            return person.map(Person::getUsername).orElse("nobody");
        }

        @SchemaMapping
        Mono<String> userAtSubscription(Event event) {
            return Mono.fromSupplier(() -> nameIn(guards.current()));
        }

        @BatchMapping
        List<String> usersOfBatch(List<Event> events) {
            return List.of(nameIn(guards.current()) + " and " + nameIn(guards.guard("api")));
        }

        @SchemaMapping
        long visibleFolders(Event event) {
            return folders.count();
        }

        @SchemaMapping
        @Authorize(value = "view", model = Note.class, id = "event.noteId", guard = "api")
        String secret(Event event) {
            return "of Bob";
        }
    }

    static class Threads {

        @Bean
        AnnotatedControllerConfigurer ownConfigurer() {
            AnnotatedControllerConfigurer configurer = new AnnotatedControllerConfigurer();
            configurer.setExecutor(new SimpleAsyncTaskExecutor("executor"));
            configurer.setBlockingMethodPredicate(
                    handler -> handler.getMethod().getName().equals("onExecutor"));
            return configurer;
        }

        @Bean
        Filter byHeaders() {
            return (request, response, chain) -> {
                HttpServletRequest http = (HttpServletRequest) request;
                if (http.getHeader(OWN_LOGIN) != null) {
                    SignIn.as(SecurityContextHolder.getContext()
                            .getAuthentication()
                            .getPrincipal());
                }
                chain.doFilter(request, response);
                if (http.getHeader(WAITS) != null && request.isAsyncStarted()) {
                    WAITING.release();
                }
            };
        }
    }
}
