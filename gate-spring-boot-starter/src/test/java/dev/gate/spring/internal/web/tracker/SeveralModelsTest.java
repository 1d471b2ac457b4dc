package dev.gate.spring.internal.web.tracker;

import static dev.gate.spring.internal.web.tracker.Tracker.JSON;
import static dev.gate.spring.support.Contexts.assertDenied;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.GateBuilder;
import dev.gate.spring.Authorize;
import dev.gate.spring.AuthorizeResource;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.internal.web.tracker.Tracker.Issue;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.SignIn;
import dev.gate.spring.support.TestApp;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@ExtendWith(SignIn.class)
class SeveralModelsTest {

    private static final Issue OWN = new Issue(1L, "alice", "one");
    private static final Issue FOREIGN = new Issue(2L, "bob", "two");

    private static TestApp app;
    private static Client alice;
    private static Closing service;

    @BeforeAll
    static void start() {
        app = Tracker.with(Handlers.class, Resource.class, Closing.class, Merging.class)
                .properties(
                        "gate.routes.bulk.path=/routed/{issue}",
                        "gate.routes.bulk.ability=close",
                        "gate.routes.bulk.id=issue",
                        "gate.routes.bulk.model=" + Issue.class.getName())
                .start();
        Tracker.reset(app);
        alice = Tracker.as(app, "alice");
        service = app.bean(Closing.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/list?ids=",
                "/set?ids=",
                "/array?ids=",
                "/texts?ids=",
                "/optional?ids=",
                "/path/",
                "/resource/",
                "/routed/",
                "/models?issues=",
                "/models/"
            })
    void everyIdIsChecked(String path) {
        assertThat(alice.get(path + "1,3").status()).isEqualTo(200);
        assertThat(alice.get(path + "1,2").status()).isEqualTo(403);
        assertThat(alice.get(path + "2,1").status()).isEqualTo(403);
        for (String ids : List.of("1,99", "1,4", "1,x", "1,,3")) {
            assertThat(alice.get(path + ids).status()).as(ids).isEqualTo(404);
        }
        assertThat(app.client().accept(JSON).get(path + "1,3").status()).isEqualTo(401);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/list?ids=1&ids=2", "/array?ids=1&ids=2", "/models?issues=1&issues=2"})
    void repeatedParameterIsCheckedWhole(String path) {
        assertThat(alice.get(path).status()).isEqualTo(403);
        assertThat(alice.get(path.replace('2', '3')).status()).isEqualTo(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/list", "/list?ids=", "/array?ids=", "/optional", "/models", "/models?issues="})
    void noIdsAre404(String path) {
        assertThat(alice.get(path).status()).isEqualTo(404);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/list?ids=", "/routed/", "/models?issues="})
    void besideAForeignRowAHiddenOneStillLooksLikeAMissingOne(String path) {
        assertThat(alice.get(path + "2,4").status())
                .isEqualTo(alice.get(path + "2,99").status());
    }

    @Test
    void handlerGetsTheModelsInTheOrderOfTheRequest() {
        assertThat(alice.get("/models?issues=3,1").body()).isEqualTo("[3,1]");
    }

    @Test
    void idsMayComeFromTheBody() {
        assertThat(alice.send("POST", "/body", JSON, "[1,3]").status()).isEqualTo(200);
        assertThat(alice.send("POST", "/body", JSON, "[1,2]").status()).isEqualTo(403);
        for (String body : List.of("[]", "[1,null]", "[1,99]")) {
            assertThat(alice.send("POST", "/body", JSON, body).status()).isEqualTo(404);
        }
    }

    @Test
    void idOfAnOpenTypeIsJudgedByWhatItHolds() {
        SignIn.as(Member.ALICE.name());
        service.byAnything(1);
        service.byAnything(List.of(List.of(1L), new long[] {3}));

        assertThat(assertDenied(() -> service.byAnything(List.of(List.of(1L, 2L))))
                        .status())
                .isEqualTo(403);
        for (Object unknown : Arrays.asList(Stream.of(1L, 2L), Map.of(1L, 2L), 1.5, "0 1", "1,3", null)) {
            assertThat(assertDenied(() -> service.byAnything(unknown)).status()).isEqualTo(404);
        }
    }

    @Test
    void eachModelOfACollectionOrAnArrayIsChecked() {
        SignIn.as(Member.ALICE.name());
        service.closeAll(List.of(OWN, OWN));
        service.closeThese(OWN);

        assertDenied(() -> service.closeAll(List.of(OWN, FOREIGN)));
        assertDenied(() -> service.closeAll(Arrays.asList(OWN, null)));
        assertDenied(() -> service.closeThese(OWN, FOREIGN));
        assertThat(assertDenied(() -> service.closeAll(List.of())).status()).isEqualTo(404);
        assertThat(assertDenied(() -> service.closeAll(null)).status()).isEqualTo(404);
    }

    @Test
    void logOfAJobNamesTheCheckWhoseModelIsMissing() {
        assertThatThrownBy(() -> service.byAnything(99))
                .asString()
                .endsWith("\"close\" on Issue, which is missing, and nobody is signed in");
    }

    @Test
    void furtherArgumentsGoToEachCheck() {
        SignIn.as(Member.ALICE.name());
        service.label(Set.of(OWN), "bug");

        assertDenied(() -> service.label(Set.of(OWN), "reserved"));
        assertDenied(() -> service.label(Set.of(OWN, FOREIGN), "bug"));
    }

    @Test
    void ruleThatTakesTheCollectionGetsItWhole() {
        SignIn.as(Member.ALICE.name());
        service.merge(List.of());

        assertDenied(() -> service.merge(List.of(OWN, OWN, OWN)));
    }

    static class Merging implements GateCustomizer {

        @Override
        public void customize(GateBuilder gate) {
            gate.define("merge", Member.class, List.class, (member, issues) -> issues.size() < 3);
        }
    }

    static class Closing {

        @Authorize(value = "close", model = Issue.class, id = "ids")
        void byAnything(Object ids) {}

        @Authorize("close")
        void closeAll(List<? extends Issue> issues) {}

        @Authorize("close")
        void closeThese(Issue... issues) {}

        @Authorize(arg = {"issues", "label"})
        void label(Set<Issue> issues, String label) {}

        @Authorize
        void merge(List<Issue> issues) {}
    }

    @RestController
    static class Handlers {

        @GetMapping("/list")
        @Authorize(value = "close", model = Issue.class, id = "ids")
        void list(@RequestParam List<Long> ids) {}

        @GetMapping("/set")
        @Authorize(value = "close", model = Issue.class, id = "ids")
        void set(@RequestParam Set<Integer> ids) {}

        @GetMapping("/array")
        @Authorize(value = "close", model = Issue.class, id = "ids")
        void array(long[] ids) {}

        @GetMapping("/texts")
        @Authorize(value = "close", model = Issue.class, id = "ids")
        void texts(@RequestParam String[] ids) {}

        @GetMapping("/optional")
        @Authorize(value = "close", model = Issue.class, id = "ids")
        void optional(@RequestParam Optional<List<Long>> ids) {}

        @GetMapping("/path/{ids}")
        @Authorize(value = "close", model = Issue.class, id = "ids")
        void path(@PathVariable List<Long> ids) {}

        @GetMapping("/routed/{ids}")
        void routed(@PathVariable List<Long> ids) {}

        @PostMapping("/body")
        @Authorize(value = "close", model = Issue.class, id = "ids")
        void body(@RequestBody List<Long> ids) {}

        @GetMapping("/models")
        @Authorize("close")
        List<Long> models(@RequestParam List<Issue> issues) {
            return issues.stream().map(Issue::getId).toList();
        }

        @GetMapping("/models/{issues}")
        @Authorize(value = "close", model = Issue.class, id = "issues")
        void modelsInPath(@PathVariable Issue[] issues) {}
    }

    @RestController
    @AuthorizeResource(Issue.class)
    static class Resource {

        @GetMapping("/resource/{id}")
        void close(@PathVariable List<Long> id) {}
    }
}
