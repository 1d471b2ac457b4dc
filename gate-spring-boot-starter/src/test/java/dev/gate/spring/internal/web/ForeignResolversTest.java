package dev.gate.spring.internal.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.spring.Authorize;
import dev.gate.spring.fixture.Logins;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.fixture.PostPolicy;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.TestApp;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.security.cert.Certificate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Argument resolvers that are not Spring's, and that may still build the model from the request. */
class ForeignResolversTest {

    private static void start(Class<?> resolvers, Class<?> controller) {
        TestApp.of(Logins.class, PostPolicy.class, resolvers, controller)
                .properties("gate.strict=true")
                .start()
                .close();
    }

    @Test
    void bodyIsTheClientsWhicheverResolverReadsIt() {
        assertThatThrownBy(() -> start(WrappingAll.class, Bodies.class))
                .hasStackTraceContaining("Bodies.whole(..): @Authorize(\"update\") would check")
                .hasStackTraceContaining("Bodies.part(..): @Authorize(\"update\") would check");
    }

    @Test
    void resolverThatHandsOnToAnotherIsAWarning() {
        assertThatThrownBy(() -> start(WrappingAll.class, Plain.class))
                .hasStackTraceContaining("unknown-entry-point:Wrapper");
    }

    @Test
    void resolverOfALibraryIsAWarning() {
        assertThatThrownBy(() -> start(FromAJar.class, Plain.class))
                .hasStackTraceContaining("unknown-entry-point:PostsResolver");
    }

    @Test
    void resolverOfTheApplicationIsTrusted() {
        assertThatCode(() -> start(Own.class, Plain.class)).doesNotThrowAnyException();
    }

    @Test
    void modelIsNoLongerTrustedOnceItsResolverIsRemoved() {
        try (TestApp app = TestApp.of(Logins.class, PostPolicy.class, Own.class, Plain.class)
                .start()) {
            Client alice = app.client().basic("alice", Logins.PASSWORD);
            String claim = "/posts?author=alice&published=true";
            assertThat(alice.send("PUT", claim).status()).isEqualTo(200);

            RequestMappingHandlerAdapter adapter = app.bean(RequestMappingHandlerAdapter.class);
            adapter.setArgumentResolvers(adapter.getArgumentResolvers().stream()
                    .filter(resolver -> !(resolver instanceof PostsResolver))
                    .toList());

            assertThat(alice.send("PUT", claim).status()).isEqualTo(500);
        }
    }

    @RestController
    static class Bodies {

        @PutMapping("/whole")
        @Authorize("update")
        void whole(@RequestBody Post post) {}

        @PutMapping("/part")
        @Authorize("update")
        void part(@RequestPart Post post) {}
    }

    @RestController
    static class Plain {

        @PutMapping("/posts")
        @Authorize("update")
        void update(Post post) {}
    }

    record Wrapper(HandlerMethodArgumentResolver next) implements HandlerMethodArgumentResolver {

        @Override
        public boolean supportsParameter(MethodParameter parameter) {
            return next.supportsParameter(parameter);
        }

        @Override
        public Object resolveArgument(
                MethodParameter parameter,
                ModelAndViewContainer model,
                NativeWebRequest request,
                WebDataBinderFactory binders)
                throws Exception {
            return next.resolveArgument(parameter, model, request, binders);
        }
    }

    static class WrappingAll implements BeanPostProcessor {
        @Override
        public Object postProcessAfterInitialization(Object bean, String name) {
            if (bean instanceof RequestMappingHandlerAdapter adapter) {
                adapter.setArgumentResolvers(adapter.getArgumentResolvers().stream()
                        .<HandlerMethodArgumentResolver>map(Wrapper::new)
                        .toList());
            }
            return bean;
        }
    }

    static class Own implements WebMvcConfigurer {
        @Override
        public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
            resolvers.add(new PostsResolver());
        }
    }

    static class FromAJar extends ClassLoader implements WebMvcConfigurer {

        FromAJar() {
            super(PostsResolver.class.getClassLoader());
        }

        @Override
        public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
            try (InputStream file = PostsResolver.class.getResourceAsStream("PostsResolver.class")) {
                byte[] code = file.readAllBytes();
                CodeSource jar =
                        new CodeSource(URI.create("file:/lib/posts.jar").toURL(), (Certificate[]) null);
                Class<?> type = defineClass(null, code, 0, code.length, new ProtectionDomain(jar, null));
                resolvers.add(BeanUtils.instantiateClass(type, HandlerMethodArgumentResolver.class));
            } catch (IOException e) {
                throw new IllegalStateException(e);
            }
        }
    }
}
