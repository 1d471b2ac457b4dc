package dev.gate.spring.internal.mvc;

import dev.gate.spring.SkipAuthorization;
import dev.gate.spring.internal.method.GuardedClasses;
import dev.gate.spring.internal.policy.SliceRuleScanner;
import dev.gate.spring.internal.wiring.Findings;
import dev.gate.spring.internal.wiring.Verifier;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.authorization.method.AuthorizationManagerBeforeMethodInterceptor;
import org.springframework.web.method.HandlerMethod;

/** For {@code gate.require-authorization}: finds each of the application's handlers that nothing checks. */
public record UncheckedHandlers(ConfigurableListableBeanFactory beans, GuardedClasses classes) implements Verifier {

    @Override
    public void verify(Findings findings) {
        for (HandlerMethod handler : Handlers.of(beans)) {
            if (isLibrarys(handler)
                    || has(handler, SkipAuthorization.class)
                    || !classes.of(handler.getBeanType())
                            .declarations(handler.getMethod())
                            .isEmpty()
                    || Stream.of(handler.getMethodParameters()).anyMatch(FormRequestVerifier::isFormRequest)) {
                continue;
            }
            if (!has(handler, PreAuthorize.class)) {
                findings.fault(
                        Handlers.place(handler)
                                + ": gate.require-authorization is on, but nothing authorizes this handler.\n"
                                + "Add @Authorize, @AuthorizeResource, a FormRequest or @PreAuthorize; or @SkipAuthorization if it is open on purpose.");
            } else if (!isMethodSecurityOn()) {
                findings.fault(Handlers.place(handler)
                        + ": gate.require-authorization is on, and this handler has only @PreAuthorize, "
                        + "which nothing enforces.\nAdd @EnableMethodSecurity.");
            }
        }
    }

    private static boolean has(HandlerMethod handler, Class<? extends Annotation> annotation) {
        return Handlers.annotation(handler, annotation) != null;
    }

    private boolean isMethodSecurityOn() {
        return SliceRuleScanner.isSlice(beans)
                || Stream.of(beans.getBeanDefinitionNames())
                        .anyMatch(name -> name.startsWith("preAuthorize") || name.equals("methodSecurityInterceptor"))
                || beans.getBeanNamesForType(AuthorizationManagerBeforeMethodInterceptor.class).length > 0;
    }

    /** A controller that a {@code @Bean} method makes from a jar outside the application's packages, such as Boot's error page. */
    private boolean isLibrarys(HandlerMethod handler) {
        Class<?> type = handler.getBeanType();
        var source = type.getProtectionDomain().getCodeSource();
        List<String> packages = AutoConfigurationPackages.has(beans) ? AutoConfigurationPackages.get(beans) : List.of();
        return handler.getBean() instanceof String name
                && beans.containsBeanDefinition(name)
                && isMadeByAMethod(name)
                && source != null
                && String.valueOf(source.getLocation()).matches(".*\\.jar(!/)?")
                && packages.stream().noneMatch(own -> type.getName().startsWith(own + "."));
    }

    // Ahead-of-time code gives a definition the method itself, and not its name.
    private boolean isMadeByAMethod(String name) {
        return beans.getMergedBeanDefinition(name) instanceof RootBeanDefinition definition
                && (definition.getFactoryMethodName() != null || definition.getResolvedFactoryMethod() != null);
    }
}
