package dev.gate.spring.internal.authorize;

import static dev.gate.spring.support.Contexts.assertThatFaultsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.spring.Authorize;
import dev.gate.spring.Policy;
import dev.gate.spring.fixture.Category;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.fixture.PostPolicy;
import dev.gate.spring.fixture.PostService;
import dev.gate.spring.fixture.SharedPostService;
import dev.gate.spring.internal.startup.WiringException;
import dev.gate.spring.support.Contexts;
import dev.gate.spring.support.TestApp;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Scope;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

class StartUpVerificationTest {

    @Test
    void misspeltAbilityNamesThePlaceAndTheNearestName() {
        with(MisspeltAbility.class)
                .run(context -> assertThatFaultsOf(context)
                        .contains("MisspeltAbility.update(", "\"updat\"", "Did you mean \"update\"?", "PostPolicy"));
    }

    @Test
    void misspeltArgNamesTheNearestParameter() {
        with(MisspeltArg.class)
                .run(context -> assertThatFaultsOf(context).contains("MisspeltArg.update(", "\"pots\"", "\"post\""));
    }

    @Test
    void ruleThatIsNotPublicIsNamed() {
        with(ShyPolicy.class, UsesShyRule.class)
                .run(context -> assertThatFaultsOf(context).contains("UsesShyRule.close(", "ShyPolicy", "public"));
    }

    @Test
    void twoCandidatesForInferenceAreNamed() {
        with(TwoCandidates.class)
                .run(context -> assertThatFaultsOf(context).contains("TwoCandidates.copy(", "source", "target", "arg"));
    }

    @ParameterizedTest
    @ValueSource(
            classes = {
                WrongModelType.class,
                WrongFurtherType.class,
                MissingArgument.class,
                NoCandidate.class,
                ClassForAnInstanceRule.class,
                UnknownMethodName.class,
                MisspeltOnClass.class
            })
    void annotationThatFitsNoRuleStopsStartUp(Class<?> bean) {
        with(bean).run(context -> assertThatFaultsOf(context).contains(bean.getSimpleName()));
    }

    @Test
    void inferenceNeverTakesThePrincipalOrWhatTheClientFills() {
        with(FromBody.class, FromPrincipal.class)
                .run(context -> assertThatFaultsOf(context).contains("FromBody.update(", "FromPrincipal.update("));
    }

    @Test
    void methodThatNoProxyCanInterceptStopsStartUp() {
        with(Unreachable.class)
                .run(context -> assertThatFaultsOf(context)
                        .containsPattern("Unreachable.sealed\\(.*final")
                        .containsPattern("Unreachable.hidden\\(.*private")
                        .containsPattern("Unreachable.shared\\(.*static"));
    }

    @ParameterizedTest
    @ValueSource(classes = {FinalClass.class, FinalMethodOfAnnotatedClass.class, FinalOverride.class})
    void finalKeywordThatWouldSkipTheCheckStopsStartUp(Class<?> bean) {
        with(bean).run(context -> assertThatFaultsOf(context).contains(bean.getSimpleName(), "final"));
    }

    @Test
    void lazyAndPrototypeBeansAreVerifiedToo() {
        with(NotYetCreated.class)
                .run(context -> assertThatFaultsOf(context).contains("MisspeltAbility", "MisspeltArg"));
    }

    @Test
    void beanDeclaredByAnInterfaceIsVerifiedByItsClass() {
        with(BehindAnInterface.class).run(context -> assertThatFaultsOf(context).contains("MisspeltConsumer"));
    }

    @Test
    void lambdaBehindAnAnnotatedInterfaceStopsStartUp() {
        with().withBean(Editor.class, () -> post -> {})
                .run(context -> assertThatFaultsOf(context).contains("final"));
    }

    @Test
    void annotatedBeanThatEscapedProxyingStopsStartUp() {
        with().withInitializer(context -> context.getBeanFactory().registerSingleton("posts", new PostService()))
                .run(context -> assertThatFaultsOf(context).contains("PostService"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void proxyThatWasMadeByHandAndDoesNotCheckIsAFault(boolean subclass) {
        ProxyFactory byHand = new ProxyFactory(new Purge());
        byHand.setProxyTargetClass(subclass);

        with().withInitializer(context -> context.getBeanFactory().registerSingleton("purge", byHand.getProxy()))
                .run(context -> assertThatFaultsOf(context).contains("Purge", "no proxy to enforce it"));
    }

    @Test
    void packagePrivateMethodOfABaseClassInAnotherPackageIsAFaultAndAProtectedOneIsNot() {
        with(InheritingService.class)
                .run(context -> assertThatFaultsOf(context)
                        .contains("packagePrivate(..)", "package-private in another package")
                        .doesNotContain("inheritable"));
    }

    @Test
    void unknownGuardIsAFault() {
        with(UnknownGuard.class)
                .run(context -> assertThatFaultsOf(context).contains("UnknownGuard.update(", "names an unknown guard"));
    }

    @Test
    void lazyInitializationDoesNotPutOffVerification() {
        assertThatThrownBy(() -> TestApp.of(PostPolicy.class, MisspeltAbility.class)
                        .withoutWeb()
                        .properties("spring.main.lazy-initialization=true")
                        .start())
                .hasStackTraceContaining("Did you mean \"update\"?");
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void oneReportListsEveryFaultWithoutAStackTrace(CapturedOutput output) {
        assertThatThrownBy(() -> TestApp.of(
                                PostPolicy.class,
                                MisspeltAbility.class,
                                MisspeltArg.class,
                                Unreachable.class,
                                FinalClass.class,
                                UnicornPolicy.class)
                        .withoutWeb()
                        .start())
                .hasStackTraceContaining(WiringException.class.getName());

        assertThat(output.getAll()).contains("APPLICATION FAILED TO START");
        assertThat(output.getAll().substring(output.getAll().indexOf("APPLICATION FAILED TO START")))
                .contains(
                        "MisspeltAbility.update(",
                        "MisspeltArg.update(",
                        "Unreachable.hidden(",
                        "FinalClass",
                        "UnicornPolicy",
                        "Action:")
                .doesNotContain("\tat ");
    }

    private static ApplicationContextRunner with(Class<?>... beans) {
        return Contexts.with(beans).withUserConfiguration(PostPolicy.class);
    }

    static class MisspeltAbility {
        @Authorize("updat")
        public void update(Post post) {}
    }

    static class MisspeltArg {
        @Authorize(value = "update", arg = "pots")
        public void update(Post post) {}
    }

    @Policy(Category.class)
    static class ShyPolicy {
        public boolean use(Member member, Category category) {
            return true;
        }

        boolean close(Member member, Category category) {
            return true;
        }
    }

    @Policy
    static class UnicornPolicy {
        public boolean ride(Member member) {
            return true;
        }
    }

    static class UsesShyRule {
        @Authorize(value = "close", arg = "category")
        public void close(Category category) {}
    }

    static class TwoCandidates {
        @Authorize("update")
        public void copy(Post source, Post target) {}
    }

    static class WrongModelType {
        @Authorize(value = "update", arg = "id")
        public void update(long id) {}
    }

    static class WrongFurtherType {
        @Authorize(
                value = "move",
                arg = {"post", "target"})
        public void move(Post post, String target) {}
    }

    static class MissingArgument {
        @Authorize(value = "move", arg = "post")
        public void move(Post post) {}
    }

    static class NoCandidate {
        @Authorize("update")
        public void update(String title) {}
    }

    static class ClassForAnInstanceRule {
        @Authorize(value = "update", model = Post.class)
        public void update() {}
    }

    static class UnknownMethodName {
        @Authorize
        public void polish(Post post) {}
    }

    @Authorize("acess-admin")
    static class MisspeltOnClass {
        public void open() {}
    }

    @RestController
    static class FromBody {
        @PutMapping("/posts")
        @Authorize("update")
        public void update(@RequestBody Post post) {}
    }

    @RestController
    static class FromPrincipal {
        @PutMapping("/me")
        @Authorize("update")
        public void update(@AuthenticationPrincipal Post principal) {}
    }

    static class Unreachable {
        @Authorize("update")
        public final void sealed(Post post) {}

        @Authorize("update")
        private void hidden(Post post) {}

        @Authorize("update")
        public static void shared(Post post) {}
    }

    static final class FinalClass {
        @Authorize("update")
        public void update(Post post) {}
    }

    @Authorize(value = "create", model = Post.class)
    static class FinalMethodOfAnnotatedClass {
        public void open() {}

        public final void sealed() {}
    }

    static class FinalOverride extends PostService {
        @Override
        public final String update(Post post) {
            return "unchecked";
        }
    }

    static class NotYetCreated {
        @Bean
        @Lazy
        MisspeltAbility lazy() {
            return new MisspeltAbility();
        }

        @Bean
        @Scope("prototype")
        MisspeltArg prototype() {
            return new MisspeltArg();
        }
    }

    static class MisspeltConsumer implements Consumer<Post> {
        @Override
        @Authorize("updat")
        public void accept(Post post) {}
    }

    interface Editor {
        @Authorize("update")
        void edit(Post post);
    }

    static class BehindAnInterface {
        @Bean
        Consumer<Post> consumer() {
            return new MisspeltConsumer();
        }
    }

    @Test
    void lazyBeanDeclaredByAnInterfaceFailsWhenItIsCreated() {
        with(LazyBehindAnInterface.class)
                .run(context -> assertThatThrownBy(() -> context.getBean("consumer"))
                        .hasStackTraceContaining("MisspeltConsumer"));
    }

    static class LazyBehindAnInterface {
        @Bean
        @Lazy
        Consumer<Post> consumer() {
            return new MisspeltConsumer();
        }
    }

    static class Purge implements Runnable {
        @Override
        @Authorize(value = "create", model = Post.class)
        public void run() {}
    }

    static class InheritingService extends SharedPostService {}

    static class UnknownGuard {
        @Authorize(value = "update", guard = "staff")
        public void update(Post post) {}
    }
}
