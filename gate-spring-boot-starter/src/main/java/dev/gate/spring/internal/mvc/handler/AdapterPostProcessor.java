package dev.gate.spring.internal.mvc.handler;

import dev.gate.spring.internal.method.CustomResolvers;
import dev.gate.spring.internal.wiring.BeanClasses;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedMethod;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.annotation.ModelAttributeMethodProcessor;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.HandlerMethodArgumentResolverComposite;
import org.springframework.web.servlet.mvc.method.annotation.AbstractMessageConverterMethodArgumentResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Puts the {@link CheckingResolver} into the handler adapter that the application already has. */
public final class AdapterPostProcessor implements BeanPostProcessor, CustomResolvers {

    private final ListableBeanFactory beans;

    public AdapterPostProcessor(ListableBeanFactory beans) {
        this.beans = beans;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (bean instanceof RequestMappingHandlerAdapter adapter && adapter.getArgumentResolvers() != null) {
            List<HandlerMethodArgumentResolver> resolvers = new ArrayList<>(adapter.getArgumentResolvers());
            HandlerMethodArgumentResolverComposite stock =
                    new HandlerMethodArgumentResolverComposite().addResolvers(resolvers);
            resolvers.add(
                    0, new CheckingResolver(stock, SingletonSupplier.of(() -> beans.getBean(HandlerCalls.class))));
            adapter.setArgumentResolvers(resolvers);
        }
        return bean;
    }

    @Override
    public boolean fill(Method handler, Class<?> controller, int index) {
        MethodParameter parameter =
                new AnnotatedMethod(handler).getMethodParameters()[index].withContainingClass(controller);
        return beans.getBeanProvider(RequestMappingHandlerAdapter.class).stream()
                .flatMap(
                        adapter -> Objects.requireNonNullElse(
                                adapter.getArgumentResolvers(), List.<HandlerMethodArgumentResolver>of())
                                .stream())
                .filter(resolver -> !(resolver instanceof CheckingResolver) && resolver.supportsParameter(parameter))
                .findFirst()
                .filter(AdapterPostProcessor::isApplications)
                .isPresent();
    }

    // A subclass of one of Spring's binding resolvers binds as well.
    private static boolean isApplications(HandlerMethodArgumentResolver resolver) {
        return !BeanClasses.isFramework(resolver.getClass())
                && !(resolver instanceof ModelAttributeMethodProcessor)
                && !(resolver instanceof AbstractMessageConverterMethodArgumentResolver);
    }
}
