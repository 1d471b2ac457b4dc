package dev.gate.spring.internal.paths;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.web.servlet.AbstractFilterRegistrationBean;
import org.springframework.http.server.PathContainer;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.filter.UrlHandlerFilter;
import org.springframework.web.servlet.function.support.RouterFunctionMapping;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;
import org.springframework.web.util.pattern.PatternParseException;

/** Finds out what Spring MVC makes of a trailing slash. Apart, so that it is loaded only beside MVC. */
final class MvcSlashes {

    private MvcSlashes() {}

    static TrailingSlashes of(ListableBeanFactory beans, String servletPath) {
        Collection<AbstractHandlerMapping> mappings =
                beans.getBeansOfType(AbstractHandlerMapping.class).values();
        if (hasTrimmingFilter(beans) || mappings.stream().anyMatch(MvcSlashes::ignoresSlash)) {
            return TrailingSlashes.IGNORED;
        }
        Map<Object, List<PathPattern>> handlers = new HashMap<>();
        for (AbstractHandlerMapping mapping : mappings) {
            if (mapping instanceof RequestMappingInfoHandlerMapping methods) {
                methods.getHandlerMethods()
                        .forEach((info, handler) ->
                                info.getPatternValues().forEach(path -> add(handler, servletPath + path, handlers)));
            } else if (mapping instanceof AbstractUrlHandlerMapping urls) {
                urls.getHandlerMap().forEach((path, handler) -> {
                    if (!(handler instanceof ResourceHttpRequestHandler)) {
                        add(handler, servletPath + path, handlers);
                    }
                });
            } else if (mapping instanceof RouterFunctionMapping functions && functions.getRouterFunction() != null) {
                FunctionPaths.byHandler(functions.getRouterFunction())
                        .forEach((handler, paths) -> paths.stream()
                                .filter(path -> !path.endsWith("/**"))
                                .forEach(path -> add(handler, servletPath + path, handlers)));
            }
        }
        return new TrailingSlashes(List.copyOf(handlers.values()));
    }

    private static void add(Object handler, String path, Map<Object, List<PathPattern>> handlers) {
        try {
            PathPattern pattern = PathPatternParser.defaultInstance.parse(path);
            handlers.computeIfAbsent(handler, key -> new ArrayList<>()).add(pattern);
        } catch (PatternParseException onlyAntReadsIt) {
            // Its paths then count as the ones without the slash.
        }
    }

    private static boolean hasTrimmingFilter(ListableBeanFactory beans) {
        return Stream.<Object>concat(
                        beans.getBeanProvider(UrlHandlerFilter.class).stream(),
                        beans.getBeanProvider(AbstractFilterRegistrationBean.class).stream()
                                .map(registration -> registration.getFilter()))
                .anyMatch(UrlHandlerFilter.class::isInstance);
    }

    private static boolean ignoresSlash(AbstractHandlerMapping mapping) {
        PathPatternParser parser = mapping.getPatternParser();
        Method inSpring6 = ClassUtils.getMethodIfAvailable(mapping.getClass(), "useTrailingSlashMatch");
        return (parser != null && parser.parse("/a").matches(PathContainer.parsePath("/a/")))
                || (inSpring6 != null && Boolean.TRUE.equals(ReflectionUtils.invokeMethod(inSpring6, mapping)));
    }
}
