package dev.gate.spring.autoconfigure;

import dev.gate.Gate;
import dev.gate.GateBuilder;
import dev.gate.spring.internal.authorize.MethodChecks;
import dev.gate.spring.internal.identity.SecurityLogins;
import dev.gate.spring.internal.model.AmbiguousRepositories;
import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.internal.observability.audit.Denials;
import dev.gate.spring.internal.policies.RestrictedTypes;
import dev.gate.spring.internal.policies.RuleBeans;
import dev.gate.spring.internal.policies.SpringGates;
import dev.gate.spring.internal.queries.EntitySubtypes;
import dev.gate.spring.internal.relationships.EntityProxies;
import dev.gate.spring.internal.startup.StartupVerification;
import dev.gate.spring.internal.startup.annotations.UnusedAnnotations;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Role;
import org.springframework.context.annotation.Scope;
import org.springframework.core.env.Environment;

/** The gate, with the application's rules, over Spring Security's context. */
@AutoConfiguration
@EnableConfigurationProperties(GateProperties.class)
@Import({
    AuthorizeConfiguration.class,
    GuardConfiguration.class,
    ReactiveConfiguration.class,
    RepositoriesConfiguration.class,
    RolesConfiguration.class,
    SubqueriesConfiguration.class
})
public class GateAutoConfiguration {

    @Bean
    Denials gateDenials(SecurityLogins logins, ApplicationContext context) {
        return new Denials(logins, context);
    }

    @Bean
    RuleBeans gateRuleBeans(ConfigurableListableBeanFactory beans, RestrictedTypes restricted) {
        return new RuleBeans(beans, restricted);
    }

    @Bean
    RestrictedTypes gateRestrictedTypes() {
        return new RestrictedTypes();
    }

    @Bean
    @Scope(BeanDefinition.SCOPE_PROTOTYPE)
    GateBuilder gateBuilder(
            SecurityLogins logins,
            Denials denials,
            RuleBeans rules,
            RestrictedTypes restricted,
            ListableBeanFactory beans) {
        GateBuilder builder = SpringGates.builder(logins, denials).onRestriction(restricted::add);
        return rules.addTo(EntitySubtypes.addTo(EntityProxies.addTo(builder, beans), beans));
    }

    @Bean
    @ConditionalOnMissingBean(Gate.class)
    Gate gate(GateBuilder builder) {
        return builder.build();
    }

    @Bean
    UnusedAnnotations gateUnusedAnnotations(ListableBeanFactory beans, RuleBeans rules) {
        return new UnusedAnnotations(beans, rules);
    }

    @Bean
    ModelLoader gateModelLoader(ListableBeanFactory beans) {
        return new ModelLoader(beans);
    }

    @Bean
    AmbiguousRepositories gateAmbiguousRepositories(ListableBeanFactory beans, MethodChecks checks) {
        return new AmbiguousRepositories(beans, type -> checks.rules().isModel(type));
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static StartupVerification gateVerification(ConfigurableListableBeanFactory beans, Environment environment) {
        return new StartupVerification(beans, environment);
    }
}
