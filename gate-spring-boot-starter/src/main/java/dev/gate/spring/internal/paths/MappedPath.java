package dev.gate.spring.internal.paths;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.function.support.RouterFunctionMapping;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;

/**
 * A path pattern that a handler mapping gives to a handler.
 *
 * @param methods none means all
 * @param handler null where only the path is known
 */
public record MappedPath(
        String pattern, Set<String> methods, @Nullable Object handler) {

    /** Empty for a kind of mapping that does not list its paths. */
    public static List<MappedPath> of(Object mapping) {
        List<MappedPath> paths = new ArrayList<>();
        if (mapping instanceof RequestMappingInfoHandlerMapping handlers) {
            handlers.getHandlerMethods().forEach((info, handler) -> {
                Set<String> methods = info.getMethodsCondition().getMethods().stream()
                        .map(Enum::name)
                        .collect(Collectors.toSet());
                info.getPatternValues().forEach(pattern -> paths.add(new MappedPath(pattern, methods, handler)));
            });
        } else if (mapping instanceof AbstractUrlHandlerMapping urls) {
            urls.getHandlerMap().forEach((pattern, handler) -> {
                Set<String> methods = handler instanceof ResourceHttpRequestHandler ? Set.of("GET", "HEAD") : Set.of();
                paths.add(new MappedPath(pattern, methods, handler));
            });
        } else if (mapping instanceof RouterFunctionMapping functions && functions.getRouterFunction() != null) {
            paths.addAll(FunctionPaths.mappedBy(functions.getRouterFunction()));
        }
        return paths;
    }
}
