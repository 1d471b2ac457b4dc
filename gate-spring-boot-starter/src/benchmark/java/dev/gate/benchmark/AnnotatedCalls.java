package dev.gate.benchmark;

import static dev.gate.benchmark.Blog.ALICE;
import static dev.gate.benchmark.Blog.BOB;
import static dev.gate.benchmark.Blog.isRefused;
import static dev.gate.benchmark.Blog.require;

import dev.gate.benchmark.AdHocChecks.Asking;
import dev.gate.benchmark.Blog.Article;
import dev.gate.benchmark.Blog.ArticlePolicy;
import dev.gate.spring.Authorize;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.expression.spel.SpelCompilerMode;
import org.springframework.expression.spel.SpelParserConfiguration;
import org.springframework.expression.spel.standard.SpelExpressionParser;
import org.springframework.security.access.expression.method.DefaultMethodSecurityExpressionHandler;
import org.springframework.security.access.expression.method.MethodSecurityExpressionHandler;
import org.springframework.security.access.prepost.PreAuthorize;

/** A call to a service: through an empty proxy, through {@code @Authorize}, and through {@code @PreAuthorize}. */
public class AnnotatedCalls {

    @Benchmark
    public void emptyProxy(EmptyProxy app, Asking asking) {
        require(app.service.update(asking.article) == 42);
    }

    @Benchmark
    public void authorize(Authorized app, Asking asking) {
        require(app.service.update(asking.article) == 42);
    }

    @Benchmark
    public void preAuthorize(PreAuthorized app, Asking asking) {
        require(app.service.update(asking.article) == 42);
    }

    @Benchmark
    public void preAuthorizeCompiled(Compiled app, Asking asking) {
        require(app.service.update(asking.article) == 42);
    }

    @Benchmark
    public void authorizeDenied(Authorized app, Asking asking) {
        require(isRefused(() -> app.service.update(app.foreign)));
    }

    @Benchmark
    public void preAuthorizeDenied(PreAuthorized app, Asking asking) {
        require(isRefused(() -> app.service.update(app.foreign)));
    }

    public static class Articles {

        public long update(Article article) {
            return article.getId();
        }
    }

    public static class WithAuthorize extends Articles {

        @Override
        @Authorize("update")
        public long update(Article article) {
            return article.getId();
        }
    }

    public static class WithBeanCall extends Articles {

        @Override
        @PreAuthorize("@articles.update(principal, #article)")
        public long update(Article article) {
            return article.getId();
        }
    }

    public static class WithInlineRule extends Articles {

        @Override
        @PreAuthorize("#article.authorId == principal.id")
        public long update(Article article) {
            return article.getId();
        }
    }

    /** The fastest setup of {@code @PreAuthorize} found: the rule in the expression, and SpEL's compiler on. */
    static class CompilingExpressions {

        @Bean
        static MethodSecurityExpressionHandler expressionHandler() {
            DefaultMethodSecurityExpressionHandler handler = new DefaultMethodSecurityExpressionHandler();
            handler.setExpressionParser(new SpelExpressionParser(SpelParserConfiguration.builder()
                    .compilerMode(SpelCompilerMode.IMMEDIATE)
                    .build()));
            return handler;
        }
    }

    @State(Scope.Benchmark)
    public static class EmptyProxy {

        Articles service;

        @Setup
        public void start() {
            ProxyFactory proxy = new ProxyFactory(new Articles());
            proxy.setProxyTargetClass(true);
            proxy.addAdvice((MethodInterceptor) MethodInvocation::proceed);
            service = (Articles) proxy.getProxy();
        }
    }

    @State(Scope.Benchmark)
    public static class Authorized {

        final Article foreign = new Article(44, BOB);
        ConfigurableApplicationContext context;
        Articles service;

        ConfigurableApplicationContext application() {
            return Blog.withGate(ArticlePolicy.class, WithAuthorize.class);
        }

        @Setup
        public void start() {
            context = application();
            service = context.getBean(Articles.class);
            Blog.signIn(ALICE);
            require(isRefused(() -> service.update(foreign)));
        }

        @TearDown
        public void stop() {
            context.close();
        }
    }

    @State(Scope.Benchmark)
    public static class PreAuthorized extends Authorized {

        @Override
        ConfigurableApplicationContext application() {
            return Blog.withPreAuthorize(ArticlePolicy.class, WithBeanCall.class);
        }
    }

    @State(Scope.Benchmark)
    public static class Compiled extends Authorized {

        @Override
        ConfigurableApplicationContext application() {
            return Blog.withPreAuthorize(CompilingExpressions.class, WithInlineRule.class);
        }
    }
}
