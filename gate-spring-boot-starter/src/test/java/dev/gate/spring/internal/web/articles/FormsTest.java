package dev.gate.spring.internal.web.articles;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Decision;
import dev.gate.GateBuilder;
import dev.gate.spring.Authorize;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.GateDeniedException;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.fixture.PostPolicy;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.Client.Response;
import dev.gate.spring.support.TestApp;
import dev.gate.spring.web.FormRequest;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.validation.Valid;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.NotBlank;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.Ordered;
import org.springframework.http.ResponseEntity;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerMapping;
import org.thymeleaf.context.Context;

/** The session stays open for the whole request, so whatever is bound to an entity is written at the next commit. */
class FormsTest {
    private static final String JSON = ArticleSite.JSON;
    private static final String FORM = ArticleSite.FORM;
    private static TestApp app;
    private static Client alice;
    private static Client bob;

    @BeforeAll
    static void start() {
        app = ArticleSite.start(
                true,
                Requests.class,
                Prepared.class,
                Unbound.class,
                Saving.class,
                Flushing.class,
                BareMapping.class,
                Audited.class,
                Drafts.class,
                PostPolicy.class);
        alice = ArticleSite.as(app, "alice");
        bob = ArticleSite.as(app, "bob");
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @BeforeEach
    void reset() {
        ArticleSite.reset(app);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/prepared/1", "/unbound/1"})
    void checkComesBeforeAModelAttributeMethodBindsTheEntity(String path) {
        assertThat(bob.send("POST", path, FORM, "title=taken&author=bob").status())
                .isEqualTo(403);
        assertThat(stored()).isEqualTo("alice first");

        assertThat(alice.send("POST", path, FORM, "title=second").status()).isEqualTo(200);
        assertThat(stored()).isEqualTo("alice second");
    }

    private static String stored() {
        Article article = app.bean(Articles.class).findById(1L).orElseThrow();
        return article.getAuthor() + " " + article.getTitle();
    }

    @Test
    void jsonRequestIsCheckedOnceAndSharesItsModelWithTheHandler() {
        assertThat(alice.send("POST", "/json/1", JSON, "{\"title\":\"new\",\"rank\":1}")
                        .body())
                .isEqualTo("the checked one");
        assertThat(app.bean(Journal.class).loads).hasValue(1);
    }

    @ParameterizedTest
    @CsvSource({"bob, 1, new, 403", "bob, 1, '', 403", "alice, 1, '', 400", "alice, 99, '', 404", "alice, x, new, 404"})
    void jsonRequestIsCheckedBeforeValidation(String member, String id, String title, int status) {
        assertThat(ArticleSite.as(app, member)
                        .send("POST", "/json/" + id, JSON, "{\"title\":\"" + title + "\",\"rank\":1}")
                        .status())
                .isEqualTo(status);
    }

    @Test
    void guestMeetsTheEntryPoint() {
        assertThat(app.client()
                        .accept(JSON)
                        .send("POST", "/record/1", FORM, "title=")
                        .status())
                .isEqualTo(401);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "null", "{\"title\":", "[]"})
    void jsonThatMakesNoRequestObjectNeverReachesTheHandler(String body) {
        assertThat(bob.send("POST", "/json/1", JSON, body).status()).isEqualTo(400);
    }

    @ParameterizedTest
    @CsvSource({"/record/1, 400", "/bean/1, 400", "/record-errors/1, 200", "/bean-errors/1, 200"})
    void formIsCheckedBeforeValidationAndBindingErrors(String path, int forOwner) {
        for (String invalid : List.of("title=&rank=1", "title=new&rank=many")) {
            assertThat(bob.send("POST", path, FORM, invalid).status())
                    .as(invalid)
                    .isEqualTo(403);
            Response own = alice.send("POST", path, FORM, invalid);
            assertThat(own.status()).as(invalid).isEqualTo(forOwner);
            assertThat(own.body()).contains(forOwner == 200 ? "1 errors" : "Bad Request");
        }
        assertThat(bob.send("POST", path, FORM, "title=new&rank=1").status()).isEqualTo(403);
        app.bean(Journal.class).clear();
        assertThat(alice.send("POST", path, FORM, "title=new&rank=1").status()).isEqualTo(200);
        assertThat(app.bean(Journal.class).checked).hasSize(1);
    }

    @Test
    void requestWithoutValidIsStillChecked() {
        assertThat(bob.send("POST", "/unvalidated/1", FORM, "rank=1").status()).isEqualTo(403);
        assertThat(alice.send("POST", "/unvalidated/1", FORM, "rank=1").status())
                .isEqualTo(200);
    }

    @Test
    void checkSeesTheBoundFieldsAndTheUserAndANullAnswerDenies() {
        assertThat(alice.send("POST", "/signed/7", FORM, "name=alice").status()).isEqualTo(200);
        assertThat(alice.send("POST", "/signed/8", FORM, "name=alice").status()).isEqualTo(409);
        assertThat(alice.send("POST", "/signed/7", FORM, "name=bob").status()).isEqualTo(403);
    }

    @Test
    void formThatCannotBeConstructedNeverReachesAHandlerThatTakesItsErrors() {
        assertThat(alice.send("POST", "/strict", FORM, "rank=many").status()).isEqualTo(400);
        assertThat(alice.send("POST", "/strict", FORM, "rank=1").status()).isEqualTo(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/save-json/", "/save-json-beside/"})
    void bodyCannotNameAnotherRowThanTheCheckedOne(String path) {
        String body = "{\"id\":%d,\"author\":\"bob\",\"title\":\"taken\"}";
        assertThat(bob.send("POST", path + 2, JSON, body.formatted(1)).status()).isEqualTo(404);
        assertThat(stored()).isEqualTo("alice first");

        assertThat(bob.send("POST", path + 2, JSON, body.formatted(2)).status()).isEqualTo(200);
        assertThat(bob.send("POST", path + 2, JSON, body.formatted(77)).status())
                .isEqualTo(200);
        app.bean(Articles.class).deleteById(77L);
    }

    @ParameterizedTest
    @CsvSource({"/save-form/2, id", "/save-form-beside/2, id", "/save-form-beside/2, article", "/save-fields/2, id"})
    void formCannotNameAnotherRowThanTheCheckedOne(String path, String field) {
        String fields = "author=bob&title=taken&" + field;
        assertThat(bob.send("POST", path, FORM, fields + "=1").status()).isEqualTo(404);
        assertThat(stored()).isEqualTo("alice first");

        assertThat(bob.send("POST", path, FORM, fields + "=2").status()).isEqualTo(200);
    }

    @ParameterizedTest
    @CsvSource({"/bound-before-request/1, 500", "/bound-before-check/1, 500", "/named-before-request/1?draft=1, 404"})
    void storedModelIsNeverBoundAheadOfItsCheck(String path, int status) {
        assertThat(bob.send("POST", path, FORM, "author=bob&title=taken&rank=1").status())
                .isEqualTo(status);
        assertThat(stored()).isEqualTo("alice first");
    }

    record Fields(Long id, String title) {}

    @RestController
    static class Saving {
        private final Articles articles;

        Saving(Articles articles) {
            this.articles = articles;
        }

        @PostMapping("/save-json/{id}")
        @Authorize(value = "update", model = Article.class, id = "id")
        void json(@RequestBody Article article) {
            articles.save(article);
        }

        @PostMapping("/save-json-beside/{stored}")
        @Authorize("update")
        void jsonBeside(@PathVariable Article stored, @RequestBody Article article) {
            articles.save(article);
        }

        @PostMapping("/save-form/{id}")
        @Authorize(value = "update", model = Article.class, id = "id")
        void form(@ModelAttribute Article article) {
            articles.save(article);
        }

        @PostMapping("/save-form-beside/{stored}")
        @Authorize("update")
        void formBeside(@PathVariable Article stored, @ModelAttribute Article article) {
            articles.save(article);
        }

        @PostMapping("/save-fields/{id}")
        @Authorize(value = "update", model = Article.class, id = "id")
        void fields(Fields fields) {
            articles.findById(fields.id()).orElseThrow().setTitle(fields.title());
            articles.flush();
        }

        @PostMapping("/bound-before-request/{article}")
        void beforeRequest(Article article, Update update) {}

        @PostMapping("/named-before-request/{article}")
        void namedBeforeRequest(@ModelAttribute("draft") Article draft, Update update) {}

        @PostMapping("/bound-before-check/{article}")
        @Authorize(
                value = "replace",
                arg = {"stored", "form"})
        void beforeCheck(@PathVariable("article") Article stored, @ModelAttribute Article form) {}
    }

    record Update(@NotBlank String title, int rank) implements FormRequest {
        @Override
        public Decision authorize(Context request) {
            return request.gate().inspect("update", request.route("article", Article.class));
        }
    }

    public static class UpdateBean implements FormRequest {
        @NotBlank
        private String title;

        private int rank;

        public String getTitle() {
            return title;
        }

        public void setTitle(String title) {
            this.title = title;
        }

        public int getRank() {
            return rank;
        }

        public void setRank(int rank) {
            this.rank = rank;
        }

        @Override
        public Decision authorize(Context request) {
            return request.gate().inspect("update", request.route("article", Article.class));
        }
    }

    record Signed(String name) implements FormRequest {
        @Override
        public Decision authorize(Context request) {
            if (request.route("version", int.class) != 7) {
                return Decision.denyWithStatus(409, "Reload.");
            }
            return request.user(Member.class)
                    .filter(member -> member.name().equals(name))
                    .map(member -> Decision.allow())
                    .orElse(null);
        }
    }

    record Strict(Integer rank) implements FormRequest {
        Strict {
            Objects.requireNonNull(rank);
        }

        @Override
        public Decision authorize(Context request) {
            return Decision.allow();
        }
    }

    @RestController
    static class Requests {
        @PostMapping("/json/{article}")
        String json(@Valid @RequestBody Update update, @PathVariable Article article) {
            return app.bean(Journal.class).compare(article);
        }

        @PostMapping("/record/{article}")
        void asRecord(@Valid Update update) {}

        @PostMapping("/bean/{article}")
        void asBean(@Valid @ModelAttribute UpdateBean update) {}

        @PostMapping("/record-errors/{article}")
        String recordErrors(@Valid Update update, BindingResult errors) {
            return errors.getErrorCount() + " errors";
        }

        @PostMapping("/bean-errors/{article}")
        String beanErrors(@Valid UpdateBean update, BindingResult errors) {
            return errors.getErrorCount() + " errors";
        }

        @PostMapping("/unvalidated/{article}")
        void unvalidated(Update update) {}

        @PostMapping("/signed/{version}")
        void signed(Signed signed) {}

        @PostMapping("/strict")
        void strict(Strict strict, BindingResult errors) {}
    }

    @RestController
    static class Prepared {
        private final Articles articles;

        Prepared(Articles articles) {
            this.articles = articles;
        }

        @ModelAttribute("article")
        Article load(@PathVariable long id) {
            return articles.findById(id).orElseThrow();
        }

        @ModelAttribute
        void bind(@ModelAttribute("article") Article article) {
            articles.flush();
        }

        @PostMapping("/prepared/{id}")
        @Authorize(value = "update", model = Article.class, id = "id")
        void update() {}
    }

    @RestController
    static class Unbound {
        private final Articles articles;

        Unbound(Articles articles) {
            this.articles = articles;
        }

        @ModelAttribute
        void bind(@ModelAttribute("article") Article article) {
            articles.flush();
        }

        @PostMapping("/unbound/{article}")
        @Authorize(value = "update", arg = "article")
        void update(@ModelAttribute(name = "article", binding = false) Article article) {}
    }

    /** Commits after a denial too, as an audit log would. */
    static class Flushing implements GateCustomizer {
        @Override
        public void customize(GateBuilder gate) {
            gate.listener(event -> app.bean(Articles.class).flush());
        }
    }

    @Test
    void requestIsCheckedUnderAHandlerMappingThatRunsNoInterceptors() {
        assertThat(alice.send("POST", "/bare", FORM, "name=alice").body()).isEqualTo("alice");
        assertThat(bob.send("POST", "/bare", FORM, "name=alice").status()).isEqualTo(403);
    }

    record Own(String name) implements FormRequest {

        @Override
        public Decision authorize(Context request) {
            return Decision.of(request.user(Member.class).orElseThrow().name().equals(name));
        }
    }

    static class BareMapping implements HandlerMapping, Ordered {

        @Override
        public HandlerExecutionChain getHandler(HttpServletRequest request) throws NoSuchMethodException {
            return request.getRequestURI().equals("/bare")
                    ? new HandlerExecutionChain(new HandlerMethod(this, "handle", Own.class))
                    : null;
        }

        @ResponseBody
        public String handle(Own own) {
            return own.name();
        }

        @Override
        public int getOrder() {
            return HIGHEST_PRECEDENCE;
        }
    }

    @Test
    void formThatStartsFromAnotherRowIsRefusedBeforeItWritesToIt() {
        assertThat(bob.send("POST", "/audited/2", FORM, "article=1&author=bob&title=taken")
                        .status())
                .isEqualTo(404);

        assertThat(stored()).isEqualTo("alice first");
    }

    @Test
    void formCannotStartFromAnotherModelThatAConverterLoads() {
        assertThat(bob.send("POST", "/converted/bob", FORM, "post=alice").status())
                .isEqualTo(404);
        assertThat(bob.send("POST", "/converted/bob", FORM, "post=bob").body()).isEqualTo("bob");
    }

    @Test
    void formOfAnotherTypeMayHaveAParameterOfItsOwnName() {
        assertThat(bob.send("POST", "/save-fields/2", FORM, "title=mine&fields=all")
                        .status())
                .isEqualTo(200);
    }

    /** Commits while it answers a denial. */
    @RestController
    static class Audited {

        @PostMapping("/audited/{stored}")
        @Authorize("update")
        void update(@PathVariable Article stored, @ModelAttribute Article article) {}

        @PostMapping("/converted/{id}")
        @Authorize(value = "update", model = Post.class, id = "id")
        String converted(@ModelAttribute Post post) {
            return post.author();
        }

        @ExceptionHandler
        ResponseEntity<Void> refuse(GateDeniedException denied) {
            app.bean(Articles.class).flush();
            return ResponseEntity.status(denied.decision().status()).build();
        }
    }

    @Test
    void storedModelThatAModelAttributeMethodSuppliesIsNotBoundAheadOfTheRequestsCheck() {
        assertThat(bob.send("POST", "/drafts/1?stored=true", FORM, "author=bob&title=taken&rank=1")
                        .status())
                .isEqualTo(500);
        assertThat(stored()).isEqualTo("alice first");

        assertThat(alice.send("POST", "/drafts/1?stored=false", FORM, "title=new&rank=1")
                        .status())
                .isEqualTo(200);
    }

    @Test
    void noValidatorRunsForAStranger() {
        assertThat(bob.send("POST", "/drafts/1/costly?stored=false", FORM, "rank=1")
                        .status())
                .isEqualTo(403);
        assertThat(alice.send("POST", "/drafts/1/costly?stored=false", FORM, "rank=1")
                        .status())
                .isEqualTo(500);
    }

    record Costly(int rank) implements FormRequest {

        @AssertTrue
        @SuppressWarnings("DoNotCallSuggester") // Only the validator calls it.
        boolean isUnique() {
            throw new IllegalStateException("The validator ran.");
        }

        @Override
        public Decision authorize(Context request) {
            return request.gate().inspect("update", request.route("article", Article.class));
        }
    }

    @RestController
    static class Drafts {

        @ModelAttribute("draft")
        Article draft(@RequestParam boolean stored) {
            return stored ? app.bean(Articles.class).findById(1L).orElseThrow() : new Article();
        }

        @PostMapping("/drafts/{article}")
        void update(@ModelAttribute("draft") Article draft, Update update) {}

        @PostMapping("/drafts/{article}/costly")
        void costly(@Valid Costly costly) {}
    }
}
