package dev.gate.spring.recipes;

import static dev.gate.spring.support.Contexts.assertDenied;
import static java.util.function.UnaryOperator.identity;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.Gate;
import dev.gate.spring.Authorize;
import dev.gate.spring.GateDeniedException;
import dev.gate.spring.jpa.GateSpecifications;
import dev.gate.spring.support.TestApp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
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
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RestController;

/** Runs docs/recipes.md: its SQL and YAML are read from the page, and its Java is compared with the classes here. */
class RecipesTest {

    private static final List<Class<?>> RECIPES = List.of(
            Permissions.class,
            PostPolicy.class,
            OrgRolePolicy.class,
            RoleEditor.class,
            Purchases.class,
            JwtLogin.class,
            RenameJob.class);

    private static final long AUTHOR = 1;
    private static final long EDITOR = 2;
    private static final long FOREIGN_EDITOR = 4;

    private static Issuer issuer;
    private static TestApp app;

    // Joined as text, alice's id and the id of her post would read like bob's and his: 1 23 and 12 3.
    private final User alice = new User(1);
    private final User bob = new User(12);
    private final User editor = new User(5);
    private final User admin = new User(7);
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
        // The page's tables take the place of those that Hibernate made.
        app.bean(JdbcTemplate.class).execute("drop table org_role, role_permission, role_holder");
        blocks("sql").forEach(app.bean(JdbcTemplate.class)::execute);
    }

    @AfterAll
    static void stop() {
        issuer.close();
        app.close();
    }

    @BeforeEach
    void fillTables() {
        jdbc.execute("delete from org_role; delete from purchases");
        jdbc.execute("""
                insert into org_role values (1, 1, 'author'), (2, 1, 'editor'), (3, 1, 'admin'), (4, 2, 'editor');
                insert into role_permission (role_id, permission) values
                    (1, 'posts.read'), (1, 'posts.write'), (2, 'posts.read'), (2, 'posts.edit-others'),
                    (3, 'roles.edit'), (4, 'posts.read'), (4, 'posts.edit-others'), (4, 'roles.edit');
                insert into role_holder (role_id, user_id) values (1, 1), (1, 12), (2, 5), (3, 7)""");
        app.bean(UserRepository.class).saveAll(List.of(alice, bob, editor, admin));
        app.bean(PostRepository.class).saveAll(List.of(alicesPost, bobsPost, new Post(40, alice, 2)));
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

    /** The ids of the posts that a list gives, which must be those that single checks allow. */
    private List<Long> listed(User user, String ability) {
        PostRepository posts = app.bean(PostRepository.class);
        Gate users = gate.forUser(user);
        List<Long> ids = posts.findAll(GateSpecifications.of(users.scope(ability, Post.class))).stream()
                .map(Post::getId)
                .toList();
        assertThat(posts.findAll())
                .filteredOn(post -> users.allows(ability, post))
                .map(Post::getId)
                .containsExactlyInAnyOrderElementsOf(ids);
        return ids;
    }

    private static void editRolesAs(User user, Consumer<RoleEditor> change) {
        Jwt jwt = Jwt.withTokenValue("token")
                .header("alg", "none")
                .subject(user.subject())
                .build();
        SecurityContextHolder.getContext().setAuthentication(new TestingAuthenticationToken(jwt, "", List.of()));
        try {
            change.accept(app.bean(RoleEditor.class));
        } finally {
            SecurityContextHolder.clearContext();
        }
    }

    @Test
    void aRoleGivesItsPermissionsAndNoOthersInChecksAndListsAlike() {
        assertThat(listed(alice, "view")).containsExactlyInAnyOrder(23L, 3L);
        assertThat(listed(alice, "update")).containsExactly(23L);
        assertThat(listed(editor, "update")).containsExactlyInAnyOrder(23L, 3L);
        assertThat(listed(admin, "view")).isEmpty();
        assertThat(listed(new User(99), "view")).isEmpty();
        assertThat(listed(null, "view")).isEmpty();
        assertThat(gate.forUser(alice).allows("create", Post.class, 1L)).isTrue();
        assertThat(gate.forUser(admin).allows("create", Post.class, 1L)).isFalse();
        assertThat(gate.forUser(null).allows("create", Post.class, 1L)).isFalse();
    }

    @Test
    void anAdminsChangeCountsAtTheNextCheck() {
        assertThat(listed(bob, "update")).containsExactly(3L);

        editRolesAs(admin, roles -> roles.grant(AUTHOR, "posts.edit-others"));
        assertThat(listed(bob, "update")).containsExactlyInAnyOrder(23L, 3L);

        editRolesAs(admin, roles -> roles.revoke(AUTHOR, "posts.edit-others"));
        assertThat(listed(bob, "update")).containsExactly(3L);

        editRolesAs(admin, roles -> roles.withdraw(AUTHOR, bob.getId()));
        assertThat(listed(bob, "update")).isEmpty();

        editRolesAs(admin, roles -> roles.assign(EDITOR, bob.getId()));
        assertThat(listed(bob, "update")).containsExactlyInAnyOrder(23L, 3L);
    }

    @Test
    void aRoleOfAnotherOrganizationGrantsNothingHere() {
        jdbc.update("insert into role_holder (role_id, user_id) values (?, ?)", FOREIGN_EDITOR, bob.getId());

        assertThat(listed(bob, "update")).containsExactlyInAnyOrder(3L, 40L);
        editRolesAs(bob, roles -> roles.grant(FOREIGN_EDITOR, "posts.write"));
        assertThat(gate.forUser(alice).allows("create", Post.class, 2L)).isFalse();
        assertDenied(() -> editRolesAs(bob, roles -> roles.assign(EDITOR, bob.getId())));
    }

    @Test
    void onlyAnAdminOfItsOrganizationEditsARole() {
        assertDenied(() -> editRolesAs(editor, roles -> roles.grant(EDITOR, "roles.edit")));
        assertDenied(() -> editRolesAs(editor, roles -> roles.withdraw(AUTHOR, bob.getId())));
        assertDenied(() -> editRolesAs(admin, roles -> roles.assign(FOREIGN_EDITOR, admin.getId())));
        assertDenied(() -> editRolesAs(admin, roles -> roles.revoke(FOREIGN_EDITOR, "posts.read")));
        assertDenied(() -> editRolesAs(admin, roles -> roles.grant(999, "posts.read")));
        assertDenied(() -> app.bean(RoleEditor.class).grant(AUTHOR, "roles.edit"));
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
        jdbc.update("delete from role_holder where user_id = 5");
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
