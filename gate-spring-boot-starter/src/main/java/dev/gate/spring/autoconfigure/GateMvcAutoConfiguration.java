package dev.gate.spring.autoconfigure;

import dev.gate.spring.internal.guard.SecurityLogins;
import dev.gate.spring.internal.mvc.denial.DenialResolver;
import dev.gate.spring.internal.mvc.denial.DenialResponses;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.web.servlet.DispatcherServlet;

/** What Gate adds to Spring MVC. */
@AutoConfiguration(after = GateAutoConfiguration.class)
@ConditionalOnClass(DispatcherServlet.class)
@ConditionalOnBean(SecurityLogins.class)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
public class GateMvcAutoConfiguration {

    @Bean
    DenialResponses gateDenialResponses(ApplicationContext context) {
        return new DenialResponses(context);
    }

    @Bean
    DenialResolver gateDenialResolver(ListableBeanFactory beans, SecurityLogins logins, DenialResponses responses) {
        return new DenialResolver(beans, logins, responses);
    }
}
