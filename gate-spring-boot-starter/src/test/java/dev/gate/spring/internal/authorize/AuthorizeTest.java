package dev.gate.spring.internal.authorize;

import static dev.gate.spring.fixture.Member.ALICE;
import static dev.gate.spring.fixture.Member.ROOT;
import static dev.gate.spring.fixture.Post.BY_ALICE;
import static dev.gate.spring.fixture.Post.BY_BOB;
import static dev.gate.spring.support.Contexts.assertDenied;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Gate;
import dev.gate.GateBuilder;
import dev.gate.spring.Authorize;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.fixture.Category;
import dev.gate.spring.fixture.Checks;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.fixture.PostPolicy;
import dev.gate.spring.fixture.PostService;
import dev.gate.spring.support.Contexts;
import dev.gate.spring.support.SignIn;
import dev.gate.spring.support.SourceCompiler;
import dev.gate.spring.support.TestApp;
import java.io.InputStream;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.aopalliance.intercept.MethodInterceptor;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Scope;
import org.springframework.context.annotation.ScopedProxyMode;
import org.springframework.core.Ordered;
import org.springframework.core.ResolvableType;
import org.springframework.core.io.InputStreamSource;
import org.springframework.security.core.context.SecurityContextHolder;

@ExtendWith(SignIn.class)
class AuthorizeTest {

    private static final Category OPEN = new Category(true);
    private static final Category CLOSED = new Category(false);
    private static final Post ROOTS = new Post("root", true);

    private static TestApp app;
    private static Posts posts;
    private static Checks checks;

    @BeforeAll
    static void start() {
        app = TestApp.of(
                        PostPolicy.class,
                        Checks.class,
                        AdminRule.class,
                        Posts.class,
                        Named.class,
                        AdminDesk.class,
                        InheritedDesk.class,
                        PlainReports.class,
                        PostEditor.class,
                        PostArchive.class,
                        TwiceAnnotated.class,
                        InheritingEditor.class)
                .withoutWeb()
                .start();
        posts = app.bean(Posts.class);
        checks = app.bean(Checks.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @BeforeEach
    void signInAlice() {
        checks.drain();
        SignIn.as(ALICE);
    }

    @Test
    void argNamesTheParameterThatIsChecked() {
        assertThat(posts.copy(BY_BOB, BY_ALICE)).isEqualTo("done");
        assertThat(assertDenied(() -> posts.copy(BY_ALICE, BY_BOB)).message()).isEqualTo(PostPolicy.NOT_YOURS);
    }

    @Test
    void deniedMethodDoesNotRun() {
        List<Post> saved = new ArrayList<>();
        posts.save(saved, BY_ALICE);
        assertDenied(() -> posts.save(saved, BY_BOB));
        assertThat(saved).containsExactly(BY_ALICE);
    }

    @Test
    void guestIsDeniedUnlessTheRuleAdmitsGuests() {
        SecurityContextHolder.clearContext();
        assertThat(posts.read(BY_ALICE)).isEqualTo("done");
        assertDenied(() -> posts.copy(BY_ALICE, BY_ALICE));
    }

    @Test
    void nullModelIsDenied() {
        assertDenied(() -> posts.read(null));
    }

    @Test
    void modelClassIsChecked() {
        assertDenied(posts::draft);
        SignIn.as(ROOT);
        assertThat(posts.draft()).isEqualTo("done");
    }

    @Test
    void severalArgsArePassedInTheAnnotationsOrder() {
        assertThat(posts.move(OPEN, BY_ALICE)).isEqualTo("done");
        assertDenied(() -> posts.move(CLOSED, BY_ALICE));
        assertDenied(() -> posts.move(OPEN, BY_BOB));
    }

    @Test
    void argsFollowTheModelClass() {
        assertThat(posts.draftIn(OPEN)).isEqualTo("done");
        assertDenied(() -> posts.draftIn(CLOSED));
    }

    @Test
    void inferenceTakesTheOneParameterThatTheRuleAccepts() {
        assertThat(posts.retitle("title", OPEN, BY_ALICE)).isEqualTo("done");
        assertDenied(() -> posts.retitle("title", OPEN, BY_BOB));
    }

    @Test
    void abilityThatNeedsNoModelIgnoresTheParameters() {
        assertDenied(() -> posts.purge("all"));
        SignIn.as(ROOT);
        assertThat(posts.purge("all")).isEqualTo("done");
    }

    @Test
    void bareAnnotationTakesTheAbilityFromTheMethodsName() {
        Named named = app.bean(Named.class);
        Post draft = new Post("root", false);
        SignIn.as(ROOT);

        named.index();
        named.list();
        named.show(draft);
        named.create();
        named.store();
        named.edit(draft);
        named.update(draft);
        named.destroy(draft);
        named.delete(draft);
        named.accessAdmin();

        assertThat(checks.drain())
                .containsExactly(
                        "viewAny",
                        "viewAny",
                        "view",
                        "create",
                        "create",
                        "update",
                        "update",
                        "delete",
                        "delete",
                        "accessAdmin");
    }

    @Test
    void repeatedAnnotationsMustAllAllow() {
        assertOnlyForAnAdminsOwnPost(posts::feature);
    }

    @Test
    void annotationsOnOtherAnnotationsMustAllAllow() {
        assertOnlyForAnAdminsOwnPost(posts::pin);
        assertOnlyForAnAdminsOwnPost(posts::promote);
        assertOnlyForAnAdminsOwnPost(posts::boost);
    }

    @Test
    void methodsAnnotationAddsToItsClasses() {
        assertOnlyForAnAdminsOwnPost(app.bean(AdminDesk.class)::edit);
    }

    @Test
    void annotationOnAClassOrInterfaceCoversEveryMethod() {
        InheritedDesk desk = app.bean(InheritedDesk.class);
        Reports reports = app.bean(Reports.class);
        List<Supplier<String>> calls =
                List.of(desk::open, desk::added, desk::packagePrivate, reports::monthly, reports::yearly);

        calls.forEach(call -> assertDenied(call::get));
        SignIn.as(ROOT);
        assertThat(calls).allSatisfy(call -> assertThat(call.get()).isEqualTo("done"));
    }

    @Test
    void annotationOnAClassLeavesObjectsMethodsOpen() {
        assertThat(app.bean(InheritedDesk.class).toString()).contains("InheritedDesk");
        assertThat(checks.drain()).isEmpty();
    }

    @Test
    void genericInterfacesAnnotationIsEnforcedOnceOnTheRenamedParameter() {
        PostEditor editor = app.bean(PostEditor.class);
        Editor<Post> bridged = editor;
        assertChecksTheSecondOnce(editor::overwrite);
        assertChecksTheSecondOnce(bridged::overwrite);
    }

    @Test
    void genericSuperclassesAnnotationIsEnforcedOnceOnTheRenamedParameter() {
        PostArchive archive = app.bean(PostArchive.class);
        Archive<Post> bridged = archive;
        assertChecksTheSecondOnce(archive::replace);
        assertChecksTheSecondOnce(bridged::replace);
    }

    @Test
    void inheritedGenericMethodInfersItsModelFromTheTypeArgument() {
        PostArchive archive = app.bean(PostArchive.class);
        assertChecksTheSecondOnce((ignored, post) -> archive.keep(post));
    }

    @Test
    void annotationRepeatedOnTheImplementationIsEnforcedOnce() {
        assertChecksTheSecondOnce(app.bean(TwiceAnnotated.class)::overwrite);
    }

    @Test
    void interfacesAnnotationCoversAnImplementationInheritedFromElsewhere() {
        InheritingEditor editor = app.bean(InheritingEditor.class);
        Editor<Post> bridged = editor;
        assertChecksTheSecondOnce(editor::overwrite);
        assertChecksTheSecondOnce(bridged::overwrite);
    }

    @Test
    void annotationIsEnforcedInAnApplicationThatPrefersInterfaceProxies() {
        Contexts.with(PostPolicy.class, PostEditor.class)
                .withPropertyValues("spring.aop.proxy-target-class=false")
                .run(context -> {
                    Editor<Post> editor = context.<Editor<Post>>getBeanProvider(
                                    ResolvableType.forClassWithGenerics(Editor.class, Post.class))
                            .getObject();
                    assertThat(editor.overwrite(BY_BOB, BY_ALICE)).isEqualTo("done");
                    assertDenied(() -> editor.overwrite(BY_ALICE, BY_BOB));
                });
    }

    @ParameterizedTest
    @ValueSource(classes = {FromFactory.class, Scoped.class, Prototype.class})
    void beanIsGuardedHoweverItIsMade(Class<?> source) {
        Contexts.with(PostPolicy.class, Checks.class, source).run(context -> {
            PostService service = context.getBean(PostService.class);
            assertThat(service.update(BY_ALICE)).isEqualTo("updated");
            assertDenied(() -> service.update(BY_BOB));
            assertThat(context.getBean(Checks.class).drain()).containsExactly("update", "update");
        });
    }

    @Test
    void applicationInOneOfSpringsPackagesIsGuardedLikeAnyOther(@TempDir Path directory) throws Exception {
        Class<?> clinic = SourceCompiler.compile(directory, "org.springframework.samples.Clinic", """
                package org.springframework.samples;

                import dev.gate.spring.*;
                import dev.gate.spring.fixture.Member;

                public class Clinic implements Runnable {
                    @Ability("operate")
                    public boolean mayOperate(Member member) {
                        return member.admin();
                    }

                    @Authorize("operate")
                    public void run() {}
                }
                """);

        Contexts.with(clinic).withClassLoader(clinic.getClassLoader()).run(context -> {
            assertDenied(((Runnable) context.getBean(clinic))::run);
            assertThat(context.getBean(Gate.class).forUser(ROOT).allows("operate"))
                    .isTrue();
        });
    }

    @Test
    void callFromTheSameBeanIsNotChecked() {
        assertThat(posts.purgeFromWithin()).isEqualTo("done");
        assertThat(checks.drain()).isEmpty();
    }

    private static void assertOnlyForAnAdminsOwnPost(Function<Post, String> call) {
        SignIn.as(ALICE);
        assertDenied(() -> call.apply(BY_ALICE));
        SignIn.as(ROOT);
        assertDenied(() -> call.apply(BY_ALICE));
        assertThat(call.apply(ROOTS)).isEqualTo("done");
    }

    private static void assertChecksTheSecondOnce(BiFunction<Post, Post, String> call) {
        checks.drain();
        assertThat(call.apply(BY_BOB, BY_ALICE)).isEqualTo("done");
        assertThat(checks.drain()).containsExactly("update");
        assertDenied(() -> call.apply(BY_ALICE, BY_BOB));
    }

    static class FromFactory implements FactoryBean<PostService> {
        @Override
        public PostService getObject() {
            return new PostService();
        }

        @Override
        public Class<?> getObjectType() {
            return PostService.class;
        }
    }

    static class Scoped {
        @Bean
        @Scope(value = "prototype", proxyMode = ScopedProxyMode.TARGET_CLASS)
        PostService posts() {
            return new PostService();
        }
    }

    static class Prototype {
        @Bean
        @Scope("prototype")
        PostService posts() {
            return new PostService();
        }
    }

    static class AdminRule implements GateCustomizer {
        @Override
        public void customize(GateBuilder gate) {
            gate.define("access-admin", Member.class, Member::admin);
        }
    }

    @Retention(RetentionPolicy.RUNTIME)
    @Authorize("access-admin")
    @interface AdminOnly {}

    @Retention(RetentionPolicy.RUNTIME)
    @Authorize("update")
    @interface AuthorOnly {}

    @Retention(RetentionPolicy.RUNTIME)
    @Authorize("access-admin")
    @Authorize("update")
    @interface AdminAuthorOnly {}

    static class Posts {
        @Authorize(value = "update", arg = "target")
        public String copy(Post source, Post target) {
            return "done";
        }

        @Authorize(value = "update", arg = "post")
        public void save(List<Post> saved, Post post) {
            saved.add(post);
        }

        @Authorize("view")
        public String read(Post post) {
            return "done";
        }

        @Authorize(value = "create", model = Post.class)
        public String draft() {
            return "done";
        }

        @Authorize(value = "create-in", model = Post.class, arg = "category")
        public String draftIn(Category category) {
            return "done";
        }

        @Authorize(
                value = "move",
                arg = {"post", "target"})
        public String move(Category target, Post post) {
            return "done";
        }

        @Authorize("update")
        public String retitle(String title, Category category, Post post) {
            return "done";
        }

        @Authorize("access-admin")
        public String purge(String what) {
            return "done";
        }

        public String purgeFromWithin() {
            return purge("all");
        }

        @Authorize("access-admin")
        @Authorize("update")
        public String feature(Post post) {
            return "done";
        }

        @AdminOnly
        @AuthorOnly
        public String pin(Post post) {
            return "done";
        }

        @AdminOnly
        @Authorize("update")
        public String promote(Post post) {
            return "done";
        }

        @AdminAuthorOnly
        public String boost(Post post) {
            return "done";
        }
    }

    static class Named {
        @Authorize(model = Post.class)
        public void index() {}

        @Authorize(model = Post.class)
        public void list() {}

        @Authorize
        public void show(Post post) {}

        @Authorize(model = Post.class)
        public void create() {}

        @Authorize(model = Post.class)
        public void store() {}

        @Authorize
        public void edit(Post post) {}

        @Authorize
        public void update(Post post) {}

        @Authorize
        public void destroy(Post post) {}

        @Authorize
        public void delete(Post post) {}

        @Authorize
        public void accessAdmin() {}
    }

    @Authorize("access-admin")
    static class AdminDesk {
        @Authorize("update")
        public String edit(Post post) {
            return "done";
        }
    }

    @AdminOnly
    abstract static class BaseDesk {
        public String open() {
            return "done";
        }
    }

    static class InheritedDesk extends BaseDesk {
        public String added() {
            return "done";
        }

        String packagePrivate() {
            return "done";
        }
    }

    @Authorize("access-admin")
    interface Reports {
        String monthly();

        default String yearly() {
            return "done";
        }
    }

    static class PlainReports implements Reports {
        @Override
        public String monthly() {
            return "done";
        }
    }

    interface Editor<T> {
        @Authorize(value = "update", arg = "target")
        String overwrite(T source, T target);
    }

    /** Moves a name, so that looking up "target" here would find the wrong parameter. */
    static class PostEditor implements Editor<Post> {
        @Override
        public String overwrite(Post target, Post destination) {
            return "done";
        }
    }

    static class TwiceAnnotated implements Editor<Post> {
        @Override
        @Authorize(value = "update", arg = "destination")
        public String overwrite(Post origin, Post destination) {
            return "done";
        }
    }

    static class UnawareEditor {
        public String overwrite(Post origin, Post destination) {
            return "done";
        }
    }

    static class InheritingEditor extends UnawareEditor implements Editor<Post> {}

    abstract static class Archive<T> {
        @Authorize(value = "update", arg = "target")
        public abstract String replace(T source, T target);

        @Authorize("update")
        public String keep(T item) {
            return "done";
        }
    }

    static class PostArchive extends Archive<Post> {
        @Override
        public String replace(Post target, Post destination) {
            return "done";
        }
    }

    @Test
    void methodThatTwoBeansInheritHasTheChecksOfEach() {
        Contexts.with(PostPolicy.class, AdminRule.class, MembersCounter.class, AdminsCounter.class)
                .run(context -> {
                    assertThat(context.getBean(MembersCounter.class).serve()).isEqualTo("done");
                    assertDenied(context.getBean(AdminsCounter.class)::serve);
                });
    }

    @Test
    void overloadsHaveEachTheirOwnChecks() {
        Contexts.with(PostPolicy.class, AdminRule.class, Overloaded.class).run(context -> {
            Overloaded bean = context.getBean(Overloaded.class);

            assertThat(bean.file(BY_ALICE)).isEqualTo("done");
            assertDenied(() -> bean.file(OPEN));
            assertThat(bean.file("open to all")).isEqualTo("done");
        });
    }

    @Test
    void annotationOnAClassLeavesOpenOnlyWhatTheContainerCalls() {
        Contexts.with(AdminRule.class, Vault.class).run(context -> {
            Vault vault = context.getBean(Vault.class);

            assertThat(vault.getOrder()).isEqualTo(7);
            assertDenied(vault::getInputStream);
            assertDenied(vault::rank);
        });
    }

    @Test
    void beanThatIsAProxyOfAnAnnotatedInterfaceIsGuarded() {
        Contexts.with(PostPolicy.class, Remote.class).run(context -> {
            RemotePosts remote = context.getBean(RemotePosts.class);

            assertThat(remote.copy(BY_BOB, BY_ALICE)).isEqualTo("done");
            assertDenied(() -> remote.copy(BY_ALICE, BY_BOB));
            assertThat(remote.read(BY_BOB)).isEqualTo("done");
            assertDenied(() -> remote.read(new Post("bob", false)));
        });
    }

    public abstract static class Counter implements Serving {
        @Override
        public String serve() {
            return "done";
        }
    }

    @Authorize(value = "viewAny", model = Post.class)
    static class MembersCounter extends Counter {}

    @AdminOnly
    static class AdminsCounter extends Counter {}

    static class Overloaded {
        @Authorize("update")
        public String file(Post post) {
            return "done";
        }

        @AdminOnly
        public String file(Category category) {
            return "done";
        }

        public String file(String note) {
            return "done";
        }
    }

    interface Ranked extends Ordered {
        int rank();
    }

    @AdminOnly
    static class Vault implements Ranked, InputStreamSource {
        @Override
        public int getOrder() {
            return 7;
        }

        @Override
        public int rank() {
            return 1;
        }

        @Override
        public InputStream getInputStream() {
            return InputStream.nullInputStream();
        }
    }

    public interface RemotePosts {
        @Authorize(value = "update", arg = "target")
        String copy(Post source, Post target);

        @Authorize("view")
        String read(Post post);
    }

    /** As a repository or an HTTP client is made. */
    static class Remote {
        @Bean
        RemotePosts remotePosts() {
            ProxyFactory factory = new ProxyFactory(RemotePosts.class, (MethodInterceptor) call -> "done");
            return (RemotePosts) factory.getProxy();
        }
    }

    @Test
    void beansBehindOneInterfaceProxyClassHaveEachTheirOwnChecks() {
        Serving members = behindItsInterface(new MembersCounter());
        Serving admins = behindItsInterface(new AdminsCounter());

        assertThat(members.serve()).isEqualTo("done");
        assertDenied(admins::serve);
    }

    @Test
    void methodNeverGetsTheChecksOfAnotherHoweverManyHaveBeenCalled() throws Throwable {
        Serving counter = behindItsInterface(new MembersCounter());
        InvocationHandler proxy = Proxy.getInvocationHandler(counter);

        // Each getMethod makes a new object, as so many different methods would be.
        for (int i = 0; i < 1_000; i++) {
            assertThat(proxy.invoke(counter, Serving.class.getMethod("serve"), null))
                    .isEqualTo("done");
            assertDenied(() -> proxy.invoke(counter, Serving.class.getMethod("close"), null));
        }
    }

    private static Serving behindItsInterface(Counter counter) {
        ProxyFactory factory = new ProxyFactory(counter);
        factory.addAdvisor(app.bean(AuthorizeAdvisor.class));
        return (Serving) factory.getProxy();
    }

    public interface Serving {
        String serve();

        @AdminOnly
        default void close() {}
    }
}
