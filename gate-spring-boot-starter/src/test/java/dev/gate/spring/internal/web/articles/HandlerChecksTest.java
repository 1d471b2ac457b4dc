package dev.gate.spring.internal.web.articles;

import static dev.gate.spring.support.Contexts.assertDenied;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.Authorize;
import dev.gate.spring.AuthorizeResource;
import dev.gate.spring.SkipAuthorization;
import dev.gate.spring.internal.authorize.MethodChecks;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.Client.Response;
import dev.gate.spring.support.SignIn;
import dev.gate.spring.support.TestApp;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.aopalliance.intercept.MethodInterceptor;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.Advisor;
import org.springframework.aop.support.NameMatchMethodPointcutAdvisor;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Role;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody;

@ExtendWith(SignIn.class)
class HandlerChecksTest {
    private static final String JSON = ArticleSite.JSON;
    private static final String FORM = ArticleSite.FORM;
    private static TestApp app;
    private static Journal journal;
    private static Client alice;
    private static Client bob;

    @BeforeAll
    static void start() {
        app = ArticleSite.start(
                false,
                Handlers.class,
                Resource.class,
                Partial.class,
                Editor.class,
                Impersonating.class,
                Swapping.class,
                Again.class,
                Leftovers.class);
        journal = app.bean(Journal.class);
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
    @ValueSource(strings = {"/by-id/1", "/by-model/1", "/body-first/1", "/by-query?id=1", "/resource/1"})
    void strangerWithInvalidBodyGets403NotFieldErrors(String path) {
        for (String body : List.of("{\"title\":\"\"}", "{\"title\":", "")) {
            Response refused = bob.send("PUT", path, JSON, body);
            assertThat(refused.status()).isEqualTo(403);
            assertThat(refused.body()).doesNotContain("must not be blank", "errors");
            assertThat(alice.send("PUT", path, JSON, body).status()).isEqualTo(400);
            assertThat(app.client().accept(JSON).send("PUT", path, JSON, body).status())
                    .isEqualTo(401);
        }
        assertThat(bob.send("PUT", path, "text/csv", "a,b").status()).isEqualTo(403);
        assertThat(alice.send("PUT", path, JSON, "{\"title\":\"new\"}").status())
                .isEqualTo(200);
    }

    @Test
    void checkComesBeforeAnotherParametersConversionAndValidation() {
        for (String path : List.of("/paged/1?page=x", "/paged/1?page=0", "/paged/1")) {
            assertThat(bob.get(path).status()).isEqualTo(403);
            assertThat(alice.get(path).status()).isEqualTo(400);
        }
    }

    @Test
    void checkThatTakesTheBodyRunsOnceAndBeforeValidation() {
        assertThat(alice.send("PUT", "/retitle/1", JSON, "{\"title\":\"new\"}").body())
                .isEqualTo("new");
        assertThat(journal.checked).hasSize(1);
        assertThat(alice.send("PUT", "/retitle/1", JSON, "{\"title\":\"reserved\"}")
                        .status())
                .isEqualTo(403);
        assertThat(alice.send("PUT", "/retitle/1", JSON, "{\"title\":\"\"}").status())
                .isEqualTo(400);
        assertThat(bob.send("PUT", "/retitle/1", JSON, "{\"title\":\"\"}").status())
                .isEqualTo(403);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/by-id/",
                "/by-model/",
                "/by-query?id=",
                "/by-query-model?article=",
                "/optional?article=",
                "/uri-only/",
                "/resource/"
            })
    void idThatNamesNoRowLooksLikeAHiddenModel(String path) {
        for (Client client :
                List.of(bob, bob.accept("text/html"), app.client(), app.client().accept("text/html"))) {
            Response hidden = client.get(path + "3");
            assertThat(hidden.status()).isEqualTo(404);
            for (String id : List.of("99", "-1", "abc", "1.5", "99999999999999999999999", "%20", "%E2%82%AC")) {
                Response missing = client.get(path + id);
                assertThat(missing.status()).as(id).isEqualTo(404);
                assertThat(missing.body()).isEqualTo(hidden.body());
                assertThat(missing.header("Content-Type")).isEqualTo(hidden.header("Content-Type"));
            }
        }
        assertThat(alice.get(path + "3").status()).isEqualTo(200);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/by-query?id=",
                "/by-query",
                "/by-query-model?article=",
                "/by-query-model",
                "/by-query-model?article=1&article=2",
                "/unchecked/99",
                "/unchecked/x"
            })
    void emptyAbsentOrUnknownIdIs404(String path) {
        Response response = alice.get(path);
        assertThat(response.status()).isEqualTo(404);
        assertThat(response.body()).isEqualTo(bob.get("/by-id/3").body());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/by-id/1",
                "/by-model/1",
                "/by-query-model?article=1",
                "/id-and-model/1",
                "/unbound/1",
                "/resource/1",
                "/callable/1",
                "/future/1",
                "/stream/1"
            })
    void handlerGetsTheCheckedInstanceAfterOneLoadAndOneCheck(String path) {
        Response response = alice.get(path);
        assertThat(response.status()).isEqualTo(200);
        assertThat(response.body()).isEqualTo("the checked one");
        assertThat(journal.loads).hasValue(1);
        assertThat(journal.checked).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/callable/1", "/future/1", "/stream/1"})
    void asynchronousHandlerRefusesAStranger(String path) {
        assertThat(bob.get(path).status()).isEqualTo(403);
        assertThat(journal.checked).hasSize(1);
    }

    @Test
    void clientCannotWriteToTheCheckedInstance() {
        assertThat(alice.get("/author/1?author=bob&id=2&article=2").body()).isEqualTo("alice");
    }

    @Test
    void formCannotBeStartedFromARowThatWasNotChecked() {
        assertThat(bob.send("POST", "/form/2", FORM, "title=taken&article=1").status())
                .isEqualTo(404);
        assertThat(bob.send("POST", "/form/2", FORM, "title=mine&article=2").body())
                .isEqualTo("2 mine");
        assertThat(bob.send("POST", "/form/2", FORM, "title=mine").body()).isEqualTo("2 mine");
        assertThat(bob.send("POST", "/form/1", FORM, "title=&author=bob").status())
                .isEqualTo(403);
    }

    @Test
    void handlerThatForwardsIsCheckedAndSoIsTheNext() {
        assertThat(alice.get("/forward/1/1").status()).isEqualTo(200);
        assertThat(alice.get("/forward/1/2").status()).isEqualTo(403);
        assertThat(alice.get("/forward/2/1").status()).isEqualTo(403);
    }

    @Test
    void serviceMethodLoadsItsModelById() {
        Editor editor = app.bean(Editor.class);
        SignIn.as("alice");
        assertThat(editor.touch(1L)).isEqualTo("touched");
        assertThat(assertDenied(() -> editor.touch(2L)).status()).isEqualTo(403);
        assertThat(assertDenied(() -> editor.touch(99L)).status()).isEqualTo(404);
        assertThat(assertDenied(() -> editor.touch(null)).status()).isEqualTo(404);
    }

    @Test
    void handlersCheckDoesNotStandInForAServices() {
        assertThat(alice.get("/delegate/1?other=1").body()).isEqualTo("touched");
        assertThat(alice.get("/delegate/1?other=2").status()).isEqualTo(403);
    }

    @ParameterizedTest
    @CsvSource({
        "GET, /resource, bob, 200",
        "GET, /resource/new, root, 200",
        "GET, /resource/new, bob, 403",
        "POST, /resource, root, 200",
        "POST, /resource, bob, 403",
        "GET, /resource/1/edit, alice, 200",
        "GET, /resource/1/edit, bob, 403",
        "DELETE, /resource/1, root, 200",
        "DELETE, /resource/1, alice, 403",
        "DELETE, /resource/99, root, 404",
        "POST, /resource/1/publish?articleId=2&other=2, alice, 200",
        "POST, /resource/1/publish?articleId=2&other=2, bob, 403",
        "GET, /partial/1/edit, alice, 200",
        "GET, /partial/1/edit, bob, 403",
        "DELETE, /partial/1, bob, 200"
    })
    void resourceAsksForTheAbilityThatEachHandlersNameImplies(String method, String path, String member, int status) {
        assertThat(ArticleSite.as(app, member).send(method, path).status()).isEqualTo(status);
    }

    @Test
    void exceptOpensAHandlerAndSkipAuthorizationCancelsNothing() {
        Client guest = app.client().accept(JSON);
        assertThat(guest.get("/resource/feed").status()).isEqualTo(200);
        assertThat(guest.get("/resource").status()).isEqualTo(401);
    }

    static class Editor {
        @Authorize(value = "update", model = Article.class, id = "articleId")
        String touch(Long articleId) {
            return "touched";
        }
    }

    @RestController
    static class Handlers {
        private final Editor editor;

        Handlers(Editor editor) {
            this.editor = editor;
        }

        @GetMapping("/by-id/{id}")
        @Authorize(value = "view", model = Article.class, id = "id")
        String showById(Article article, @PathVariable long id) {
            return journal.compare(article);
        }

        @GetMapping("/by-model/{article}")
        @Authorize
        String show(@PathVariable Article article) {
            return journal.compare(article);
        }

        @GetMapping("/by-query")
        @Authorize(value = "view", model = Article.class, id = "id")
        void showByQuery(@RequestParam Long id) {}

        @GetMapping("/by-query-model")
        @Authorize("view")
        String showByQueryModel(@RequestParam Article article) {
            return journal.compare(article);
        }

        @GetMapping("/optional")
        @Authorize("view")
        void optional(@RequestParam(required = false) Article article) {}

        @GetMapping("/uri-only/{id}")
        @Authorize(value = "view", model = Article.class, id = "id")
        void uriOnly() {}

        @GetMapping("/id-and-model/{id}")
        @Authorize(value = "view", model = Article.class, id = "id")
        String idAndModel(@PathVariable("id") Article article) {
            return journal.compare(article);
        }

        @GetMapping("/unbound/{article}")
        @Authorize(value = "view", arg = "article")
        String unbound(@ModelAttribute(binding = false) Article article) {
            return journal.compare(article);
        }

        @GetMapping("/author/{id}")
        @Authorize(value = "view", model = Article.class, id = "id")
        String author(Article article) {
            return article.getAuthor();
        }

        @GetMapping("/unchecked/{article}")
        void unchecked(@PathVariable Article article) {}

        @PutMapping("/by-id/{id}")
        @Authorize(value = "update", model = Article.class, id = "id")
        void updateById(@PathVariable long id, @Valid @RequestBody Edit edit) {}

        @PutMapping("/by-model/{article}")
        @Authorize
        void update(@PathVariable Article article, @Valid @RequestBody Edit edit) {}

        @PutMapping("/body-first/{article}")
        @Authorize("update")
        void bodyFirst(@Valid @RequestBody Edit edit, @PathVariable Article article) {}

        @PutMapping("/by-query")
        @Authorize(value = "update", model = Article.class, id = "id")
        void updateByQuery(@Valid @RequestBody Edit edit, @RequestParam long id) {}

        @PutMapping("/retitle/{article}")
        @Authorize(arg = {"article", "edit"})
        String retitle(@Valid @RequestBody Edit edit, @PathVariable Article article) {
            return edit.title();
        }

        @PostMapping("/form/{id}")
        @Authorize(value = "update", model = Article.class, id = "id")
        String form(@Valid Article article) {
            return article.getId() + " " + article.getTitle();
        }

        @GetMapping("/paged/{article}")
        @Authorize("update")
        void paged(@RequestParam @Min(1) int page, @PathVariable Article article) {}

        @GetMapping("/callable/{article}")
        @Authorize("update")
        Callable<String> callable(@PathVariable Article article) {
            return () -> journal.compare(article);
        }

        @GetMapping("/future/{article}")
        @Authorize("update")
        CompletableFuture<String> future(@PathVariable Article article) {
            return CompletableFuture.supplyAsync(() -> journal.compare(article));
        }

        @GetMapping("/stream/{id}")
        @Authorize(value = "update", model = Article.class, id = "id")
        StreamingResponseBody stream(Article article, HttpServletResponse response) throws IOException {
            // Headers are written now, so that the filter chain and the streaming thread do not both write them.
            response.flushBuffer();
            return out -> out.write(journal.compare(article).getBytes(StandardCharsets.UTF_8));
        }

        @GetMapping("/forward/{article}/{next}")
        @Authorize("update")
        ModelAndView forward(@PathVariable Article article, @PathVariable long next) {
            return new ModelAndView("forward:/resource/" + next + "/edit");
        }

        @GetMapping("/delegate/{article}")
        @Authorize("update")
        String delegate(@PathVariable Article article, @RequestParam long other) {
            return editor.touch(other);
        }
    }

    @RestController
    @RequestMapping("/resource")
    @AuthorizeResource(value = Article.class, except = "feed")
    static class Resource {
        @GetMapping
        @SkipAuthorization
        void index() {}

        @GetMapping("/feed")
        void feed() {}

        @GetMapping("/new")
        void create() {}

        @PostMapping
        void store() {}

        @GetMapping("/{article}")
        String show(@PathVariable Article article) {
            return journal.compare(article);
        }

        @GetMapping("/{articleId}/edit")
        void edit(@PathVariable long articleId) {}

        @PutMapping("/{id}")
        void update(@PathVariable long id, @Valid @RequestBody Edit edit) {}

        @DeleteMapping("/{article}")
        void destroy() {}

        @PostMapping("/{id}/publish")
        void publish(@PathVariable long id, @RequestParam long articleId, @RequestParam Article other) {}
    }

    @RestController
    @RequestMapping("/partial")
    @AuthorizeResource(value = Article.class, only = "edit")
    static class Partial {
        @GetMapping("/{id}/edit")
        void edit() {}

        @DeleteMapping("/{id}")
        void destroy() {}
    }

    @Test
    void userWhoTakesOverBetweenTheEarlyCheckAndTheCallIsCheckedToo() {
        assertThat(alice.get("/changing/user/1?as=alice").status()).isEqualTo(200);
        assertThat(alice.get("/changing/user/1?as=bob").status()).isEqualTo(403);
    }

    @Test
    void argumentThatAnAspectSwapsAfterTheEarlyCheckIsCheckedToo() {
        assertThat(alice.get("/swapping/1?to=3").body()).isEqualTo("3");
        assertThat(alice.get("/swapping/1?to=2").status()).isEqualTo(403);
    }

    @Test
    void idTooLargeForTheCacheOfBoxedNumbersIsStillCheckedOnce() {
        app.bean(Articles.class).save(new Article(1000, "alice", false));

        assertThat(alice.get("/by-id/1000").body()).isEqualTo("the checked one");
    }

    @RestController
    static class Impersonating {

        @ModelAttribute
        void become(@RequestParam String as) {
            SignIn.as(as);
        }

        @GetMapping("/changing/user/{id}")
        @Authorize(value = "update", model = Article.class, id = "id")
        void update() {}
    }

    @RestController
    static class Swapping {

        @Bean
        @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
        static Advisor aheadOfTheCheck() {
            var advisor = new NameMatchMethodPointcutAdvisor((MethodInterceptor) call -> {
                call.getArguments()[0] = call.getArguments()[1];
                return call.proceed();
            });
            advisor.setMappedName("swapped");
            advisor.setOrder(1);
            return advisor;
        }

        @GetMapping("/swapping/{id}")
        @Authorize(value = "update", model = Article.class, id = "id")
        long swapped(@PathVariable long id, @RequestParam long to) {
            return id;
        }
    }

    @Test
    void unboundAttributeThatNamesNoRowIsNotMadeOutOfNothing() {
        assertThat(alice.get("/unbound/99").status()).isEqualTo(404);
    }

    @Test
    void earlyCheckStandsForOneCallOfItsHandler() {
        assertThat(alice.get("/again/1?heir=alice").status()).isEqualTo(200);
        assertThat(alice.get("/again/1?heir=bob").status()).isEqualTo(403);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/by-id/1", "/by-id/99", "/callable/1", "/forward/1/1"})
    void threadKeepsNoEarlyCheckAfterItsRequest(String path) throws InterruptedException {
        alice.get(path + "?watched");

        assertThat(app.bean(Leftovers.class).found.poll(30, TimeUnit.SECONDS)).isFalse();
    }

    static class Leftovers implements Filter {

        final BlockingQueue<Boolean> found = new LinkedBlockingQueue<>();

        @Override
        public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            boolean watched =
                    request.getDispatcherType() == DispatcherType.REQUEST && request.getParameter("watched") != null;
            chain.doFilter(request, response);
            if (watched) {
                found.add(app.bean(MethodChecks.class).early() != null);
            }
        }
    }

    @RestController
    static class Again {

        @GetMapping("/again/{article}")
        @Authorize("update")
        void bequeath(@PathVariable Article article, @RequestParam String heir) {
            if (heir != null) {
                article.setAuthor(heir);
                app.bean(Again.class).bequeath(article, null);
            }
        }
    }
}
