package dev.gate.spring.internal.web.handler;

import dev.gate.spring.internal.authorize.transport.CustomResolvers;
import dev.gate.spring.internal.model.Several;
import dev.gate.spring.internal.startup.BeanClasses;
import dev.gate.spring.internal.web.endpoints.Application;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.ModelAttributeMethodProcessor;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.mvc.method.annotation.AbstractMessageConverterMethodArgumentResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Asks the adapter that will run a handler. Another one, such as Spring Data REST's, has other resolvers. */
public record ApplicationResolvers(ConfigurableListableBeanFactory beans) implements CustomResolvers {

    @Override
    public Optional<Resolver> of(Method method, Class<?> controller, int index) {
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
                .map(resolver -> ClassUtils.getUserClass(resolver.getClass()))
                .map(type -> new Resolver(type, new Application(beans).isFromLibrary(type) || handsOn(type)));
    }

    /** Whether it holds another resolver, which may be the one that binds a form. */
    private static boolean handsOn(Class<?> resolver) {
        List<Field> held = new ArrayList<>();
        ReflectionUtils.doWithFields(
                resolver,
                held::add,
                field -> HandlerMethodArgumentResolver.class.isAssignableFrom(
                        Several.contentOf(ResolvableType.forField(field))));
        return !held.isEmpty();
    }

    // A subclass of one of Spring's binding resolvers binds as well.
    private static boolean isApplications(HandlerMethodArgumentResolver resolver) {
        return !BeanClasses.isFramework(resolver.getClass())
                && !(resolver instanceof ModelAttributeMethodProcessor)
                && !(resolver instanceof AbstractMessageConverterMethodArgumentResolver);
    }
}
