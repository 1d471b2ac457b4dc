package dev.gate.spring.internal.startup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.autoconfigure.GateAutoConfiguration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

class BeanVerifierTest {

    private final List<Class<?>> verified = new ArrayList<>();

    private final ApplicationContextRunner runner = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(GateAutoConfiguration.class))
            .withBean(BeanVerifier.class, () -> new BeanVerifier() {
                @Override
                public void verifyType(BeanType type, Findings findings) {
                    verified.add(type.target());
                }
            });

    @Test
    void prototypeThatHidesItsClassIsVerifiedOnce() {
        runner.withBean("task", Runnable.class, Task::new, bean -> bean.setScope("prototype"))
                .run(context -> {
                    assertThat(verified).doesNotContain(Task.class);
                    context.getBean("task");
                    context.getBean("task");
                    assertThat(verified).containsOnlyOnce(Task.class);
                });
    }

    @Test
    void lazyBeanThatAVerifierAsksForIsVerifiedAtStartUp() {
        runner.withBean("task", Runnable.class, Task::new, bean -> bean.setLazyInit(true))
                .withBean(Asking.class)
                .run(context -> assertThat(verified).containsOnlyOnce(Task.class));
    }

    @Test
    void beanMethodThatReturnsNullHasNoClassToVerify() {
        runner.withUserConfiguration(SwitchedOff.class).run(context -> {
            assertThat(context).hasNotFailed();
            assertThat(verified).doesNotContain(Task.class);
        });
    }

    static class Task implements Runnable {

        @Override
        public void run() {}
    }

    record Asking(BeanFactory beans) implements Verifier {

        @Override
        public void verify(Findings findings) {
            beans.getBean("task");
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class SwitchedOff {

        @Bean
        @Nullable
        Task task() {
            return null;
        }
    }
}
