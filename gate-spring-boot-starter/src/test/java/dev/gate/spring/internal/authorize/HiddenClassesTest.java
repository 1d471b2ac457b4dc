package dev.gate.spring.internal.authorize;

import static dev.gate.spring.support.Contexts.assertThatFaultsOf;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.spring.Ability;
import dev.gate.spring.Authorize;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.support.Contexts;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

/** A guarded class is verified although a decorator or a factory hides it. */
class HiddenClassesTest {

    private final ApplicationContextRunner runner =
            Contexts.with(Abilities.class).withPropertyValues("gate.strict=true");

    @Test
    void misspeltAbilityBehindADecoratorStopsStartUp() {
        runner.withBean(Decorating.class)
                .withBean("task", Misspelt.class)
                .run(context -> assertThatFaultsOf(context).contains("Misspelt.run(..)", "entr"));
    }

    @Test
    void lateBeanBehindADecoratorGetsItsWarnings() {
        runner.withBean(Decorating.class)
                .withBean("task", Runnable.class, CallingItself::new, bean -> bean.setLazyInit(true))
                .run(context -> assertThatThrownBy(() -> context.getBean("task"))
                        .hasStackTraceContaining("self-call:CallingItself.open"));
    }

    @Test
    void lateProductOfAFactoryGetsItsWarnings() {
        runner.withBean("task", Factory.class)
                .run(context -> assertThatThrownBy(() -> context.getBean("task"))
                        .hasStackTraceContaining("self-call:CallingItself.open"));
    }

    static class Abilities {
        @Ability("enter")
        public boolean enter(@Nullable Member member) {
            return member != null;
        }
    }

    static class Misspelt implements Runnable {
        @Override
        @Authorize("entr")
        public void run() {}
    }

    static class CallingItself implements Runnable {
        @Override
        public void run() {
            open();
        }

        @Authorize("enter")
        public void open() {}
    }

    record Decorator(Runnable task) implements Runnable {
        @Override
        public void run() {
            task.run();
        }
    }

    static class Decorating implements BeanPostProcessor {
        @Override
        public Object postProcessAfterInitialization(Object bean, String name) {
            return name.equals("task") ? new Decorator((Runnable) bean) : bean;
        }
    }

    static class Factory implements FactoryBean<Runnable> {
        @Override
        public Runnable getObject() {
            return new CallingItself();
        }

        @Override
        public Class<?> getObjectType() {
            return Runnable.class;
        }
    }
}
