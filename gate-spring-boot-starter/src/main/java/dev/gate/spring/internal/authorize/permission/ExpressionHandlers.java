package dev.gate.spring.internal.authorize.permission;

import dev.gate.spring.internal.check.LoginGates;
import dev.gate.spring.internal.model.ModelLoader;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.DependencyDescriptor;
import org.springframework.context.ApplicationContext;
import org.springframework.core.MethodParameter;
import org.springframework.security.access.expression.method.DefaultMethodSecurityExpressionHandler;
import org.springframework.security.access.expression.method.MethodSecurityExpressionHandler;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.authorization.AuthorizationManagerFactory;
import org.springframework.security.config.core.GrantedAuthorityDefaults;
import org.springframework.util.ClassUtils;

/**
 * Makes an expression handler like Spring Security's own, with the gate as its evaluator. Version 6 takes no evaluator
 * but through a handler, and no version gives such a handler the application's settings for roles.
 */
public final class ExpressionHandlers {

    private static final String FACTORY = "org.springframework.security.authorization.AuthorizationManagerFactory";

    private ExpressionHandlers() {}

    @SuppressWarnings("deprecation") // What replaces these setters is missing from version 6.
    public static MethodSecurityExpressionHandler of(
            ApplicationContext context,
            @Nullable RoleHierarchy hierarchy,
            @Nullable GrantedAuthorityDefaults defaults) {
        DefaultMethodSecurityExpressionHandler handler = new DefaultMethodSecurityExpressionHandler();
        handler.setPermissionEvaluator(new GatePermissions(
                new LoginGates(context), context.getBeanProvider(ModelLoader.class), context.getClassLoader()));
        if (hierarchy != null) {
            handler.setRoleHierarchy(hierarchy);
        }
        if (defaults != null) {
            handler.setDefaultRolePrefix(defaults.getRolePrefix());
        }
        if (ClassUtils.isPresent(FACTORY, ExpressionHandlers.class.getClassLoader())) {
            SinceVersion7.setFactory(handler, context);
        }
        return handler;
    }

    /**
     * The factory is found as for an injection point, since a look-up by type misses a bean declared with a type
     * variable. {@code @Autowired} would not do: ahead-of-time code runs without its post-processor.
     */
    private static final class SinceVersion7 {

        @SuppressWarnings("unchecked")
        static void setFactory(DefaultMethodSecurityExpressionHandler handler, ApplicationContext context) {
            MethodParameter wanted = new MethodParameter(
                            ClassUtils.getMethod(
                                    DefaultMethodSecurityExpressionHandler.class,
                                    "setAuthorizationManagerFactory",
                                    AuthorizationManagerFactory.class),
                            0)
                    .withContainingClass(DefaultMethodSecurityExpressionHandler.class);
            Object factory = context.getAutowireCapableBeanFactory()
                    .resolveDependency(new DependencyDescriptor(wanted, false), null);
            if (factory != null) {
                handler.setAuthorizationManagerFactory((AuthorizationManagerFactory<MethodInvocation>) factory);
            }
        }
    }
}
