package dev.gate.spring.autoconfigure;

import dev.gate.spring.internal.relationships.JpaSubqueries;
import dev.gate.spring.jpa.Subqueries;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The bean needs no database until a set is asked, so a policy that injects it can be created in a web slice. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(name = {"org.hibernate.Session", "org.springframework.orm.jpa.EntityManagerFactoryUtils"})
class SubqueriesConfiguration {

    @Bean
    @ConditionalOnMissingBean
    Subqueries gateSubqueries(ListableBeanFactory beans) {
        return new JpaSubqueries(beans);
    }
}
