package dev.gate.spring.test;

import dev.gate.Gate;
import dev.gate.GateBuilder;
import java.util.List;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.test.context.ContextConfigurationAttributes;
import org.springframework.test.context.ContextCustomizer;
import org.springframework.test.context.ContextCustomizerFactory;
import org.springframework.test.context.MergedContextConfiguration;
import org.springframework.util.ClassUtils;

/** Prepares every test context for test users and for rule coverage. */
final class KitCustomizers implements ContextCustomizerFactory {

    private static final List<String> WEB_SECURITY = List.of(
            "jakarta.servlet.Filter",
            "org.springframework.security.web.SecurityFilterChain",
            "org.springframework.security.config.annotation.web.builders.HttpSecurity");

    @Override
    public ContextCustomizer createContextCustomizer(
            Class<?> testClass, List<ContextConfigurationAttributes> attributes) {
        return new Kit();
    }

    /** A record, since test classes share a context only if their customizers are equal. */
    private record Kit() implements ContextCustomizer {

        @Override
        public void customizeContext(ConfigurableApplicationContext context, MergedContextConfiguration configuration) {
            ActingLogins actors = new ActingLogins();
            context.getBeanFactory().registerSingleton(ActingLogins.BEAN, actors);
            if (WEB_SECURITY.stream().allMatch(type -> ClassUtils.isPresent(type, context.getClassLoader()))) {
                ActingFilter.install(actors, context);
            }
            Watcher watcher = new Watcher(RuleCoverage.RUN);
            context.getBeanFactory().addBeanPostProcessor(watcher);
            context.addApplicationListener(watcher);
        }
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
