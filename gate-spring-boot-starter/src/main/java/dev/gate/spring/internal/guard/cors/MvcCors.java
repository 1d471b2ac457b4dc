package dev.gate.spring.internal.guard.cors;

import jakarta.servlet.ServletRegistration;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.web.context.support.WebApplicationContextUtils;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.cors.CorsConfigurationSource;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.cors.DefaultCorsProcessor;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.util.ServletRequestPathUtils;

/**
 * The settings that Spring MVC would apply: {@code @CrossOrigin}, {@code addCorsMappings} and Actuator's keys. It asks
 * the handler mappings, and runs no handler and no interceptor.
 */
final class MvcCors implements CorsDeclaration {

    private final ApplicationContext application;

    // Actuator on a port of its own has a context of its own, behind the same chains.
    private final Map<ApplicationContext, List<HandlerMapping>> mappings = new ConcurrentHashMap<>();

    MvcCors(ApplicationContext application) {
        this.application = application;
    }

    @Override
    public void answer(HttpServletRequest real, HttpServletResponse response) throws IOException {
        if (!CorsUtils.isCorsRequest(real) || !isForMvc(real)) {
            return;
        }
        HttpServletRequest request = new OwnAttributes(real);
        List<HandlerMapping> all = mappingsFor(request);
        Declared declared;
        try {
            ServletRequestPathUtils.parseAndCache(request);
            declared = ofHandler(all, request);
        } catch (Exception noHandlerTakesIt) {
            // Such as the POST to a login page that has a handler for GET alone.
            declared = null;
        }
        if (declared == null && ServletRequestPathUtils.hasParsedRequestPath(request)) {
            declared = ofPath(all, request);
        }
        if (declared != null && declared.settings() != null) {
            (declared.by() instanceof AbstractHandlerMapping known
                            ? known.getCorsProcessor()
                            : new DefaultCorsProcessor())
                    .processRequest(declared.settings(), request, response);
        }
    }

    /** A mock request's servlet has no registration. */
    private boolean isForMvc(HttpServletRequest request) {
        ServletRegistration servlet = request.getServletContext()
                .getServletRegistration(request.getHttpServletMapping().getServletName());
        return servlet == null
                || (ClassUtils.isPresent(servlet.getClassName(), application.getClassLoader())
                        && DispatcherServlet.class.isAssignableFrom(
                                ClassUtils.resolveClassName(servlet.getClassName(), application.getClassLoader())));
    }

    private List<HandlerMapping> mappingsFor(HttpServletRequest request) {
        return mappings.computeIfAbsent(
                Objects.requireNonNullElse(
                        WebApplicationContextUtils.getWebApplicationContext(request.getServletContext()), application),
                context -> context.getBeanProvider(HandlerMapping.class)
                        .orderedStream()
                        .toList());
    }

    private static @Nullable Declared ofHandler(List<HandlerMapping> mappings, HttpServletRequest request)
            throws Exception {
        for (HandlerMapping mapping : mappings) {
            HandlerExecutionChain handler = mapping.getHandler(request);
            if (handler != null) {
                for (HandlerInterceptor interceptor : handler.getInterceptorList()) {
                    if (interceptor instanceof CorsConfigurationSource source) {
                        return new Declared(mapping, source.getCorsConfiguration(request));
                    }
                }
                return new Declared(mapping, null);
            }
        }
        return null;
    }

    /** What {@code addCorsMappings} says of a path with no handler, such as the login and logout URLs. */
    private static @Nullable Declared ofPath(List<HandlerMapping> mappings, HttpServletRequest request) {
        for (HandlerMapping mapping : mappings) {
            CorsConfigurationSource source =
                    mapping instanceof AbstractHandlerMapping known ? known.getCorsConfigurationSource() : null;
            CorsConfiguration settings = source == null ? null : source.getCorsConfiguration(request);
            if (settings != null) {
                return new Declared(mapping, settings);
            }
        }
        return null;
    }

    private record Declared(HandlerMapping by, @Nullable CorsConfiguration settings) {}

    /** A mapping notes its match in the request, where the real dispatch must not find it. */
    private static final class OwnAttributes extends HttpServletRequestWrapper {

        private final Map<String, @Nullable Object> changed = new HashMap<>();

        OwnAttributes(HttpServletRequest request) {
            super(request);
        }

        @Override
        public @Nullable Object getAttribute(String name) {
            return changed.containsKey(name) ? changed.get(name) : super.getAttribute(name);
        }

        @Override
        public void setAttribute(String name, @Nullable Object value) {
            changed.put(name, value);
        }

        @Override
        public void removeAttribute(String name) {
            changed.put(name, null);
        }
    }
}
