package dev.gate.spring.autoconfigure.harmless;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;
import static org.springframework.web.servlet.mvc.method.annotation.MvcUriComponentsBuilder.fromMethodCall;
import static org.springframework.web.servlet.mvc.method.annotation.MvcUriComponentsBuilder.on;

import dev.gate.Decision;
import dev.gate.spring.Authorize;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.TestApp;
import dev.gate.spring.web.FormRequest;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.MethodParameter;
import org.springframework.core.Ordered;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.Authentication;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.support.AnnotationConfigWebApplicationContext;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.HandlerMethodArgumentResolverComposite;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Applications and libraries read, call and rearrange the handler adapter's argument resolvers. */
class ArgumentResolversTest {

    private static TestApp app;
    private static Client client;
    private static List<HandlerMethodArgumentResolver> started;

    @BeforeAll
    static void start() {
        app = TestApp.of(Site.class, SecondServlet.class).start();
        client = app.client();
        started = List.copyOf(adapter().getArgumentResolvers());
    }

    @AfterEach
    void restore() {
        adapter().setArgumentResolvers(started);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    private static RequestMappingHandlerAdapter adapter() {
        return app.bean(RequestMappingHandlerAdapter.class);
    }

    @Test
    void linkHasItsVariablesAndParameters() {
        assertThat(client.get("/link").body()).endsWith("/posts/7?tab=log");
    }

    @Test
    void linkHasThemUnderLazyInitializationToo() {
        try (TestApp lazy = TestApp.of(Site.class)
                .properties("spring.main.lazy-initialization=true")
                .start()) {
            assertThat(lazy.client().get("/link").body()).endsWith("/posts/7?tab=log");
            assertThat(lazy.client().get("/form?word=no").status()).isEqualTo(404);
        }
    }

    @Test
    void resolverThatABeanPutsAmongTheOthersIsUsed() {
        assertThat(client.get("/among").body()).isEqualTo("among");
    }

    @Test
    void formRequestOfAResolverThatABeanPutsFirstIsChecked() {
        assertThat(client.get("/first?word=please").body()).isEqualTo("please");
        assertThat(client.get("/first?word=no").status()).isEqualTo(404);
    }

    @Test
    void formRequestIsCheckedAfterTheResolversAreReplacedAtRunTime() {
        change(
                adapter(),
                list -> list.removeIf(each -> each.getClass().getName().contains(".internal.")));

        assertThat(client.get("/form?word=please").body()).isEqualTo("please");
        assertThat(client.get("/form?word=no").status()).isEqualTo(404);
    }

    @Test
    void resolverThatIsAddedAtRunTimeIsUsed() {
        change(adapter(), list -> list.add(3, new Typed(Plain.class, request -> new Plain("late"))));

        assertThat(client.get("/plain?word=sent").body()).isEqualTo("late");
    }

    @Test
    void resolverMayHandItsParameterToTheNextOne() {
        assertThat(client.get("/loud?word=hello").body()).isEqualTo("HELLO");
    }

    @Test
    void resolversCanBeCalledWithNoContainerAndNoBinders() {
        assertThat(client.get("/borrowed?tab=log").body()).isEqualTo("log");
    }

    @Test
    void formRequestIsCheckedWithNoContainerAndNoBinders() {
        assertThat(client.get("/borrowed-form?word=please").body()).isEqualTo("please");
        assertThat(client.get("/borrowed-form?word=no").status()).isEqualTo(404);
    }

    @Test
    void formRequestIsCheckedUnderAServletWithAContextOfItsOwn() {
        assertThat(client.get("/second/form?word=please").body()).isEqualTo("please");
        assertThat(client.get("/second/form?word=no").status()).isEqualTo(404);
    }

    @Test
    void modelIsNotTrustedForAResolverOfAnAdapterThatDoesNotRunTheHandler() {
        assertThatException()
                .isThrownBy(() -> TestApp.of(Site.class, Special.class, SpecialAdapter.class)
                        .start()
                        .close())
                .withStackTraceContaining("Special.show");
    }

    private static void change(
            RequestMappingHandlerAdapter adapter, Consumer<List<HandlerMethodArgumentResolver>> edit) {
        List<HandlerMethodArgumentResolver> resolvers = new ArrayList<>(adapter.getArgumentResolvers());
        edit.accept(resolvers);
        adapter.setArgumentResolvers(resolvers);
    }

    record Plain(String word) {}

    record Among(String word) {}

    record Resolved(String word) {}

    record Form(String word) implements FormRequest {

        @Override
        public Decision authorize(Context request) {
            return "please".equals(word) ? Decision.allow() : Decision.denyAsNotFound();
        }
    }

    record First(String word) implements FormRequest {

        @Override
        public Decision authorize(Context request) {
            return new Form(word).authorize(request);
        }
    }

    @Retention(RetentionPolicy.RUNTIME)
    @interface Loud {}

    record Typed(Class<?> type, Function<NativeWebRequest, Object> value) implements HandlerMethodArgumentResolver {

        @Override
        public boolean supportsParameter(MethodParameter parameter) {
            return parameter.getParameterType() == type;
        }

        @Override
        public Object resolveArgument(
                MethodParameter parameter,
                ModelAndViewContainer model,
                NativeWebRequest request,
                WebDataBinderFactory binders) {
            return value.apply(request);
        }
    }

    /** Changes what the resolver that would otherwise have had the parameter gives. */
    record Shouting(ObjectProvider<RequestMappingHandlerAdapter> adapters) implements HandlerMethodArgumentResolver {

        @Override
        public boolean supportsParameter(MethodParameter parameter) {
            return parameter.hasParameterAnnotation(Loud.class) && others().supportsParameter(parameter);
        }

        @Override
        public Object resolveArgument(
                MethodParameter parameter,
                ModelAndViewContainer model,
                NativeWebRequest request,
                WebDataBinderFactory binders)
                throws Exception {
            return others().resolveArgument(parameter, model, request, binders)
                    .toString()
                    .toUpperCase(Locale.ROOT);
        }

        private HandlerMethodArgumentResolver others() {
            return new HandlerMethodArgumentResolverComposite()
                    .addResolvers(adapters.getObject().getArgumentResolvers().stream()
                            .filter(resolver -> !(resolver instanceof Shouting))
                            .toList());
        }
    }

    @Import({Pages.class, Forms.class})
    static class Site {

        @Bean
        SecurityFilterChain open(HttpSecurity http) throws Exception {
            return http.build();
        }

        @Bean
        WebMvcConfigurer resolvers(ObjectProvider<RequestMappingHandlerAdapter> adapters) {
            return new WebMvcConfigurer() {
                @Override
                public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
                    resolvers.add(new Shouting(adapters));
                    resolvers.add(new Typed(Resolved.class, request -> new Resolved("trusted")));
                }
            };
        }

        @Bean
        InitializingBean rearrange(RequestMappingHandlerAdapter requestMappingHandlerAdapter) {
            return () -> change(requestMappingHandlerAdapter, list -> {
                list.add(5, new Typed(Among.class, request -> new Among("among")));
                list.add(0, new Typed(First.class, request -> new First(request.getParameter("word"))));
            });
        }
    }

    @RestController
    static class Forms {

        @GetMapping("/form")
        String form(Form form) {
            return form.word();
        }
    }

    @RestController
    static class Pages {

        private final ObjectProvider<RequestMappingHandlerAdapter> adapters;

        Pages(ObjectProvider<RequestMappingHandlerAdapter> adapters) {
            this.adapters = adapters;
        }

        @GetMapping("/posts/{id}")
        Object show(@PathVariable long id, @RequestParam String tab) {
            return id + tab;
        }

        @GetMapping("/link")
        String link() {
            return fromMethodCall(on(Pages.class).show(7, "log")).build().toString();
        }

        @GetMapping("/plain")
        String plain(Plain plain) {
            return plain.word();
        }

        @GetMapping("/among")
        String among(Among among) {
            return among.word();
        }

        @GetMapping("/first")
        String first(First first) {
            return first.word();
        }

        @GetMapping("/loud")
        String loud(@Loud String word) {
            return word;
        }

        @GetMapping("/borrowed")
        Object borrowed(NativeWebRequest request) throws Exception {
            MethodParameter tab =
                    new MethodParameter(Pages.class.getDeclaredMethod("show", long.class, String.class), 1);
            tab.initParameterNameDiscovery(new DefaultParameterNameDiscoverer());
            return borrow(tab, request);
        }

        @GetMapping("/borrowed-form")
        String borrowedForm(NativeWebRequest request) throws Exception {
            return ((First) borrow(
                            new MethodParameter(Pages.class.getDeclaredMethod("first", First.class), 0), request))
                    .word();
        }

        private Object borrow(MethodParameter parameter, NativeWebRequest request) throws Exception {
            return new HandlerMethodArgumentResolverComposite()
                    .addResolvers(adapters.getObject().getArgumentResolvers())
                    .resolveArgument(parameter, null, request, null);
        }
    }

    static class SecondServlet {

        @Bean
        ServletRegistrationBean<DispatcherServlet> second() {
            AnnotationConfigWebApplicationContext child = new AnnotationConfigWebApplicationContext();
            child.register(OwnMvc.class, Forms.class);
            ServletRegistrationBean<DispatcherServlet> registration =
                    new ServletRegistrationBean<>(new DispatcherServlet(child), "/second/*");
            registration.setName("second");
            return registration;
        }
    }

    @EnableWebMvc
    static class OwnMvc {}

    @RestController
    static class Special {

        @GetMapping("/special")
        @Authorize("read")
        String show(Resolved resolved) {
            return resolved.word();
        }
    }

    /** Like Spring Data REST's adapter, it takes some controllers and lacks the application's resolvers. */
    static class SpecialAdapter {

        @Bean
        GateCustomizer read() {
            return gate -> gate.define("read", Authentication.class, Resolved.class, (user, model) -> true);
        }

        @Bean
        static BeanDefinitionRegistryPostProcessor lastOfAll() {
            return registry -> registry.registerBeanDefinition("special", new RootBeanDefinition(OnlySpecial.class));
        }
    }

    static class OnlySpecial extends RequestMappingHandlerAdapter {

        @Override
        public int getOrder() {
            return Ordered.HIGHEST_PRECEDENCE;
        }

        @Override
        protected boolean supportsInternal(HandlerMethod handler) {
            return handler.getBeanType() == Special.class;
        }
    }
}
