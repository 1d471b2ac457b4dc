package dev.gate.spring.test;

import dev.gate.Gate;
import dev.gate.GateBuilder;
import dev.gate.spring.internal.guard.drivers.GuardFactory;
import java.util.List;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.test.context.ContextConfigurationAttributes;
import org.springframework.test.context.ContextCustomizer;
import org.springframework.test.context.ContextCustomizerFactory;
import org.springframework.test.context.MergedContextConfiguration;

/**
 * Prepares every test context for test users and for rule coverage. It is a record, since test classes share a context
 * only if their customizers are equal.
 */
record KitCustomizers() implements ContextCustomizerFactory, ContextCustomizer {

    @Override
    public ContextCustomizer createContextCustomizer(
            Class<?> testClass, List<ContextConfigurationAttributes> attributes) {
        return this;
    }

    @Override
    public void customizeContext(ConfigurableApplicationContext context, MergedContextConfiguration configuration) {
        ActingLogins actors = new ActingLogins();
        context.getBeanFactory().registerSingleton(ActingLogins.BEAN, actors);
        if (GuardFactory.hasWebSecurity(context)) {
            ActingFilter.install(actors, context);
        }
        Watcher watcher = new Watcher(RuleCoverage.RUN);
        context.getBeanFactory().addBeanPostProcessor(watcher);
        context.addApplicationListener(watcher);
    }

    private record Watcher(Outcomes outcomes) implements BeanPostProcessor, ApplicationListener<ContextRefreshedEvent> {

        @Override
        public Object postProcessAfterInitialization(Object bean, String name) {
            return bean instanceof GateBuilder builder ? builder.listener(outcomes::hear) : bean;
        }

        @Override
        public void onApplicationEvent(ContextRefreshedEvent event) {
            event.getApplicationContext().getBeanProvider(Gate.class).forEach(gate -> outcomes.expect(gate.rules()));
        }
    }
}
