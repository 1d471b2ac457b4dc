package dev.gate.spring.internal.thymeleaf;

import dev.gate.Gate;
import dev.gate.internal.names.Names;
import dev.gate.spring.internal.wiring.WiringException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.util.function.SingletonSupplier;
import org.thymeleaf.TemplateEngine;

/**
 * Teaches every template engine the dialect. A dialect bean would reach only Spring Boot's engine, and one that the
 * application declares would print the attributes and show every element.
 */
public final class EnginePostProcessor implements BeanPostProcessor {

    private final Supplier<Gate> gate;
    private final @Nullable ClassLoader models;

    public EnginePostProcessor(Supplier<Gate> gate, @Nullable ClassLoader models) {
        this.gate = SingletonSupplier.of(gate);
        this.models = models;
    }

    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        if (bean instanceof TemplateEngine engine
                && engine.getDialects().stream().noneMatch(GateExpressions.class::isInstance)) {
            if (engine.isInitialized()) {
                throw new WiringException("The template engine " + Names.quote(name)
                        + " was used before it became a bean, so it cannot learn the gate: attributes."
                        + "\nReturn it from its @Bean method without rendering or calling getConfiguration().");
            }
            engine.addDialect(new GateExpressions(gate));
            for (Turn turn : Turn.values()) {
                engine.addDialect(new GateDialect(turn, gate, models));
            }
        }
        return bean;
    }
}
