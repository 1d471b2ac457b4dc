package dev.gate.spring.internal.denials;

import dev.gate.spring.internal.denials.answer.Problem;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.template.TemplateAvailabilityProviders;
import org.springframework.context.ApplicationContext;
import org.springframework.http.HttpStatus;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.View;

/**
 * Finds the application's error page for a status. The page is rendered in place, since {@code sendError} would take
 * the request through the filter chain again and drop the message.
 */
final class ErrorPages {

    // Spring Boot 4 moved the interface.
    private static final List<String> RESOLVER_TYPES = List.of(
            "org.springframework.boot.webmvc.autoconfigure.error.ErrorViewResolver",
            "org.springframework.boot.autoconfigure.web.servlet.error.ErrorViewResolver");
    private static final String GENERAL_PAGE = "error";

    private final List<Resolver> resolvers = new ArrayList<>();
    private final @Nullable View generalView;
    private final boolean hasGeneralTemplate;

    ErrorPages(ApplicationContext context) {
        for (String name : RESOLVER_TYPES) {
            if (ClassUtils.isPresent(name, context.getClassLoader())) {
                Class<?> type = ClassUtils.resolveClassName(name, context.getClassLoader());
                Method resolve = ClassUtils.getMethod(
                        type, "resolveErrorView", HttpServletRequest.class, HttpStatus.class, Map.class);
                context.getBeanProvider(type)
                        .orderedStream()
                        .forEach(bean -> resolvers.add(new Resolver(bean, resolve)));
            }
        }
        // Boot's own stand-in prints the time, which would make two 404s differ.
        this.generalView = context.containsBean(GENERAL_PAGE)
                        && context.getBean(GENERAL_PAGE) instanceof View view
                        && !view.getClass().getName().startsWith("org.springframework.boot.")
                ? view
                : null;
        this.hasGeneralTemplate = new TemplateAvailabilityProviders(context).getProvider(GENERAL_PAGE, context) != null;
    }

    @Nullable
    ModelAndView find(HttpServletRequest request, Problem problem) {
        Map<String, Object> model = problem.toModel();
        HttpStatus known = HttpStatus.resolve(problem.status());
        HttpStatus status = known != null ? known : HttpStatus.valueOf(problem.status() / 100 * 100);
        for (Resolver resolver : resolvers) {
            if (ReflectionUtils.invokeMethod(resolver.resolve(), resolver.bean(), request, status, model)
                    instanceof ModelAndView page) {
                return page;
            }
        }
        if (generalView != null) {
            return new ModelAndView(generalView, model);
        }
        return hasGeneralTemplate ? new ModelAndView(GENERAL_PAGE, model) : null;
    }

    private record Resolver(Object bean, Method resolve) {}
}
