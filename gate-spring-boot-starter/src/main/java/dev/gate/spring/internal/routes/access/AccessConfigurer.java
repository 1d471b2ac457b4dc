package dev.gate.spring.internal.routes.access;

import org.springframework.context.ApplicationContext;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.web.access.ExceptionTranslationFilter;

/**
 * Spring Security applies this to every chain, by {@code spring.factories}. It does nothing until the application has
 * used {@code GateAccess}.
 */
public final class AccessConfigurer extends AbstractHttpConfigurer<AccessConfigurer, HttpSecurity> {

    @Override
    public void configure(HttpSecurity http) {
        ApplicationContext context = http.getSharedObject(ApplicationContext.class);
        AccessRules rules = context.getBeanProvider(AccessRules.class).getIfAvailable();
        if (rules != null && rules.isUsed()) {
            // Inside the translation filter, which has the entry point for a guest.
            context.getBeanProvider(AccessDenials.class)
                    .ifAvailable(denials -> http.addFilterAfter(denials::around, ExceptionTranslationFilter.class));
        }
    }
}
