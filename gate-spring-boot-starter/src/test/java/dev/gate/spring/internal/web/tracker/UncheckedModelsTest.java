package dev.gate.spring.internal.web.tracker;

import static dev.gate.spring.support.Contexts.assertThatFaultsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.Gate;
import dev.gate.GateBuilder;
import dev.gate.spring.Authorize;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.SkipAuthorization;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.fixture.PostPolicy;
import dev.gate.spring.internal.web.tracker.Tracker.Issue;
import dev.gate.spring.support.Contexts;
import dev.gate.spring.support.TestApp;
import dev.gate.spring.web.FormRequest;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.format.FormatterRegistry;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

class UncheckedModelsTest {

    @Test
    void loadedModelThatNoCheckNamesIsAWarning() {
        assertThatThrownBy(() -> Tracker.with(Comments.class, Closing.class, Forgetful.class, WithAttribute.class)
                        .properties("gate.strict=true")
                        .start())
                .hasMessageContainingAll(
                        "10 start-up failures",
                        "unchecked-model:Forgetful.field.pick.comment",
                        "unchecked-model:Forgetful.surplus.other",
                        "unchecked-model:Forgetful.asksAboutAnother.other",
                        "unchecked-model:Forgetful.restricted.comment",
                        "unchecked-model:Forgetful.second.other",
                        "unchecked-model:Forgetful.optional.other",
                        "unchecked-model:Forgetful.several.others",
                        "unchecked-model:Forgetful.form.issue",
                        "unchecked-model:Forgetful.none.issue",
                        "unchecked-model:WithAttribute.show.other");
    }

    @Test
    void modelThatIsCheckedOrOpenOnPurposeIsNoWarning() {
        try (TestApp app = Tracker.with(Comments.class, Closing.class, Careful.class)
                .properties(
                        "gate.strict=true",
                        "gate.routes.issue.path=/routed/{id}",
                        "gate.routes.issue.ability=close",
                        "gate.routes.issue.id=id",
                        "gate.routes.issue.model=" + Issue.class.getName())
                .start()) {
            Tracker.reset(app);

            assertThat(Tracker.as(app, "alice").get("/both/1/own").status()).isEqualTo(200);
            assertThat(Tracker.as(app, "alice").get("/both/1/foreign").status()).isEqualTo(404);
        }
    }

    @Test
    void inferenceTakesTheSingleModelAndWarnsOfTheCollection() {
        Contexts.with(PostPolicy.class, Merging.class)
                .withPropertyValues("gate.strict=true")
                .run(context -> assertThatFaultsOf(context)
                        .contains("unchecked-model:Merging.merge.others")
                        .doesNotContain("mergeChecked"));
    }

    @Test
    void idsThatGateCannotReadStopStartUp() {
        assertThatThrownBy(() -> Tracker.with(Unreadable.class).start())
                .hasMessageContainingAll(
                        "3 start-up failures", "Unreadable.map", "Unreadable.stream", "Unreadable.wrapper");
    }

    public record Comment(String tenant) {}

    record Pick(String note, Comment comment) {}

    static class Closing {

        @Authorize(value = "close", arg = "issue")
        void close(long reason, Issue issue, Issue duplicate) {}
    }

    record Tag(String name) {}

    record Selection(List<Long> ids) {}

    static class Comments implements GateCustomizer, WebMvcConfigurer {

        @Override
        public void customize(GateBuilder gate) {
            gate.restrict(
                    Comment.class, check -> Condition.where(Comment::tenant).is("own"));
        }

        @Override
        public void addFormatters(FormatterRegistry registry) {
            registry.addConverter(String.class, Comment.class, Comment::new);
            registry.addConverter(String.class, Tag.class, Tag::new);
        }
    }

    record Close() implements FormRequest {

        @Override
        public Decision authorize(Context request) {
            return request.gate().inspect("close", request.route("issue", Issue.class));
        }
    }

    @RestController
    static class Forgetful {

        @Autowired
        Gate gate;

        @Autowired
        Closing closing;

        @GetMapping("/field/{issue}")
        @Authorize("close")
        void field(@PathVariable Issue issue, Pick pick) {}

        @GetMapping("/surplus/{issue}/{other}")
        @Authorize(
                value = "close",
                arg = {"issue", "other"})
        void surplus(@PathVariable Issue issue, @PathVariable Issue other) {}

        @GetMapping("/another/{issue}/{other}")
        void asksAboutAnother(@PathVariable Issue issue, @PathVariable Issue other) {
            gate.authorize("close", issue);
            closing.close(7, issue, other);
        }

        @GetMapping("/restricted/{issue}/{comment}")
        @Authorize(value = "close", arg = "issue")
        void restricted(@PathVariable Issue issue, @PathVariable Comment comment) {}

        @GetMapping("/second/{issue}/{other}")
        @Authorize(value = "close", arg = "issue")
        void second(@PathVariable Issue issue, @PathVariable Issue other) {}

        @GetMapping("/optional/{id}")
        @Authorize(value = "close", model = Issue.class, id = "id")
        void optional(@RequestParam Optional<Issue> other) {}

        @GetMapping("/several/{id}")
        @Authorize(value = "close", model = Issue.class, id = "id")
        void several(@RequestParam List<Issue> others) {}

        @PostMapping("/form/{issue}")
        void form(@ModelAttribute("issue") Issue issue) {}

        @GetMapping("/none/{issue}")
        void none(@PathVariable Issue issue) {}
    }

    @RestController
    static class WithAttribute {

        @ModelAttribute("related")
        Issue related(@PathVariable Issue other) {
            return other;
        }

        @GetMapping("/attribute/{id}/{other}")
        @Authorize(value = "close", model = Issue.class, id = "id")
        void show() {}
    }

    @RestController
    static class Careful {

        @Autowired
        Gate gate;

        @Autowired
        Closing closing;

        @GetMapping("/in-code/{issue}")
        void inCode(@RequestParam long page, @PathVariable Issue issue) {
            gate.authorize("close", issue);
        }

        @GetMapping("/service/{issue}")
        void service(@PathVariable Issue issue) {
            closing.close(7, issue, null);
        }

        @GetMapping("/labelled/{issue}")
        @Authorize(
                value = "label",
                arg = {"issue", "label"})
        void labelled(@PathVariable Issue issue, @RequestParam String label) {}

        @GetMapping("/both/{issue}/{comment}")
        @Authorize(
                value = "close",
                arg = {"issue", "comment"})
        void both(@PathVariable Issue issue, @PathVariable Comment comment) {}

        @GetMapping("/without-rules/{issue}/{tag}")
        @Authorize("close")
        void withoutRules(@PathVariable Issue issue, @PathVariable Tag tag) {}

        @GetMapping("/open/{issue}")
        @SkipAuthorization
        void open(@PathVariable Issue issue) {}

        @GetMapping("/routed/{issue}")
        void routed(@PathVariable Issue issue) {}

        @GetMapping("/expression/{issue}")
        @PreAuthorize("hasPermission(#issue, 'close')")
        void expression(@PathVariable Issue issue) {}

        @PostMapping("/request/{issue}")
        void request(@PathVariable Issue issue, @RequestBody Close close) {}

        @PostMapping("/new")
        void create(@ModelAttribute Issue issue) {}
    }

    static class Merging {

        @Authorize("update")
        void merge(Post target, List<Post> others) {}

        @Authorize("update")
        @Authorize(value = "update", arg = "others")
        void mergeChecked(Post target, List<Post> others) {}
    }

    static class Unreadable {

        @Authorize(value = "close", model = Issue.class, id = "ids")
        void map(Map<Long, String> ids) {}

        @Authorize(value = "close", model = Issue.class, id = "ids")
        void stream(Stream<Long> ids) {}

        @Authorize(value = "close", model = Issue.class, id = "ids")
        void wrapper(Selection ids) {}
    }
}
