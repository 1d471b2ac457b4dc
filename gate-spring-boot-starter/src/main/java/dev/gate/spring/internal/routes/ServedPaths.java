package dev.gate.spring.internal.routes;

import dev.gate.spring.internal.paths.MappedPath;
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
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.core.env.Environment;
import org.springframework.core.io.Resource;
import org.springframework.data.rest.core.mapping.ResourceMappings;
import org.springframework.data.rest.core.mapping.ResourceMetadata;
import org.springframework.util.StringUtils;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;
import org.springframework.web.servlet.resource.ResourceResolver;

/** What the application serves: handlers, functional routes, static resources, Actuator and other servlets. */
final class ServedPaths {

    private final ApplicationContext context;
    private final List<MappedPath> served = new ArrayList<>();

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
                .anyMatch(each -> !(each.handler() instanceof ResourceHttpRequestHandler files)
                        || hasFile(files, each.pattern(), pattern));
    }

    /** Whether something is mapped below the prefix by name, and not just by a wildcard. */
    boolean hasAnyNamed(String prefix) {
        return served.stream().anyMatch(each -> (each.pattern() + "/").startsWith(prefix + "/"));
    }

    private void addMapping(Object mapping) {
        for (MappedPath path : MappedPath.of(mapping)) {
            if (path.handler() instanceof HandlerMethod handler && Handlers.isDataRest(handler)) {
                RepositoryPaths.of(path.pattern(), context)
                        .forEach(pattern -> served.add(new MappedPath(pattern, path.methods(), handler)));
            } else {
                served.add(path);
            }
        }
        if (mapping instanceof AbstractUrlHandlerMapping urls && urls.getRootHandler() != null) {
            add("/");
        }
        // Spring Data REST has its mappings behind one.
        if (mapping instanceof Iterable<?> delegates) {
            delegates.forEach(this::addMapping);
        }
        if (mapping instanceof AbstractHandlerMapping known && known.getDefaultHandler() != null) {
            add("/**");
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
        served.add(new MappedPath(pattern, Set.of(), null));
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

    /** Spring Data REST maps {@code /{repository}}, but serves only its repositories. This is loaded only beside it. */
    private static final class RepositoryPaths {

        static List<String> of(String pattern, ListableBeanFactory beans) {
            return beans.getBeanProvider(ResourceMappings.class).stream()
                    .flatMap(ResourceMappings::stream)
                    .filter(ResourceMetadata::isExported)
                    .map(resource ->
                            pattern.replace("/{repository}", resource.getPath().toString()))
                    .distinct()
                    .toList();
        }
    }
}
