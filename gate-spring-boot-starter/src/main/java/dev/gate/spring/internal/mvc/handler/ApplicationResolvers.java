package dev.gate.spring.internal.mvc.handler;

import dev.gate.spring.internal.method.CustomResolvers;
import dev.gate.spring.internal.wiring.BeanClasses;
import java.lang.reflect.Method;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.MethodParameter;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.ModelAttributeMethodProcessor;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.mvc.method.annotation.AbstractMessageConverterMethodArgumentResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Asks the adapter that will run a handler. Another one, such as Spring Data REST's, has other resolvers. */
public record ApplicationResolvers(ListableBeanFactory beans) implements CustomResolvers {

    @Override
    public boolean fill(Method method, Class<?> controller, int index) {
        HandlerMethod handler = new HandlerMethod(controller, method) {
            @Override
            public Class<?> getBeanType() {
                return controller;
            }
        };
        MethodParameter parameter = handler.getMethodParameters()[index].withContainingClass(controller);
        return beans.getBeanProvider(RequestMappingHandlerAdapter.class)
                .orderedStream()
                .filter(adapter -> adapter.supports(handler))
                .limit(1)
                .flatMap(adapter -> AdapterPostProcessor.resolversOf(adapter).stream())
                .filter(resolver -> !(resolver instanceof CheckingResolver) && resolver.supportsParameter(parameter))
                .findFirst()
                .filter(ApplicationResolvers::isApplications)
                .isPresent();
    }

    // A subclass of one of Spring's binding resolvers binds as well.
    private static boolean isApplications(HandlerMethodArgumentResolver resolver) {
        return !BeanClasses.isFramework(resolver.getClass())
                && !(resolver instanceof ModelAttributeMethodProcessor)
                && !(resolver instanceof AbstractMessageConverterMethodArgumentResolver);
    }
}
