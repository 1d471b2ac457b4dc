package dev.gate.spring.autoconfigure;

import dev.gate.Gate;
import dev.gate.spring.internal.templates.EnginePostProcessor;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Role;
import org.springframework.util.function.SingletonSupplier;
import org.thymeleaf.TemplateEngine;

/** What Gate adds to Thymeleaf. */
@AutoConfiguration(after = GateAutoConfiguration.class)
@ConditionalOnClass(TemplateEngine.class)
@ConditionalOnBean(Gate.class)
public class GateThymeleafAutoConfiguration {

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static EnginePostProcessor gateTemplateEnginePostProcessor(ObjectProvider<Gate> gate, ApplicationContext context) {
        return new EnginePostProcessor(SingletonSupplier.of(gate::getObject), context.getClassLoader());
    }
}
