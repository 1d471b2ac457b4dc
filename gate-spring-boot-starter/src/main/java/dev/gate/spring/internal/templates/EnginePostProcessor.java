package dev.gate.spring.internal.templates;

import dev.gate.Gate;
import dev.gate.internal.names.Names;
import dev.gate.spring.internal.startup.WiringException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextRefreshedEvent;
import org.thymeleaf.TemplateEngine;

/**
 * Teaches every template engine the dialect. A dialect bean would reach only Spring Boot's engine, and one that the
 * application declares would print the attributes and show every element.
 */
public record EnginePostProcessor(
        Supplier<Gate> gate, @Nullable ClassLoader models)
        implements BeanPostProcessor, ApplicationListener<ContextRefreshedEvent> {

    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        return teach(bean, name);
    }

    /** An engine that a {@code FactoryBean} makes comes only here. */
    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        return teach(bean, name);
    }

    /** Another bean may have replaced an engine's dialects, and a child context inherits no post-processor. */
    @Override
    public void onApplicationEvent(ContextRefreshedEvent event) {
        event.getApplicationContext()
                .getBeansOfType(TemplateEngine.class, false, false)
                .forEach((name, engine) -> teach(engine, name));
    }

    @Override
    public boolean supportsAsyncExecution() {
        return false;
    }

    private Object teach(Object bean, String name) {
        if (bean instanceof TemplateEngine engine
                && engine.getDialects().stream().noneMatch(GateDialect.class::isInstance)) {
            if (engine.isInitialized()) {
                throw new WiringException("The template engine " + Names.quote(name)
                        + " was initialized before Gate could add its dialect, so gate:can and the other "
                        + "attributes would do nothing."
                        + "\nReturn it from its @Bean method without rendering or calling getConfiguration(),"
                        + " and give it further dialects with addDialect.");
            }
            for (Phase phase : Phase.values()) {
                engine.addDialect(new GateDialect(phase, gate, models));
            }
        }
        return bean;
    }
}
