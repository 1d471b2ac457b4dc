package dev.gate.spring.autoconfigure;

import dev.gate.spring.GateRoles;
import dev.gate.spring.internal.authorize.permission.ExpressionHandlers;
import dev.gate.spring.internal.authorize.permission.ExpressionRoles;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.config.core.GrantedAuthorityDefaults;

/** The bean is not named {@code gateRoles}, because an application may have a bean of that name. */
@Configuration(proxyBeanMethods = false)
class RolesConfiguration {

    /** Without spring-security-config, where no bean can set the prefix. */
    @Bean
    @ConditionalOnMissingBean
    GateRoles gateRolesWithUsualPrefix(ApplicationContext context, ObjectProvider<RoleHierarchy> hierarchy) {
        return new ExpressionRoles(context, () -> ExpressionHandlers.of(context, hierarchy.getIfAvailable(), null));
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(GrantedAuthorityDefaults.class)
    static class WithPrefix {

        @Bean
        @ConditionalOnMissingBean
        GateRoles gateRolesWithPrefix(
                ApplicationContext context,
                ObjectProvider<RoleHierarchy> hierarchy,
                ObjectProvider<GrantedAuthorityDefaults> defaults) {
            return new ExpressionRoles(
                    context,
                    () -> ExpressionHandlers.of(context, hierarchy.getIfAvailable(), defaults.getIfAvailable()));
        }
    }
}
