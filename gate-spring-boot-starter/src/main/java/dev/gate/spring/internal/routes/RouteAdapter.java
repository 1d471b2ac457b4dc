package dev.gate.spring.internal.routes;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.core.PriorityOrdered;
import org.springframework.core.annotation.AnnotationAwareOrderComparator;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerAdapter;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;

/**
 * Checks the routes right before Spring MVC calls a handler of any kind, then hands over to the handler's own adapter.
 *
 * <p>An interceptor would not do. One that every handler mapping picks up runs before open-in-view has opened its
 * session, and one that runs after it is missing from mappings such as Actuator's.
 */
public final class RouteAdapter implements HandlerAdapter, PriorityOrdered {

    private final Routes routes;
    private final Supplier<List<HandlerAdapter>> adapters;

    public RouteAdapter(Routes routes, ListableBeanFactory beans) {
        this.routes = routes;
        this.adapters = SingletonSupplier.of(() ->
                BeanFactoryUtils.beansOfTypeIncludingAncestors(beans, HandlerAdapter.class, true, false)
                        .values()
                        .stream()
                        .filter(adapter -> !(adapter instanceof RouteAdapter))
                        .sorted(AnnotationAwareOrderComparator.INSTANCE)
                        .toList());
    }

    @Override
    public int getOrder() {
        return Ordered.HIGHEST_PRECEDENCE;
    }

    @Override
    public boolean supports(Object handler) {
        return adapterOf(handler).isPresent();
    }

    @Override
    public @Nullable ModelAndView handle(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws Exception {
        routes.authorizeHandler(request, handler);
        return adapterOf(handler).orElseThrow().handle(request, response, handler);
    }

    /** Part of the interface in Spring 6. A time here would answer 304 ahead of the check. */
    public long getLastModified(HttpServletRequest request, Object handler) {
        return -1;
    }

    private Optional<HandlerAdapter> adapterOf(Object handler) {
        return adapters.get().stream()
                .filter(adapter -> adapter.supports(handler))
                .findFirst();
    }

    /**
     * Checks the routes for a child context's handlers, such as Actuator's on a management port. That server has neither
     * the application's filters nor its handler adapters, but it does inherit mapped interceptors.
     */
    public record ChildContextRoutes(Routes routes, ApplicationContext application) implements HandlerInterceptor {

        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            if (!application.equals(request.getAttribute(DispatcherServlet.WEB_APPLICATION_CONTEXT_ATTRIBUTE))) {
                routes.authorizeHandler(request, handler);
            }
            return true;
        }
    }
}
