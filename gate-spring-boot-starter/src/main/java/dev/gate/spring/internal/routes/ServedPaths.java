package dev.gate.spring.internal.routes;

import dev.gate.spring.internal.paths.FunctionPaths;
import dev.gate.spring.internal.paths.PathOverlap;
import dev.gate.spring.internal.web.Handlers;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.core.env.Environment;
import org.springframework.core.io.Resource;
import org.springframework.util.StringUtils;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.function.support.RouterFunctionMapping;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;
import org.springframework.web.servlet.resource.ResourceResolver;

/** What the application serves: handlers, functional routes, static resources, Actuator and other servlets. */
final class ServedPaths {

    /**
     * @param methods none means all
     * @param files what serves the pattern, if that is static resources
     */
    private record Served(
            String pattern, Set<String> methods, @Nullable ResourceHttpRequestHandler files) {}

    private final ApplicationContext context;
    private final List<Served> served = new ArrayList<>();

    ServedPaths(ApplicationContext context) {
        this.context = context;
        context.getBeansOfType(HandlerMapping.class).values().forEach(this::addMapping);
        addServlets();
        // A management port gets its handlers later, in a context of its own.
        Environment environment = context.getEnvironment();
        if (environment.containsProperty("management.server.port")) {
            String base = environment.getProperty("management.endpoints.web.base-path", "/actuator");
            add(StringUtils.trimTrailingCharacter(base, '/') + "/**");
        }
    }

    boolean hasAny(String pattern, Predicate<String> methods, PathOverlap overlap) {
        return served.stream()
                .filter(each ->
                        each.methods().isEmpty() || each.methods().stream().anyMatch(methods))
                .filter(each -> overlap.between(pattern, each.pattern())
                        || overlap.between(pattern, StringUtils.trimTrailingCharacter(each.pattern(), '/')))
                .anyMatch(each -> each.files() == null || hasFile(each.files(), each.pattern(), pattern));
    }

    /** Whether something is mapped below the prefix by name, and not just by a wildcard. */
    boolean hasAnyNamed(String prefix) {
        return served.stream().anyMatch(each -> (each.pattern() + "/").startsWith(prefix + "/"));
    }

    private void addMapping(Object mapping) {
        if (mapping instanceof RequestMappingInfoHandlerMapping handlers) {
            handlers.getHandlerMethods().forEach(this::addHandler);
        } else if (mapping instanceof AbstractUrlHandlerMapping urls) {
            urls.getHandlerMap()
                    .forEach((pattern, handler) -> served.add(
                            handler instanceof ResourceHttpRequestHandler files
                                    ? new Served(pattern, Set.of("GET", "HEAD"), files)
                                    : new Served(pattern, Set.of(), null)));
            if (urls.getRootHandler() != null) {
                add("/");
            }
        } else if (mapping instanceof RouterFunctionMapping functions && functions.getRouterFunction() != null) {
            FunctionPaths.of(functions.getRouterFunction()).forEach(this::add);
        } else if (mapping instanceof Iterable<?> delegates) {
            // Spring Data REST has its mappings behind one.
            delegates.forEach(this::addMapping);
        }
        if (mapping instanceof AbstractHandlerMapping known && known.getDefaultHandler() != null) {
            add("/**");
        }
    }

    private void addHandler(RequestMappingInfo info, HandlerMethod handler) {
        Set<String> methods =
                info.getMethodsCondition().getMethods().stream().map(Enum::name).collect(Collectors.toSet());
        boolean repositories = Handlers.isDataRest(handler);
        for (String mapped : info.getPatternValues()) {
            (repositories ? RepositoryPaths.of(mapped, context) : List.of(mapped))
                    .forEach(pattern -> served.add(new Served(pattern, methods, null)));
        }
    }

    /** The beans count beside the container's list, since a test without a server has only them. */
    private void addServlets() {
        Set<String> mappings = new HashSet<>();
        for (ServletRegistrationBean<?> bean :
                context.getBeansOfType(ServletRegistrationBean.class).values()) {
            if (!isOwnDispatcher(bean, context)) {
                mappings.addAll(bean.getUrlMappings());
            }
        }
        for (String name : context.getBeanNamesForType(Servlet.class, true, false)) {
            mappings.add("/" + name + "/*");
        }
        ServletContext container = context instanceof WebApplicationContext web ? web.getServletContext() : null;
        if (container != null) {
            container.getServletRegistrations().forEach((name, servlet) -> {
                if (!name.equals("dispatcherServlet")) {
                    mappings.addAll(servlet.getMappings());
                }
            });
        }
        mappings.remove("/");
        mappings.forEach(
                mapping -> add(mapping.startsWith("*.") ? "/**/" + mapping : mapping.replaceFirst("/\\*$", "/**")));
    }

    /** Whether it serves the handlers of this context. */
    static boolean isOwnDispatcher(ServletRegistrationBean<?> bean, ApplicationContext context) {
        return bean.getServlet() instanceof DispatcherServlet servlet
                && context.equals(servlet.getWebApplicationContext());
    }

    private void add(String pattern) {
        served.add(new Served(pattern, Set.of(), null));
    }

    /** Looks for the file that the pattern names, or for the folder ahead of its first wildcard. */
    private static boolean hasFile(ResourceHttpRequestHandler files, String mapped, String pattern) {
        String name = PathOverlap.fixedStart(pattern).stream()
                .skip(PathOverlap.fixedStart(mapped).size())
                .collect(Collectors.joining("/"));
        boolean literal = PathOverlap.isLiteral(pattern);
        if (name.isEmpty()) {
            return !literal || PathOverlap.isLiteral(mapped);
        }
        return files.getResourceResolvers().stream().anyMatch(ServedPaths::findsOtherNames)
                || files.getLocations().stream().anyMatch(location -> has(location, name, literal));
    }

    /** As the fallback of a single-page application does. */
    private static boolean findsOtherNames(ResourceResolver resolver) {
        return !resolver.getClass().getName().startsWith("org.springframework.");
    }

    private static boolean has(Resource location, String name, boolean mustBeFile) {
        try {
            Resource found = location.createRelative(name);
            return mustBeFile ? found.isReadable() : found.exists();
        } catch (IOException | IllegalArgumentException noSuchName) {
            return false;
        }
    }
}
