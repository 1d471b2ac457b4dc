package dev.gate.spring.autoconfigure;

import dev.gate.spring.internal.policies.RestrictedTypes;
import dev.gate.spring.internal.repositories.PlaceVerifier;
import dev.gate.spring.internal.repositories.RepositoryPostProcessor;
import dev.gate.spring.internal.repositories.RepositoryReport;
import dev.gate.spring.internal.repositories.RepositoryVerifier;
import dev.gate.spring.internal.repositories.ScopedRepositories;
import dev.gate.spring.internal.repositories.UnscopedAdvisor;
import dev.gate.spring.internal.repositories.UnscopedBeanPostProcessor;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Role;

/** {@code @Scoped} and {@code @Unscoped}. These beans change no repository and no other bean until one is scoped. */
@Configuration(proxyBeanMethods = false)
class RepositoriesConfiguration {

    @Bean
    PlaceVerifier gateScopePlaces() {
        return new PlaceVerifier();
    }

    @Configuration(proxyBeanMethods = false)
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    @ConditionalOnClass(name = {"org.hibernate.Session", "org.springframework.data.jpa.repository.JpaRepository"})
    static class Jpa {

        @Bean
        @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
        static ScopedRepositories gateScopedRepositories(ListableBeanFactory beans) {
            return new ScopedRepositories(beans);
        }

        @Bean
        @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
        static RepositoryPostProcessor gateRepositoryPostProcessor(ScopedRepositories repositories) {
            return new RepositoryPostProcessor(repositories);
        }

        @Bean
        @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
        static UnscopedAdvisor gateUnscopedAdvisor(ScopedRepositories repositories) {
            return new UnscopedAdvisor(repositories);
        }

        @Bean
        @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
        static UnscopedBeanPostProcessor gateUnscopedBeanPostProcessor(
                ScopedRepositories repositories, ConfigurableListableBeanFactory beans) {
            return new UnscopedBeanPostProcessor(repositories, beans);
        }

        @Bean
        RepositoryVerifier gateRepositoryVerifier(
                ScopedRepositories repositories, RestrictedTypes restricted, ListableBeanFactory beans) {
            return new RepositoryVerifier(repositories, restricted, beans);
        }

        @Bean
        RepositoryReport gateRepositoryReport(ScopedRepositories repositories) {
            return new RepositoryReport(repositories);
        }
    }
}
