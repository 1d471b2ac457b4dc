package dev.gate.spring.autoconfigure;

import dev.gate.spring.internal.authorize.MethodChecks;
import dev.gate.spring.internal.openapi.CheckedOperations;
import dev.gate.spring.internal.openapi.OperationAdvisor;
import dev.gate.spring.internal.routes.RouteChecks;
import org.springdoc.core.customizers.GlobalOpenApiCustomizer;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Role;

/** What Gate adds to springdoc's document. */
@AutoConfiguration(after = GateAutoConfiguration.class)
@ConditionalOnClass(GlobalOpenApiCustomizer.class)
@ConditionalOnBean(MethodChecks.class)
@ConditionalOnProperty(name = "springdoc.api-docs.enabled", matchIfMissing = true)
@ConditionalOnWebApplication
public class GateOpenApiAutoConfiguration {

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static OperationAdvisor gateOperationAdvisor(MethodChecks checks) {
        return new OperationAdvisor(checks);
    }

    @Bean
    CheckedOperations gateCheckedOperations(MethodChecks checks, ObjectProvider<RouteChecks> routes) {
        return new CheckedOperations(checks, routes);
    }
}
