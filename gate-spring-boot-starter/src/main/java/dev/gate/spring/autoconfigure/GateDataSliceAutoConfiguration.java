package dev.gate.spring.autoconfigure;

import dev.gate.spring.internal.repositories.ScopedRepositories;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.ConfigurationCondition;
import org.springframework.context.annotation.Import;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** Listed only for {@code @DataJpaTest}. It brings the gate and its rules into a slice that has a scoped repository. */
@AutoConfiguration(
        afterName = {
            "org.springframework.boot.autoconfigure.data.jpa.JpaRepositoriesAutoConfiguration",
            "org.springframework.boot.data.jpa.autoconfigure.DataJpaRepositoriesAutoConfiguration"
        })
@ConditionalOnClass(name = {"org.hibernate.Session", "org.springframework.data.jpa.repository.JpaRepository"})
@Conditional(GateDataSliceAutoConfiguration.OnScopedRepository.class)
@Import({GateAutoConfiguration.class, GateSliceAutoConfiguration.class})
public class GateDataSliceAutoConfiguration {

    static final class OnScopedRepository implements ConfigurationCondition {

        @Override
        public ConfigurationPhase getConfigurationPhase() {
            return ConfigurationPhase.REGISTER_BEAN;
        }

        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            ListableBeanFactory beans = context.getBeanFactory();
            return beans != null && !ScopedRepositories.declaredIn(beans).isEmpty();
        }
    }
}
