package dev.gate.spring.internal.guard.cors;

import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.boot.web.servlet.FilterRegistration;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.web.HttpRequestHandler;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.cors.CorsConfigurationSource;
import org.springframework.web.cors.CorsProcessor;
import org.springframework.web.cors.DefaultCorsProcessor;
import org.springframework.web.filter.CorsFilter;

/** Finds the CORS settings that are beans: filters, and then sources. */
final class CorsBeans {

    private static final String USUAL_NAME = "corsConfigurationSource";

    private CorsBeans() {}

    static List<CorsDeclaration> of(ApplicationContext context) {
        List<CorsDeclaration> declarations = new ArrayList<>();
        for (FilterRegistrationBean<?> registration : filters(context)) {
            if (registration.isEnabled() && registration.getFilter() instanceof CorsFilter filter) {
                declarations.add((request, response) -> {
                    if (covers(registration, request)) {
                        filter.doFilter(request, response, (passed, unanswered) -> {});
                    }
                });
            }
        }
        CorsProcessor processor = new DefaultCorsProcessor();
        for (CorsConfigurationSource source : sources(context)) {
            declarations.add((request, response) -> {
                CorsConfiguration settings = source.getCorsConfiguration(request);
                if (settings != null) {
                    processor.processRequest(settings, request, response);
                }
            });
        }
        return declarations;
    }

    /** Spring Boot registers a filter bean for every path, unless a registration holds it. */
    private static List<FilterRegistrationBean<?>> filters(ApplicationContext context) {
        List<FilterRegistrationBean<?>> all = new ArrayList<>();
        context.getBeanProvider(FilterRegistrationBean.class).orderedStream().forEach(all::add);
        for (String name : context.getBeanNamesForType(Filter.class, false, true)) {
            if (context.getBean(name) instanceof CorsFilter filter
                    && all.stream().noneMatch(registration -> filter.equals(registration.getFilter()))) {
                FilterRegistrationBean<CorsFilter> registration = new FilterRegistrationBean<>(filter);
                FilterRegistration declared = context.findAnnotationOnBean(name, FilterRegistration.class);
                if (declared != null) {
                    registration.setEnabled(declared.enabled());
                    registration.addUrlPatterns(declared.urlPatterns());
                    registration.addServletNames(declared.servletNames());
                }
                all.add(registration);
            }
        }
        return all;
    }

    /** If one of several is marked as the application's, the others are taken to be for chains of its own. */
    private static List<CorsConfigurationSource> sources(ApplicationContext context) {
        if (context.containsBean(USUAL_NAME) && context.getBean(USUAL_NAME) instanceof CorsConfigurationSource usual) {
            return List.of(usual);
        }
        var beans = context.getBeanProvider(CorsConfigurationSource.class);
        CorsConfigurationSource primary = beans.getIfUnique();
        return (primary != null ? Stream.of(primary) : beans.orderedStream())
                // A handler's settings are for its own paths, and Spring 6 has a source that stands for Spring MVC.
                .filter(source -> !(source instanceof HttpRequestHandler)
                        && !source.getClass().getName().startsWith("org.springframework.web.servlet."))
                .toList();
    }

    private static boolean covers(FilterRegistrationBean<?> registration, HttpServletRequest request) {
        Collection<String> patterns = registration.getUrlPatterns();
        List<String> servlets = new ArrayList<>(registration.getServletNames());
        registration.getServletRegistrationBeans().forEach(servlet -> servlets.add(servlet.getServletName()));
        String path = request.getServletPath() + Objects.requireNonNullElse(request.getPathInfo(), "");
        return (patterns.isEmpty() && servlets.isEmpty())
                || patterns.stream().anyMatch(pattern -> matches(pattern, path))
                || servlets.contains(request.getHttpServletMapping().getServletName());
    }

    /** The servlet specification's three kinds of pattern. */
    private static boolean matches(String pattern, String path) {
        if (pattern.endsWith("/*")) {
            return (path + "/").startsWith(pattern.substring(0, pattern.length() - 1));
        }
        return pattern.startsWith("*.") ? path.endsWith(pattern.substring(1)) : path.equals(pattern);
    }
}
