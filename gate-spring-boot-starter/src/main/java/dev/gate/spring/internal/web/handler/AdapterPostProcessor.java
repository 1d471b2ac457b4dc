package dev.gate.spring.internal.web.handler;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/**
 * Keeps a {@link CheckingResolver} in front in each handler adapter that the application has. It comes in once all beans
 * are made, so that those which read or rearrange the resolvers find Spring's own list. Whoever changes the list later
 * is heeded from the next dispatch on, and cannot drop the checks by it.
 */
public final class AdapterPostProcessor
        implements BeanPostProcessor, SmartInitializingSingleton, ApplicationListener<ContextRefreshedEvent> {

    private final ListableBeanFactory beans;
    private final Supplier<HandlerCalls> calls;

    /** Each adapter, with the resolvers that it had when it was last seen. */
    private final Map<RequestMappingHandlerAdapter, List<HandlerMethodArgumentResolver>> adapters =
            new ConcurrentHashMap<>();

    public AdapterPostProcessor(ListableBeanFactory beans) {
        this.beans = beans;
        this.calls = SingletonSupplier.of(() -> beans.getBean(HandlerCalls.class));
    }

    /** This also meets an adapter that is no bean, such as the one that a dispatcher servlet makes for itself. */
    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (bean instanceof RequestMappingHandlerAdapter adapter) {
            adapters.putIfAbsent(adapter, List.copyOf(resolversOf(adapter)));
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
        // A child may be refreshed while this context is still making its beans.
        if (beans.equals(event.getApplicationContext().getAutowireCapableBeanFactory())) {
            calls.get().planAll(beans);
        }
    }

    @Override
    public boolean supportsAsyncExecution() {
        return false;
    }

    void keepInFront() {
        for (RequestMappingHandlerAdapter adapter : adapters.keySet()) {
            if (!CheckingResolver.leads(resolversOf(adapter))) {
                putInFront(adapter);
            }
        }
    }

    private void cover(ListableBeanFactory context) {
        context.getBeansOfType(RequestMappingHandlerAdapter.class, false, false)
                .forEach((name, adapter) -> postProcessAfterInitialization(adapter, name));
        keepInFront();
    }

    private synchronized void putInFront(RequestMappingHandlerAdapter adapter) {
        List<HandlerMethodArgumentResolver> resolvers = new ArrayList<>(resolversOf(adapter));
        if (!resolvers.isEmpty() && !CheckingResolver.leads(resolvers)) {
            resolvers.removeIf(CheckingResolver.class::isInstance);
            List<HandlerMethodArgumentResolver> others = List.copyOf(resolvers);
            if (!others.equals(adapters.put(adapter, others))) {
                calls.get().clearCache();
            }
            resolvers.add(0, new CheckingResolver(others, calls));
            adapter.setArgumentResolvers(resolvers);
        }
    }

    static List<HandlerMethodArgumentResolver> resolversOf(RequestMappingHandlerAdapter adapter) {
        return Objects.requireNonNullElse(adapter.getArgumentResolvers(), List.of());
    }
}
