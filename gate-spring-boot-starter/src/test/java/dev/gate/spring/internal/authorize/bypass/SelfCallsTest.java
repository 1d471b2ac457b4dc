package dev.gate.spring.internal.authorize.bypass;

import static dev.gate.spring.support.Contexts.assertThatFaultsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.web.servlet.function.RouterFunctions.route;

import dev.gate.spring.Authorize;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.SkipAuthorization;
import dev.gate.spring.fixture.Category;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.fixture.PostPolicy;
import dev.gate.spring.support.Contexts;
import jakarta.annotation.PostConstruct;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Scope;
import org.springframework.core.OverridingClassLoader;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.function.ServerResponse;

class SelfCallsTest {

    private static ApplicationContextRunner strictly(Class<?>... beans) {
        return Contexts.with(PostPolicy.class)
                .withBean(
                        GateCustomizer.class,
                        () -> gate -> gate.define("read-reports", Member.class, Member::admin)
                                .define("update", Member.class, Category.class, (member, category) -> true))
                .withUserConfiguration(beans)
                .withPropertyValues("gate.strict=true");
    }

    @ParameterizedTest
    @ValueSource(
            classes = {
                Direct.class,
                ByReference.class,
                InALambda.class,
                InAnAnonymousClass.class,
                InAnInnerClass.class,
                HandingItselfOver.class,
                BySuper.class,
                ThroughAPrivateHelper.class,
                ThroughAFinalHelper.class,
                ThroughAVariable.class,
                AmongBranches.class,
                FromADefaultMethod.class,
                FromAGenericSuperclass.class,
                WithAnotherAbility.class,
                WithAnotherModel.class,
                WithOnlyTheCheckOfItsClass.class
            })
    void callThatPassesNoProxyIsAWarning(Class<?> bean) {
        strictly(bean)
                .run(context -> assertThatFaultsOf(context)
                        .contains(".tidy(..)", bean.getSimpleName() + ".close(..)", "@SkipAuthorization", "self-call:")
                        .doesNotContain("start-up failures"));
    }

    @ParameterizedTest
    @ValueSource(
            classes = {
                Closing.class,
                WithThatCheck.class,
                Skipping.class,
                OnTheInjectedSelf.class,
                PassingItselfAsAnArgument.class,
                HelperOfACheckedMethod.class,
                Overriding.class,
                Overloading.class,
                FromAFinalMethod.class,
                WholeClass.class,
                WholeServlet.class
            })
    void callThatIsCheckedOrMeantIsNoWarning(Class<?> bean) {
        strictly(bean).run(context -> assertThat(context).hasNotFailed());
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void withoutStrictItIsLoggedAndCanBeAccepted(CapturedOutput output) {
        Contexts.with(PostPolicy.class, Direct.class)
                .run(context -> assertThat(context).hasNotFailed());
        assertThat(output).contains("\"self-call:Direct.close\"");

        strictly(Direct.class)
                .withPropertyValues("gate.accepted-warnings=self-call:Direct.close")
                .run(context -> assertThat(context).hasNotFailed());
    }

    @Test
    void functionalRouteToAMethodOfTheSameBeanIsAWarning() {
        strictly(Routing.class)
                .run(context -> assertThatFaultsOf(context).contains("Routing.routes(..)", "self-call:Routing.get"));
    }

    @Test
    void methodThatAFrameworksSuperclassCallsIsAWarning() {
        strictly(Reports.class)
                .run(context ->
                        assertThatFaultsOf(context).contains("HttpServlet.service(..)", "self-call:Reports.doGet"));
    }

    @Test
    void referenceThatAConstructorKeepsIsAWarningUnderAClassAnnotationToo() {
        strictly(Registering.class)
                .run(context -> assertThatFaultsOf(context).contains("constructor", "self-call:Registering.report"));
    }

    @Test
    void privateMethodThatTheContainerCallsIsACaller() {
        strictly(Starting.class).run(context -> assertThatFaultsOf(context).contains("Starting.start(..)"));
    }

    @Test
    void prototypeThatHidesItsClassIsReadWhenItIsCreated() {
        strictly(Hidden.class).run(context -> {
            assertThat(context).hasNotFailed();
            assertThatThrownBy(() -> context.getBean("hidden")).rootCause().hasMessageContaining("self-call:Direct");
            assertThatThrownBy(() -> context.getBean("hidden")).rootCause().hasMessageContaining("self-call:Direct");
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void classFileThatIsMissingOrUnreadableStopsNothing(boolean missing) throws Exception {
        ClassLoader loader = new OverridingClassLoader(getClass().getClassLoader()) {
            @Override
            protected boolean isEligibleForOverriding(String name) {
                return name.equals(Unreadable.class.getName());
            }

            @Override
            public InputStream getResourceAsStream(String name) {
                if (!name.endsWith("/Unreadable.class")) {
                    return super.getResourceAsStream(name);
                }
                return missing ? null : new ByteArrayInputStream(new byte[] {1, 2, 3});
            }
        };

        strictly(Unreadable.class).run(context -> assertThatFaultsOf(context).contains("self-call:"));
        strictly()
                .withClassLoader(loader)
                .withBean(loader.loadClass(Unreadable.class.getName()))
                .run(context -> assertThat(context).hasNotFailed());
    }

    static class Closing {
        @Authorize("update")
        public Post close(Post post) {
            return post;
        }
    }

    static class Direct extends Closing {
        public void tidy(Post post) {
            close(post);
        }
    }

    static class ByReference extends Closing {
        public List<Post> tidy(List<Post> posts) {
            return posts.stream().map(this::close).toList();
        }
    }

    static class InALambda extends Closing {
        public void tidy(long delay, List<List<Post>> pages) {
            pages.forEach(page -> page.forEach(post -> close(delay > 0 ? post : Post.BY_BOB)));
        }
    }

    static class InAnAnonymousClass extends Closing {
        public Runnable tidy(Post post) {
            return new Runnable() {
                @Override
                public void run() {
                    close(post);
                }
            };
        }
    }

    static class InAnInnerClass extends Closing {
        public void tidy(Post post) {
            new Batch().start(post);
        }

        class Batch {
            void start(Post post) {
                new Item().finish(post);
            }

            class Item {
                void finish(Post post) {
                    close(post);
                }
            }
        }
    }

    static class HandingItselfOver extends Closing {
        public void tidy(Post post) {
            closeWith(2L, this, post);
        }

        private static void closeWith(long times, Closing closing, Post post) {
            for (long i = 0; i < times; i++) {
                closing.close(post);
            }
        }
    }

    static class BySuper extends Closing {
        public void tidy(Post post) {
            super.close(post);
        }
    }

    static class ThroughAPrivateHelper extends Closing {
        public void tidy(Post post) {
            again(post, 2);
        }

        private void again(Post post, int times) {
            if (times > 0) {
                again(close(post), times - 1);
            }
        }
    }

    static class FromAFinalMethod extends Closing {
        /** The proxy cannot override it, so it runs on the proxy. */
        public final void finish(Post post) {
            close(post);
        }
    }

    static class ThroughAFinalHelper extends FromAFinalMethod {
        public void tidy(Post post) {
            finish(post);
        }
    }

    static class ThroughAVariable extends Closing {
        public void tidy(Closing other, Post post) {
            Closing closing = this;
            if (post.published()) {
                closing = other;
            }
            closing.close(post);
        }
    }

    static class AmongBranches extends Closing {
        double total;
        final long[] counts = new long[2];

        public void tidy(Post post, int kind) {
            try {
                total += 1.5 * counts[kind]++;
            } catch (RuntimeException e) {
                close(
                        switch (kind) {
                            case 0 -> new Post("a" + total + kind, counts[0] << kind > 2L);
                            case 1 -> total > 1 ? post : Post.BY_BOB;
                            default -> new Post(String.valueOf(new int[kind][2].length), (total = 2) > 1);
                        });
            }
        }
    }

    interface Tidying {
        Post close(Post post);

        default void tidy(Post post) {
            close(post);
        }
    }

    static class FromADefaultMethod extends Closing implements Tidying {}

    abstract static class Template<T> {
        public void tidy(T model) {
            close(model);
        }

        protected abstract void close(T model);
    }

    static class FromAGenericSuperclass extends Template<Post> {
        @Override
        @Authorize("update")
        protected void close(Post post) {}
    }

    static class WithAnotherAbility extends Closing {
        @Authorize("view")
        public void tidy(Post post) {
            close(post);
        }
    }

    static class WithAnotherModel extends Closing {
        @Authorize("update")
        public void tidy(Category category) {
            close(Post.BY_BOB);
        }
    }

    @Authorize("read-reports")
    static class WithOnlyTheCheckOfItsClass extends Closing {
        public void tidy(Post post) {
            close(post);
        }
    }

    static class WithThatCheck extends Closing {
        @Authorize("view")
        @Authorize(value = "update", arg = "other")
        public void tidy(String reason, Post other) {
            close(other);
        }
    }

    static class Skipping extends Closing {
        @SkipAuthorization
        public void tidy(List<Post> posts) {
            posts.forEach(this::close);
        }
    }

    static class OnTheInjectedSelf extends Closing {
        @Lazy
        @Autowired
        OnTheInjectedSelf self;

        public void tidy(List<Post> posts) {
            self.close(posts.get(0));
            posts.forEach(self::close);
            posts.forEach(post -> self.close(pick(post)));
            posts.forEach(new Consumer<>() {
                @Override
                public void accept(Post post) {
                    self.close(post);
                }
            });
        }

        Post pick(Post post) {
            return post;
        }
    }

    static class PassingItselfAsAnArgument {
        @Authorize("read-reports")
        public void compare(Object other) {}

        public void tidy(PassingItselfAsAnArgument other) {
            other.compare(this);
        }
    }

    static class HelperOfACheckedMethod extends Closing {
        @Authorize("update")
        public void tidy(Post post) {
            help(post);
        }

        private void help(Post post) {
            close(post);
        }
    }

    static class Overriding extends Closing {
        @Override
        public Post close(Post post) {
            return super.close(post);
        }
    }

    static class Overloading extends Closing {
        public void close(String name) {}

        public void tidy() {
            close("x");
        }
    }

    @Authorize("read-reports")
    static class WholeClass {
        WholeClass() {
            title();
        }

        public String report() {
            return title();
        }

        @ModelAttribute
        public String heading() {
            return title();
        }

        String title() {
            return "Report";
        }
    }

    @Authorize("read-reports")
    static class Registering {
        final Supplier<String> handler = this::report;

        public String report() {
            return "secret";
        }
    }

    static class Starting extends Closing {
        @PostConstruct
        @SuppressWarnings("UnusedMethod")
        private void start() {
            close(Post.BY_BOB);
        }
    }

    static class Routing {
        @Bean
        RouterFunction<ServerResponse> routes() {
            return route().GET("/x", this::get).build();
        }

        @Authorize("read-reports")
        public ServerResponse get(ServerRequest request) {
            return ServerResponse.ok().build();
        }
    }

    @SuppressWarnings("serial")
    static class Reports extends HttpServlet {
        @Override
        @Authorize("read-reports")
        protected void doGet(HttpServletRequest request, HttpServletResponse response) {}
    }

    @SuppressWarnings("serial")
    static class WholeServlet extends HttpServlet {
        @Override
        @Authorize("read-reports")
        public void service(ServletRequest request, ServletResponse response) throws ServletException, IOException {
            super.service(request, response);
        }
    }

    static class Hidden {
        @Bean
        @Scope("prototype")
        Object hidden() {
            return new Direct();
        }
    }
}
