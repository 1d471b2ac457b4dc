package dev.gate.spring.internal.web.endpoints;

import dev.gate.spring.internal.startup.BeanClasses;
import dev.gate.spring.internal.startup.WholeApplication;
import java.lang.reflect.Method;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.security.authorization.method.AuthorizationManagerBeforeMethodInterceptor;

/** What is the application's own among its beans, and what it has switched on. */
public record Application(ConfigurableListableBeanFactory beans) {

    /** Whether a class comes from a jar, and is outside the application's packages. */
    public boolean isFromLibrary(Class<?> type) {
        var source = type.getProtectionDomain().getCodeSource();
        return source != null
                && String.valueOf(source.getLocation()).matches(".*\\.jar(!/)?")
                && BeanClasses.applicationPackages(beans).stream()
                        .noneMatch(own -> type.getName().startsWith(own + "."));
    }

    /** Whether a library's {@code @Bean} method makes the bean. */
    public boolean isDeclaredByALibrary(String name) {
        Method factory = factoryOf(name);
        return factory != null && isFromLibrary(factory.getDeclaringClass());
    }

    @Nullable
    Method factoryOf(String name) {
        return beans.containsBeanDefinition(name)
                        && beans.getMergedBeanDefinition(name) instanceof RootBeanDefinition definition
                ? definition.getResolvedFactoryMethod()
                : null;
    }

    public boolean enforcesPreAuthorize() {
        boolean enforced = Stream.of(beans.getBeanDefinitionNames())
                        .anyMatch(name -> name.startsWith("preAuthorize") || name.equals("methodSecurityInterceptor"))
                || beans.getBeanNamesForType(AuthorizationManagerBeforeMethodInterceptor.class).length > 0;
        return !WholeApplication.of(beans).lacks(enforced);
    }
}
