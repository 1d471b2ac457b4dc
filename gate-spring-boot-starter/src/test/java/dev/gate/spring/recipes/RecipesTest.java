package dev.gate.spring.recipes;

import static dev.gate.spring.support.Contexts.assertDenied;
import static java.util.function.UnaryOperator.identity;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.Gate;
import dev.gate.spring.Authorize;
import dev.gate.spring.GateDeniedException;
import dev.gate.spring.support.TestApp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RestController;

/** Runs docs/recipes.md: its SQL and YAML are read from the page, and its Java is compared with the classes here. */
class RecipesTest {

    private static final List<Class<?>> RECIPES =
            List.of(Permissions.class, PostPolicy.class, Purchases.class, JwtLogin.class, RenameJob.class);

    private static Issuer issuer;
    private static TestApp app;

    // Joined as text, alice's id and the id of her post would read like bob's and his: 1 23 and 12 3.
    private final User alice = new User(1);
    private final User bob = new User(12);
    private final User editor = new User(5);
    private final Post alicesPost = new Post(23, alice);
    private final Post bobsPost = new Post(3, bob);

    private final Gate gate = app.bean(Gate.class);
    private final JdbcTemplate jdbc = app.bean(JdbcTemplate.class);
    private final Purchases purchases = app.bean(Purchases.class);
    private final TransactionTemplate transaction = app.bean(TransactionTemplate.class);

    @EnableCaching
    @AutoConfigurationPackage
    static class Blog {
        @Bean
        CacheManager caches() {
            return new ConcurrentMapCacheManager();
        }
    }

    @RestController
    static class Posts {
        @PutMapping("/posts/{post}")
        @Authorize("update")
        public String update(@PathVariable Post post) {
            return post.getTitle();
        }
    }

    @BeforeAll
    static void start(@TempDir Path directory) throws Exception {
        issuer = new Issuer();
        Path yaml = Files.writeString(directory.resolve("application.yml"), String.join("---\n", blocks("yaml")));
        List<Class<?>> sources = new ArrayList<>(RECIPES);
        sources.addAll(List.of(Blog.class, Posts.class));
        app = TestApp.of(sources.toArray(Class<?>[]::new))
                .withJpa()
                .properties("spring.config.location=" + yaml.toUri(), "ISSUER_URI=" + issuer.uri())
                .start();
        blocks("sql").forEach(app.bean(JdbcTemplate.class)::execute);
    }

    @AfterAll
    static void stop() {
        issuer.close();
        app.close();
    }

    @BeforeEach
    void fillTables() {
        jdbc.execute("delete from user_roles; delete from purchases");
        jdbc.execute("insert into user_roles values (1, 'author'), (12, 'author'), (5, 'editor')");
        app.bean(UserRepository.class).saveAll(List.of(alice, bob, editor));
        app.bean(PostRepository.class).saveAll(List.of(alicesPost, bobsPost));
        app.bean(CacheManager.class).getCache("downloads").clear();
    }

    private static List<String> blocks(String language) throws IOException {
        return Pattern.compile("(?ms)^```" + language + "\\R(.*?)^```")
                .matcher(Files.readString(Path.of("../docs/recipes.md")))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    private static String code(String source) {
        return source.replaceAll("(?m)^(package|import) .*;", "")
                .replaceAll("\\s+", " ")
                .strip();
    }

    @Test
    void thePagesJavaIsExactlyTheClassesThatAreTested() throws IOException {
        List<String> tested = new ArrayList<>();
        for (Class<?> recipe : RECIPES) {
            tested.add(code(
                    Files.readString(Path.of("src/test/java", recipe.getName().replace('.', '/') + ".java"))));
        }

        assertThat(blocks("java")).map(RecipesTest::code).containsExactlyElementsOf(tested);
    }

    @Test
    void aRoleGivesItsPermissionsAndNoOthers() {
        assertThat(gate.forUser(alice).allows("create", Post.class)).isTrue();
        assertThat(gate.forUser(alice).allows("update", alicesPost)).isTrue();
        assertThat(gate.forUser(alice).allows("update", bobsPost)).isFalse();
        assertThat(gate.forUser(editor).allows("update", bobsPost)).isTrue();
        assertThat(gate.forUser(new User(99)).allows("create", Post.class)).isFalse();
        assertThat(gate.forUser(null).allows("create", Post.class)).isFalse();
    }

    @Test
    void aRemovedRoleCountsAtTheNextCheck() {
        assertThat(gate.forUser(editor).allows("update", bobsPost)).isTrue();

        jdbc.update("delete from user_roles where user_id = 5");

        assertThat(gate.forUser(editor).allows("update", bobsPost)).isFalse();
    }

    private boolean downloads(User user, Post post) {
        return gate.forUser(user).allows("download", post);
    }

    @Test
    void aRepeatedCheckIsAnsweredFromTheCache() {
        purchases.buy(alice, alicesPost);
        assertThat(downloads(alice, alicesPost)).isTrue();

        jdbc.update("delete from purchases");

        assertThat(downloads(new User(1), new Post(23, alice))).isTrue();
    }

    @Test
    void aCachedAnswerServesNoOtherUserAndNoOtherPost() {
        purchases.buy(alice, alicesPost);
        assertThat(downloads(alice, alicesPost)).isTrue();

        assertThat(downloads(bob, alicesPost)).isFalse();
        assertThat(downloads(alice, bobsPost)).isFalse();
        assertThat(downloads(bob, bobsPost)).isFalse();
        assertThat(downloads(new User(23), new Post(1, bob))).isFalse();
        assertThat(downloads(null, alicesPost)).isFalse();
    }

    @Test
    void buyingAndRefundingEvictTheAnswer() {
        assertThat(downloads(alice, bobsPost)).isFalse();
        purchases.buy(alice, bobsPost);
        assertThat(downloads(alice, bobsPost)).isTrue();
        purchases.refund(alice, bobsPost);
        assertThat(downloads(alice, bobsPost)).isFalse();
    }

    @Test
    void anAnswerCachedBeforeARefundCommitsIsEvicted() {
        purchases.buy(alice, bobsPost);

        transaction.executeWithoutResult(status -> {
            purchases.refund(alice, bobsPost);
            assertThat(CompletableFuture.supplyAsync(() -> downloads(alice, bobsPost))
                            .join())
                    .isTrue();
        });

        assertThat(downloads(alice, bobsPost)).isFalse();
    }

    @Test
    void aPurchaseThatRollsBackLeavesNoAnswerBehind() {
        transaction.executeWithoutResult(status -> {
            purchases.buy(alice, bobsPost);
            assertThat(downloads(alice, bobsPost)).isTrue();
            status.setRollbackOnly();
        });

        assertThat(downloads(alice, bobsPost)).isFalse();
    }

    private static int editAlicesPost(String token) {
        return app.client().bearer(token).send("PUT", "/posts/23").status();
    }

    @Test
    void aTokensSubjectIsTheUserThatThePolicySees() throws Exception {
        assertThat(editAlicesPost(issuer.token(alice, identity()))).isEqualTo(200);
        assertThat(editAlicesPost(issuer.token(bob, identity()))).isEqualTo(403);
    }

    @Test
    void aValidTokenOfNobodyKnownIsDenied() throws Exception {
        jdbc.update("update users set subject = null where id = 1");

        assertThat(editAlicesPost(issuer.token(alice, identity()))).isEqualTo(403);
        assertThat(editAlicesPost(issuer.token(alice, claims -> claims.subject(null))))
                .isEqualTo(403);
    }

    @Test
    void anExpiredMisdirectedOrForeignTokenIsRefused() throws Exception {
        assertThat(editAlicesPost(issuer.token(alice, claims -> claims.claim("exp", 1000L))))
                .isEqualTo(401);
        assertThat(editAlicesPost(issuer.token(alice, claims -> claims.audience("shop"))))
                .isEqualTo(401);
        try (Issuer other = new Issuer()) {
            assertThat(editAlicesPost(other.token(alice, claims -> claims.issuer(issuer.uri()))))
                    .isEqualTo(401);
        }
    }

    private static void renameAlicesPostAs(User user) {
        CompletableFuture.runAsync(() -> app.bean(RenameJob.class).run(user.getId(), 23, "Renamed"))
                .join();
    }

    private static String alicesTitle() {
        return app.bean(PostRepository.class).findById(23L).orElseThrow().getTitle();
    }

    @Test
    void aJobDoesWhatItsUserMay() {
        renameAlicesPostAs(alice);

        assertThat(alicesTitle()).isEqualTo("Renamed");
    }

    @Test
    void aJobChangesNothingForAStrangerOrForAUserWhoHasSinceLostTheRight() {
        jdbc.update("delete from user_roles where user_id = 5");
        app.bean(UserRepository.class).delete(alice);

        assertThatThrownBy(() -> renameAlicesPostAs(bob)).hasCauseInstanceOf(GateDeniedException.class);
        assertThatThrownBy(() -> renameAlicesPostAs(editor)).hasCauseInstanceOf(GateDeniedException.class);
        assertThatThrownBy(() -> renameAlicesPostAs(alice)).hasCauseInstanceOf(NoSuchElementException.class);
        assertThat(alicesTitle()).isEqualTo("Draft");
    }

    @Test
    void forUserSignsNobodyInSoAGuardedMethodStillSeesAGuest() {
        gate.forUser(alice).authorize("update", alicesPost);

        assertDenied(() -> app.bean(Posts.class).update(alicesPost));
    }
}
