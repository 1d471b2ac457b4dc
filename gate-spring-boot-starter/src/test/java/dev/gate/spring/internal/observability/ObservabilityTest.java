package dev.gate.spring.internal.observability;

import static dev.gate.spring.fixture.Member.ALICE;
import static dev.gate.spring.fixture.Member.BOB;
import static dev.gate.spring.support.Contexts.assertDenied;
import static org.assertj.core.api.Assertions.assertThat;

import com.jayway.jsonpath.DocumentContext;
import com.jayway.jsonpath.JsonPath;
import dev.gate.Decision;
import dev.gate.Gate;
import dev.gate.GateEvaluated;
import dev.gate.spring.Authorize;
import dev.gate.spring.GateDeniedException;
import dev.gate.spring.SkipAuthorization;
import dev.gate.spring.autoconfigure.GateObservabilityAutoConfiguration;
import dev.gate.spring.fixture.Logins;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.fixture.PostPolicy;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.Contexts;
import dev.gate.spring.support.SignIn;
import dev.gate.spring.support.TestApp;
import dev.gate.spring.web.FormRequest;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.slf4j.bridge.SLF4JBridgeHandler;
import org.springframework.boot.actuate.audit.AuditEvent;
import org.springframework.boot.actuate.audit.AuditEventRepository;
import org.springframework.boot.actuate.audit.InMemoryAuditEventRepository;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.event.EventListener;
import org.springframework.security.authorization.AuthorizationEventPublisher;
import org.springframework.security.authorization.SpringAuthorizationEventPublisher;
import org.springframework.security.authorization.event.AuthorizationDeniedEvent;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@ExtendWith({SignIn.class, OutputCaptureExtension.class})
class ObservabilityTest {

    private static final String KEY = "a-key-that-no-endpoint-may-ever-show";

    private static TestApp app;

    @BeforeAll
    static void start() {
        app = site().properties(
                        "gate.key=" + KEY,
                        "gate.publish-events=true",
                        "gate.routes.editing.path=/posts/{post}/edit",
                        "gate.routes.editing.ability=view-any",
                        "gate.routes.editing.model=" + Post.class.getName(),
                        "management.endpoints.web.exposure.include=gate")
                .start();
    }

    private static TestApp.Builder site() {
        return TestApp.of(
                Logins.class, PostPolicy.class, Posts.class, Watchers.class, InMemoryAuditEventRepository.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @BeforeEach
    void forget() {
        app.bean(Watchers.class).evaluated.clear();
        app.bean(Watchers.class).denied.clear();
        app.bean(InMemoryAuditEventRepository.class).setCapacity(100);
    }

    private static Client as(String name) {
        return app.client().basic(name, Logins.PASSWORD);
    }

    private static List<String> audited() {
        return app.bean(AuditEventRepository.class).find(null, null, "AUTHORIZATION_FAILURE").stream()
                .map(AuditEvent::getPrincipal)
                .toList();
    }

    @Test
    void denialIsExplainedAtDebugLevelOnlyAndNeverToTheClient(CapturedOutput log) {
        // Boot 3 takes the JDK's loggers off its own log when any application closes, such as another test's.
        if (!SLF4JBridgeHandler.isInstalled()) {
            SLF4JBridgeHandler.install();
        }
        assertThat(as("bob").get("/posts/alice/edit").status()).isEqualTo(403);
        assertThat(log.getAll()).doesNotContain("PostPolicy.update");

        LoggingSystem logging = app.bean(LoggingSystem.class);
        logging.setLogLevel("dev.gate", LogLevel.DEBUG);
        try {
            assertThat(as("alice").get("/posts/alice/edit").status()).isEqualTo(200);
            assertThat(log.getAll()).doesNotContain("PostPolicy.update");

            assertThat(as("bob").get("/posts/alice/edit").body())
                    .contains(PostPolicy.NOT_YOURS)
                    .doesNotContain("PostPolicy");
            assertThat(log.getAll())
                    .contains("\"update\" on Post for Member", "1. PostPolicy.update(Member, Post): denied (403)");
            assertThat(new GateDeniedException(Decision.deny()).getStackTrace()).isNotEmpty();
        } finally {
            logging.setLogLevel("dev.gate", null);
        }
        assertThat(new GateDeniedException(Decision.deny()).getStackTrace()).isEmpty();
    }

    @Test
    void decisionsAreApplicationEventsOnRequest() {
        app.bean(Gate.class).forUser(ALICE).allows("update", Post.BY_ALICE);
        app.bean(Gate.class).forUser(BOB).allows("update", Post.BY_ALICE);

        assertThat(app.bean(Watchers.class).evaluated)
                .extracting(event -> event.decision().status())
                .containsExactly(200, 403);
    }

    @Test
    void byDefaultThereAreNoEventsAndTheEndpointIsNotExposed() {
        try (TestApp plain = site().start()) {
            plain.bean(Gate.class).forUser(BOB).allows("update", Post.BY_ALICE);

            assertThat(plain.bean(Watchers.class).evaluated).isEmpty();
            assertThat(plain.client()
                            .basic("root", Logins.PASSWORD)
                            .get("/actuator/gate")
                            .status())
                    .isEqualTo(404);
        }
    }

    @Test
    void eachDenialThatStopsARequestIsInTheAuditLogOnce() {
        as("alice").get("/posts/alice/edit");
        as("bob").get("/posts/alice/edit");
        as("alice").get("/posts/bob/ad-hoc");
        as("root").postForm("/forms", Map.of("title", "x"));
        app.client().get("/posts/alice/edit");

        assertThat(audited()).containsExactly("bob", "alice", "root", "anonymousUser");
        assertThat(app.bean(Watchers.class).denied.get(0).getObject()).isEqualTo("\"update\" on Post");
    }

    @Test
    void merelyAskingIsNotAudited() {
        SignIn.as("bob");

        assertThat(app.bean(Gate.class).allows("update", Post.BY_ALICE)).isFalse();
        assertThat(audited()).isEmpty();
    }

    @Test
    void denialForAnotherUserIsNotPutDownToTheCurrentOne() {
        SignIn.as("alice");

        assertDenied(
                () -> app.bean(Gate.class).forUser(SignIn.authentication("bob")).authorize("update", Post.BY_ALICE));
        assertThat(audited()).containsExactly("bob");
    }

    @Test
    void applicationsOwnPublisherGetsTheDenial() {
        List<Object> published = new ArrayList<>();
        Contexts.with(PostPolicy.class)
                .withBean(
                        AuthorizationEventPublisher.class, () -> new SpringAuthorizationEventPublisher(published::add))
                .run(context -> {
                    assertDenied(() -> context.getBean(Gate.class).authorize("update", Post.BY_ALICE));
                    assertThat(published).singleElement().isInstanceOf(AuthorizationDeniedEvent.class);
                });
    }

    @Test
    void checksAreCountedUnderBoundedTags() {
        Contexts.with(PostPolicy.class)
                .withConfiguration(AutoConfigurations.of(GateObservabilityAutoConfiguration.class))
                .withBean(SimpleMeterRegistry.class)
                .run(context -> {
                    Gate gate = context.getBean(Gate.class);
                    SignIn.as(ALICE);
                    gate.allows("update", Post.BY_ALICE);
                    gate.allows("update", Post.BY_ALICE);
                    gate.allows("update", Post.BY_BOB);
                    gate.forUser(BOB).allows("view-any", Post.class);
                    IntStream.range(0, 50).forEach(i -> gate.allows("made-up-" + i));

                    Map<String, Double> counts =
                            context.getBean(MeterRegistry.class).find("gate.checks").counters().stream()
                                    .filter(counter -> counter.count() > 0)
                                    .collect(Collectors.toMap(
                                            counter -> Stream.of("ability", "guard", "outcome")
                                                    .map(counter.getId()::getTag)
                                                    .collect(Collectors.joining(" ")),
                                            Counter::count));
                    assertThat(counts)
                            .isEqualTo(Map.of(
                                    "update context allowed",
                                    2.0,
                                    "update context denied",
                                    1.0,
                                    "viewAny (none) allowed",
                                    1.0,
                                    "(unknown) context denied",
                                    50.0));
                });
    }

    @Test
    void bootsSwitchForTheMeterEndsTheCounting() {
        Contexts.with(PostPolicy.class)
                .withConfiguration(AutoConfigurations.of(GateObservabilityAutoConfiguration.class))
                .withBean(SimpleMeterRegistry.class)
                .withPropertyValues("management.metrics.enable.gate=false")
                .run(context -> {
                    context.getBean(Gate.class).allows("update", Post.BY_ALICE);

                    assertThat(context.getBean(MeterRegistry.class).getMeters()).isEmpty();
                });
    }

    @Test
    void endpointListsRulesGuardsAndTheChecksOfEachHandler() {
        String body = as("root").get("/actuator/gate").body();
        DocumentContext report = JsonPath.parse(body);
        Map<Object, Map<String, Object>> handlers = report.<List<Map<String, Object>>>read("handlers").stream()
                .collect(Collectors.toMap(handler -> handler.get("handler"), handler -> handler, (one, other) -> one));

        assertThat(report.<List<String>>read("rules..declaredAt")).contains("PostPolicy.update(Member, Post)");
        assertThat(report.<List<String>>read("guards..name")).containsExactly("context");
        assertThat(handlers.get("Posts.edit(..)"))
                .containsEntry("checks", List.of("gate.routes.editing: view-any", "@Authorize: update"));
        assertThat(handlers.get("Posts.send(..)")).containsEntry("checks", List.of("FormRequest Closed"));
        assertThat(handlers.get("Posts.adHoc(..)"))
                .containsEntry("checks", List.of())
                .containsEntry("skipsAuthorization", true);
        assertThat(body).doesNotContain(KEY);
        assertThat(as("root")
                        .send("POST", "/actuator/gate", "application/json", "{}")
                        .status())
                .isEqualTo(405);
    }

    record Closed(String title) implements FormRequest {

        @Override
        public Decision authorize(FormRequest.Context request) {
            return Decision.deny();
        }
    }

    @RestController
    static class Posts {

        private final Gate gate;

        Posts(Gate gate) {
            this.gate = gate;
        }

        @Authorize
        @GetMapping("/posts/{post}/edit")
        String edit(@PathVariable Post post) {
            return "form";
        }

        @SkipAuthorization
        @GetMapping("/posts/{post}/ad-hoc")
        void adHoc(@PathVariable Post post) {
            gate.authorize("update", post);
        }

        @PostMapping("/forms")
        void send(Closed form) {}
    }

    static class Watchers {

        final List<GateEvaluated> evaluated = new CopyOnWriteArrayList<>();
        final List<AuthorizationDeniedEvent<?>> denied = new CopyOnWriteArrayList<>();

        @EventListener
        void on(GateEvaluated event) {
            evaluated.add(event);
        }

        @EventListener
        void on(AuthorizationDeniedEvent<?> event) {
            denied.add(event);
        }
    }
}
