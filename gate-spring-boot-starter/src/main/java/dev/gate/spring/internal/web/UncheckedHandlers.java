package dev.gate.spring.internal.web;

import dev.gate.spring.SkipAuthorization;
import dev.gate.spring.internal.authorize.AuthorizedClasses;
import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.startup.Verifier;
import dev.gate.spring.internal.startup.WebFluxApplication;
import dev.gate.spring.internal.web.endpoints.Application;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.method.HandlerMethod;

/** For {@code gate.require-authorization}: finds each of the application's handlers that nothing checks. */
public record UncheckedHandlers(
        ConfigurableListableBeanFactory beans, AuthorizedClasses classes, Supplier<List<HandlerMethod>> handlers)
        implements Verifier {

    @Override
    public void verify(Findings findings) {
        boolean webFlux = WebFluxApplication.is(beans);
        for (HandlerMethod handler : handlers.get()) {
            if (isFromLibrary(handler)
                    || has(handler, SkipAuthorization.class)
                    || classes.matches(handler.getMethod(), handler.getBeanType())
                    || Stream.of(handler.getMethodParameters()).anyMatch(Handlers::isFormRequest)) {
                continue;
            }
            if (!has(handler, PreAuthorize.class)) {
                findings.fault(Handlers.place(handler)
                        + ": gate.require-authorization is on, but nothing authorizes this handler.\n"
                        + "Add @Authorize, @AuthorizeResource" + (webFlux ? "" : ", a FormRequest")
                        + " or @PreAuthorize; or @SkipAuthorization if it is open on purpose.");
            } else if (!new Application(beans).enforcesPreAuthorize()) {
                findings.fault(Handlers.place(handler)
                        + ": gate.require-authorization is on, and this handler has only @PreAuthorize, "
                        + "which nothing enforces.\nAdd "
                        + (webFlux ? "@EnableReactiveMethodSecurity." : "@EnableMethodSecurity."));
            }
        }
    }

    private static boolean has(HandlerMethod handler, Class<? extends Annotation> annotation) {
        return Handlers.annotation(handler, annotation) != null;
    }

    /** A controller that a {@code @Bean} method makes from a jar outside the application's packages, such as Boot's error page. */
    private boolean isFromLibrary(HandlerMethod handler) {
        return handler.getBean() instanceof String name
                && beans.containsBeanDefinition(name)
                && isMadeByAMethod(name)
                && new Application(beans).isFromLibrary(handler.getBeanType());
    }

    // Ahead-of-time code gives a definition the method itself, and not its name.
    private boolean isMadeByAMethod(String name) {
        return beans.getMergedBeanDefinition(name) instanceof RootBeanDefinition definition
                && (definition.getFactoryMethodName() != null || definition.getResolvedFactoryMethod() != null);
    }
}
