package dev.gate.spring.autoconfigure;

import dev.gate.spring.internal.authorize.permission.ExpressionHandlers;
import dev.gate.spring.internal.identity.SecurityLogins;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigureOrder;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Role;
import org.springframework.core.Ordered;
import org.springframework.security.access.PermissionEvaluator;
import org.springframework.security.access.expression.method.MethodSecurityExpressionHandler;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.config.core.GrantedAuthorityDefaults;

/** {@code hasPermission} in method security. It comes last, so that it also backs off for another library's handler. */
@AutoConfiguration(after = GateAutoConfiguration.class)
@AutoConfigureOrder(Ordered.LOWEST_PRECEDENCE)
@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
@ConditionalOnClass(GrantedAuthorityDefaults.class)
@ConditionalOnBean(value = SecurityLogins.class, name = "preAuthorizeAuthorizationMethodInterceptor")
public class GatePermissionsAutoConfiguration {

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    @ConditionalOnMissingBean({PermissionEvaluator.class, MethodSecurityExpressionHandler.class})
    static MethodSecurityExpressionHandler gateExpressionHandler(
            ApplicationContext context,
            ObjectProvider<RoleHierarchy> hierarchy,
            ObjectProvider<GrantedAuthorityDefaults> defaults) {
        return ExpressionHandlers.of(context, hierarchy.getIfAvailable(), defaults.getIfAvailable());
    }
}
