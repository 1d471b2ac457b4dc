package dev.gate.spring.internal.routes;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.springframework.context.ApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerInterceptor;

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
