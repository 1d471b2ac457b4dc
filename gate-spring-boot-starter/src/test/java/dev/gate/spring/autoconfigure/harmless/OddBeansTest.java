package dev.gate.spring.autoconfigure.harmless;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.mock;

import dev.gate.spring.autoconfigure.harmless.odd.Absent;
import dev.gate.spring.autoconfigure.harmless.odd.Client;
import dev.gate.spring.autoconfigure.harmless.odd.GuardedClient;
import dev.gate.spring.fixture.Logins;
import dev.gate.spring.fixture.PostPolicy;
import dev.gate.spring.support.Contexts;
import dev.gate.spring.support.TestApp;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.OverridingClassLoader;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** Beans and requests that are unusual, and that Spring takes all the same. */
class OddBeansTest {

    private static Object withoutTheLibrary(Class<?> type) {
        ClassLoader loader = new OverridingClassLoader(type.getClassLoader()) {
            @Override
            public Class<?> loadClass(String name) throws ClassNotFoundException {
                if (name.equals(Absent.class.getName())) {
                    throw new ClassNotFoundException(name);
                }
                return super.loadClass(name);
            }

            @Override
            protected boolean isEligibleForOverriding(String name) {
                return name.equals(type.getName());
            }
        };
        return BeanUtils.instantiateClass(ClassUtils.resolveClassName(type.getName(), loader));
    }

    @Test
    void beanWhoseMethodNamesAnAbsentClassStarts() {
        try (TestApp app = TestApp.of(Logins.class, Clients.class)
                .properties("gate.require-authorization=true", "gate.strict=true", "spring.aop.auto=false")
                .start()) {
            assertThat(app.context().getBean("client").getClass().getName()).isEqualTo(Client.class.getName());
        }
    }

    @Test
    void instanceWhoseMethodNamesAnAbsentClassStarts() {
        Contexts.with()
                .withPropertyValues("gate.strict=true", "spring.aop.auto=false")
                .withInitializer(context ->
                        context.getBeanFactory().registerSingleton("client", withoutTheLibrary(Client.class)))
                .run(context -> assertThat(context).hasNotFailed());
    }

    @Test
    void suchABeanWithACheckCannotBeCreated() {
        Contexts.with(GuardedClients.class)
                .withPropertyValues("spring.aop.auto=false")
                .run(context -> assertThatThrownBy(() -> context.getBean("client"))
                        .hasStackTraceContaining("GuardedClient")
                        .hasStackTraceContaining("Absent"));
    }

    @ParameterizedTest
    @ValueSource(classes = {Mocked.class, Lambdas.class})
    void unusualBeanStarts(Class<?> bean) {
        Contexts.with(bean)
                .withPropertyValues("gate.strict=true")
                .run(context -> assertThat(context).hasNotFailed());
    }

    @Test
    void childContextMayHaveThePolicyOfItsParentsGate() {
        Contexts.with(PostPolicy.class)
                .run(parent -> Contexts.with(PostPolicy.class)
                        .withParent(parent)
                        .run(child -> assertThat(child).hasNotFailed()));
    }

    @Test
    void bodyOfARecursiveTypeOrOfGreatDepthIsServed() {
        try (TestApp app = TestApp.of(Logins.class, Bodies.class).start()) {
            var alice = app.client().basic("alice", Logins.PASSWORD);

            assertThat(alice.send("POST", "/tree", "application/json", "{}").status())
                    .isEqualTo(200);
            assertThat(alice.send("POST", "/any", "application/json", "[".repeat(495) + "]".repeat(495))
                            .status())
                    .isEqualTo(200);
            assertThat(alice.send("POST", "/circle", "application/json", "{}").status())
                    .isEqualTo(200);
        }
    }

    record Making(Object product) implements FactoryBean<Object> {
        @Override
        public Object getObject() {
            return product;
        }

        @Override
        public Class<?> getObjectType() {
            return Cloneable.class;
        }
    }

    static class Clients {
        @Bean
        Making client() {
            return new Making(withoutTheLibrary(Client.class));
        }
    }

    static class GuardedClients {
        @Bean
        Making client() {
            return new Making(withoutTheLibrary(GuardedClient.class));
        }
    }

    static class Mocked {
        @Bean
        PostPolicy policy() {
            return mock(PostPolicy.class);
        }
    }

    static class Lambdas {
        @Bean
        Supplier<String> greeting() {
            return () -> "Hello";
        }

        @Bean
        @Lazy
        int[] numbers() {
            return new int[0];
        }
    }

    public static class Tree<T extends Tree<T>> {
        public Map<String, List<? extends Tree<T>>> branches;
        public T[] twins;
    }

    /** As a body with object references can be. */
    @SuppressWarnings("serial")
    public static class Circle extends IdentityHashMap<String, Object> {
        public Circle() {
            put("self", this);
        }
    }

    @RestController
    static class Bodies {
        @PostMapping("/tree")
        void tree(@RequestBody Tree<?> tree) {}

        @PostMapping("/any")
        void any(@RequestBody Object body) {}

        @PostMapping("/circle")
        void circle(@RequestBody Circle body) {}
    }
}
