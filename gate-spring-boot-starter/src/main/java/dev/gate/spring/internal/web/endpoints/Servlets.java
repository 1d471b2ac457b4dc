package dev.gate.spring.internal.web.endpoints;

import dev.gate.internal.names.Names;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.web.servlet.ServletRegistration;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.util.ClassUtils;
import org.springframework.web.servlet.DispatcherServlet;

/** The servlets that the application declares as beans, other than Spring MVC's. */
record Servlets(Survey survey) {

    private static final Method SERVICE =
            ClassUtils.getMethod(Servlet.class, "service", ServletRequest.class, ServletResponse.class);

    void verify() {
        Map<String, Servlet> declared = survey.beans().getBeansOfType(Servlet.class);
        Map<String, Servlet> unregistered = new LinkedHashMap<>(declared);
        for (String name : survey.beans().getBeanNamesForType(ServletRegistrationBean.class)) {
            ServletRegistrationBean<?> registration = survey.beans().getBean(name, ServletRegistrationBean.class);
            Servlet servlet = registration.getServlet();
            unregistered.values().removeIf(other -> other.equals(servlet));
            if (registration.isEnabled()) {
                Collection<String> mappings = registration.getUrlMappings();
                verify(name, servlet, mappings.isEmpty() ? List.of("/*") : mappings);
            }
        }
        unregistered.forEach((name, servlet) -> verify(name, servlet, mappings(name, declared.size())));
    }

    // Spring Boot maps an only servlet to the root, and each of several to its name.
    private List<String> mappings(String name, int servlets) {
        ServletRegistration annotation = survey.beans().findAnnotationOnBean(name, ServletRegistration.class);
        if (annotation != null && !annotation.enabled()) {
            return List.of();
        }
        return annotation != null && annotation.urlMappings().length > 0
                ? List.of(annotation.urlMappings())
                : List.of(servlets == 1 ? "/" : "/" + name + "/");
    }

    private void verify(String name, @Nullable Servlet servlet, Collection<String> mappings) {
        if (servlet == null
                || servlet instanceof DispatcherServlet
                || survey.application().isDeclaredByALibrary(name)
                || survey.skips(name)
                || survey.isObjectCheckedOrSkipped(servlet, SERVICE)) {
            return;
        }
        survey.requireRoutes(
                name,
                "The bean " + Names.quote(name),
                "servlet",
                mappings.stream().map(Servlets::pattern).map(Operation::any).toList(),
                "put @SkipAuthorization on its class or its @Bean method if it is open on purpose");
    }

    private static String pattern(String mapping) {
        if (mapping.equals("/") || mapping.startsWith("*.")) {
            return "/**";
        }
        return mapping.endsWith("/*") ? mapping + "*" : mapping;
    }
}
