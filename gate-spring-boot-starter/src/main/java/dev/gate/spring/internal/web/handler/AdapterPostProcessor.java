package dev.gate.spring.internal.web.handler;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Supplier;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/**
 * Keeps a {@link CheckingResolver} in front in each handler adapter that the application has. It comes in once all beans
 * are made, so that those which read or rearrange the resolvers find Spring's own list. Whoever changes the list later
 * is heeded from the next dispatch on, and cannot drop the checks by it.
 */
public final class AdapterPostProcessor
        implements BeanPostProcessor,
                SmartInitializingSingleton,
                ApplicationListener<ContextRefreshedEvent>,
                HandlerInterceptor {

    private final ListableBeanFactory beans;
    private final Supplier<HandlerCalls> calls;
    private final Set<RequestMappingHandlerAdapter> adapters = new CopyOnWriteArraySet<>();

    public AdapterPostProcessor(ListableBeanFactory beans) {
        this.beans = beans;
        this.calls = SingletonSupplier.of(() -> beans.getBean(HandlerCalls.class));
    }

    /** This also meets an adapter that is no bean, such as the one that a dispatcher servlet makes for itself. */
    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (bean instanceof RequestMappingHandlerAdapter adapter) {
            adapters.add(adapter);
        }
        return bean;
    }

    @Override
    public void afterSingletonsInstantiated() {
        cover(beans);
    }

    /** A child context inherits no post-processor, but its events reach its parent. */
    @Override
    public void onApplicationEvent(ContextRefreshedEvent event) {
        cover(event.getApplicationContext());
    }

    @Override
    public boolean supportsAsyncExecution() {
        return false;
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        for (RequestMappingHandlerAdapter adapter : adapters) {
            if (!CheckingResolver.leads(resolversOf(adapter))) {
                lead(adapter);
            }
        }
        return true;
    }

    private void cover(ListableBeanFactory context) {
        adapters.addAll(context.getBeansOfType(RequestMappingHandlerAdapter.class, false, false)
                .values());
        adapters.forEach(this::lead);
    }

    private synchronized void lead(RequestMappingHandlerAdapter adapter) {
        List<HandlerMethodArgumentResolver> resolvers = new ArrayList<>(resolversOf(adapter));
        if (!resolvers.isEmpty() && !CheckingResolver.leads(resolvers)) {
            resolvers.removeIf(CheckingResolver.class::isInstance);
            resolvers.add(0, new CheckingResolver(List.copyOf(resolvers), calls));
            adapter.setArgumentResolvers(resolvers);
        }
    }

    static List<HandlerMethodArgumentResolver> resolversOf(RequestMappingHandlerAdapter adapter) {
        return Objects.requireNonNullElse(adapter.getArgumentResolvers(), List.of());
    }
}
