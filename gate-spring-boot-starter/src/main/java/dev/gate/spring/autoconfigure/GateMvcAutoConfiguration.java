package dev.gate.spring.autoconfigure;

import dev.gate.spring.guard.Guards;
import dev.gate.spring.internal.guard.SecurityLogins;
import dev.gate.spring.internal.guard.config.GuardCatalog;
import dev.gate.spring.internal.mvc.CurrentUserResolver;
import dev.gate.spring.internal.mvc.CurrentUserVerifier;
import dev.gate.spring.internal.mvc.denial.DenialResolver;
import dev.gate.spring.internal.mvc.denial.DenialResponses;
import dev.gate.spring.internal.mvc.denial.EntryPoints;
import java.util.List;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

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
    DenialResolver gateDenialResolver(
            ListableBeanFactory beans,
            SecurityLogins logins,
            ObjectProvider<EntryPoints> entryPoints,
            DenialResponses responses) {
        return new DenialResolver(beans, logins, entryPoints.getIfAvailable(() -> EntryPoints.NONE), responses);
    }

    @Bean
    WebMvcConfigurer gateCurrentUserParameters(ObjectProvider<Guards> guards) {
        return new WebMvcConfigurer() {
            @Override
            public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
                resolvers.add(0, new CurrentUserResolver(guards));
            }
        };
    }

    @Bean
    CurrentUserVerifier gateCurrentUserVerifier(ListableBeanFactory beans, GuardCatalog catalog) {
        return new CurrentUserVerifier(beans, catalog);
    }
}
