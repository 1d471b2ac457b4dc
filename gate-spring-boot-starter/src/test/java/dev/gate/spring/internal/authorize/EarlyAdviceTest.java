package dev.gate.spring.internal.authorize;

import static dev.gate.spring.fixture.Member.ALICE;
import static dev.gate.spring.fixture.Member.BOB;
import static dev.gate.spring.fixture.Post.BY_ALICE;
import static dev.gate.spring.fixture.Post.BY_BOB;
import static dev.gate.spring.support.Contexts.assertDenied;
import static dev.gate.spring.support.Contexts.assertThatFaultsOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.Authorize;
import dev.gate.spring.autoconfigure.GateAutoConfiguration;
import dev.gate.spring.fixture.Checks;
import dev.gate.spring.fixture.Logins;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.fixture.PostPolicy;
import dev.gate.spring.support.Contexts;
import dev.gate.spring.support.SignIn;
import dev.gate.spring.support.TestApp;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.aopalliance.intercept.MethodInterceptor;
import org.aspectj.lang.ProceedingJoinPoint;
import org.aspectj.lang.annotation.After;
import org.aspectj.lang.annotation.Around;
import org.aspectj.lang.annotation.Aspect;
import org.aspectj.lang.annotation.Before;
import org.h2.jdbcx.JdbcDataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.autoconfigure.AutoConfigureAfter;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Advice that asks to run ahead of the check. */
@ExtendWith(SignIn.class)
class EarlyAdviceTest {

    private static final String RENDER = "execution(* dev.gate..*.render(..))";

    private static ApplicationContextRunner with(Class<?>... sources) {
        return Contexts.with(PostPolicy.class, Checks.class, Previews.class).withUserConfiguration(sources);
    }

    private static void assertOnlyTheAuthorIsServed(ApplicationContextRunner application) {
        application.run(context -> {
            Previews previews = context.getBean(Previews.class);
            SignIn.as(ALICE);
            assertThat(previews.render(BY_ALICE)).isEqualTo("alice");
            assertThat(context.getBean(Checks.class).drain()).containsExactly("update");

            SignIn.as(BOB);
            assertDenied(() -> previews.render(BY_ALICE));
        });
    }

    @Test
    void cacheWithALowOrderDoesNotAnswerAStranger() {
        assertOnlyTheAuthorIsServed(with(EarlyCaching.class));
    }

    @Test
    void aspectWithALowOrderDoesNotAnswerAStranger() {
        assertOnlyTheAuthorIsServed(with(Remembering.class));
    }

    @Test
    void proxyAroundTheProxyDoesNotAnswerAStranger() {
        assertOnlyTheAuthorIsServed(with(Wrapping.class));
    }

    @Test
    void proxyThatALaterPostProcessorMakesDoesNotAnswerAStranger() {
        assertOnlyTheAuthorIsServed(with().withConfiguration(AutoConfigurations.of(LateWrapping.class)));
    }

    @Test
    void beanInACircleOfReferencesIsCheckedFirstToo() {
        Contexts.with(PostPolicy.class, EarlyCaching.class, Circular.class)
                .withAllowCircularReferences(true)
                .run(context -> {
                    Circular previews = context.getBean(Circular.class);
                    SignIn.as(ALICE);
                    previews.render(BY_ALICE);
                    SignIn.as(BOB);
                    assertDenied(() -> previews.render(BY_ALICE));
                });
    }

    @Test
    void innerProxyStaysGuardedForWhoeverKeptIt() {
        with(Wrapping.class).run(context -> {
            SignIn.as(BOB);
            assertDenied(() -> ((Previews) context.getBean(Wrapping.class).wrapped).render(BY_ALICE));
        });
    }

    @Test
    void transactionWithALowOrderDoesNotBeginForAStranger() {
        with(EarlyTransactions.class).run(context -> {
            AtomicInteger begun = context.getBean(EarlyTransactions.class).begun;
            SignIn.as(BOB);
            assertDenied(() -> context.getBean(Previews.class).render(BY_ALICE));
            assertThat(begun).hasValue(0);

            context.getBean(Previews.class).render(BY_BOB);
            assertThat(begun).hasValue(1);
        });
    }

    @Test
    void retryWithALowOrderNeitherRepeatsNorRecoversFromADenial() {
        assertOnlyTheAuthorIsServed(with(Retrying.class));
    }

    @Test
    void aspectThatMovesTheCallToAnotherThreadIsCheckedOnTheCallers() {
        assertOnlyTheAuthorIsServed(with(Elsewhere.class));
    }

    @Test
    void modelThatAnAspectPutsInPlaceOfTheCallersIsCheckedToo() {
        with(Swapping.class).run(context -> {
            SignIn.as(ALICE);
            assertDenied(() -> context.getBean(Previews.class).render(BY_ALICE));
        });
    }

    @Test
    void loginThatAnAspectPutsInPlaceOfTheCallersIsCheckedToo() {
        with(ActingAsBob.class).run(context -> {
            SignIn.as(ALICE);
            assertDenied(() -> context.getBean(Previews.class).render(BY_ALICE));
        });
    }

    @Test
    void adviceThatCannotAnswerMaySetUpTheLogin() {
        with(SigningIn.class, EarlyCaching.class).run(context -> {
            assertThat(context.getBean(Previews.class).render(BY_BOB)).isEqualTo("bob");
            assertDenied(() -> context.getBean(Previews.class).render(BY_ALICE));
        });
    }

    @Test
    void frozenProxyAroundTheProxyIsAWarning() {
        with(Freezing.class)
                .withPropertyValues("gate.strict=true")
                .run(context -> assertThatFaultsOf(context).contains("frozen", "advice-order:", "Previews"));
    }

    @Test
    void handlerBehindEarlyAdviceIsCheckedOnceAndKeepsItsUriVariable() {
        try (TestApp app = TestApp.of(
                        Logins.class, PostPolicy.class, Checks.class, Pages.class, Retrying.class, Wrapping.class)
                .start()) {
            assertThat(app.client()
                            .basic("alice", Logins.PASSWORD)
                            .get("/posts/alice")
                            .body())
                    .isEqualTo("page");
            assertThat(app.bean(Checks.class).drain()).containsExactly("update");
            assertThat(app.client()
                            .basic("bob", Logins.PASSWORD)
                            .get("/posts/alice")
                            .status())
                    .isEqualTo(403);
        }
    }

    static class Previews {
        @Transactional
        @Cacheable("previews")
        @Authorize("update")
        public String render(Post post) {
            return post.author();
        }
    }

    static class Circular extends Previews {
        @Autowired
        Circular self;
    }

    @RestController
    static class Pages {
        @GetMapping("/posts/{id}")
        @Authorize(value = "update", model = Post.class, id = "id")
        public String render() {
            return "page";
        }
    }

    @EnableCaching(order = 0)
    static class EarlyCaching {
        @Bean
        CacheManager cacheManager() {
            return new ConcurrentMapCacheManager();
        }
    }

    @EnableTransactionManagement(order = 0)
    static class EarlyTransactions {
        final AtomicInteger begun = new AtomicInteger();

        @Bean
        DataSourceTransactionManager transactionManager() {
            JdbcDataSource database = new JdbcDataSource();
            database.setURL("jdbc:h2:mem:");
            return new DataSourceTransactionManager(database) {
                @Override
                protected void doBegin(Object transaction, TransactionDefinition definition) {
                    begun.incrementAndGet();
                    super.doBegin(transaction, definition);
                }
            };
        }
    }

    @Aspect
    @Order(0)
    static class Remembering {
        private Object answer;

        @Around(RENDER)
        Object remember(ProceedingJoinPoint call) throws Throwable {
            if (answer == null) {
                answer = call.proceed();
            }
            return answer;
        }
    }

    @Aspect
    @Order(0)
    static class Retrying {
        @Around(RENDER)
        Object twice(ProceedingJoinPoint call) throws Throwable {
            try {
                call.proceed();
                return call.proceed();
            } catch (RuntimeException e) {
                return "recovered";
            }
        }
    }

    @Aspect
    @Order(0)
    static class Elsewhere {
        @Around(RENDER)
        Object onAnotherThread(ProceedingJoinPoint call) {
            return CompletableFuture.supplyAsync(() -> {
                        try {
                            return call.proceed();
                        } catch (Throwable e) {
                            return e.toString();
                        }
                    })
                    .join();
        }
    }

    @Aspect
    @Order(0)
    static class Swapping {
        @Around(RENDER)
        Object swap(ProceedingJoinPoint call) throws Throwable {
            return call.proceed(new Object[] {BY_BOB});
        }
    }

    @Aspect
    @Order(0)
    static class ActingAsBob {
        @Around(RENDER)
        Object asBob(ProceedingJoinPoint call) throws Throwable {
            SignIn.as(BOB);
            return call.proceed();
        }
    }

    @Aspect
    @Order(-1)
    static class SigningIn {
        @Before(RENDER)
        void signIn() {
            SignIn.as(BOB);
        }

        @After(RENDER)
        void signOut() {
            SecurityContextHolder.clearContext();
        }
    }

    /** Puts a second proxy, which remembers the first answer, around the guarded beans. */
    static class Wrapping implements BeanPostProcessor {
        Object wrapped;
        private Object answer;

        @Override
        public Object postProcessAfterInitialization(Object bean, String name) {
            if (!(bean instanceof Previews || bean instanceof Pages)) {
                return bean;
            }
            wrapped = bean;
            ProxyFactory proxy = new ProxyFactory();
            proxy.setTarget(bean);
            proxy.setProxyTargetClass(true);
            proxy.addAdvice((MethodInterceptor) call -> {
                if (!call.getMethod().getName().equals("render")) {
                    return call.proceed();
                }
                if (answer == null) {
                    answer = call.proceed();
                }
                return answer;
            });
            proxy.setFrozen(this instanceof Freezing);
            return proxy.getProxy();
        }
    }

    @AutoConfigureAfter(GateAutoConfiguration.class)
    static class LateWrapping {
        @Bean
        static Wrapping wrapping() {
            return new Wrapping();
        }
    }

    static class Freezing extends Wrapping {}
}
