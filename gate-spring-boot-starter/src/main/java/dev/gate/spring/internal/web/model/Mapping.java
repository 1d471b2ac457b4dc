package dev.gate.spring.internal.web.model;

import dev.gate.spring.internal.routes.RouteModel;
import dev.gate.spring.internal.routes.Routes;
import java.util.Comparator;
import java.util.List;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * A handler at one of its paths.
 *
 * @param methods its HTTP methods; none means all
 */
record Mapping(HandlerMethod handler, List<String> methods, String pattern) {

    static List<Mapping> all(ListableBeanFactory beans) {
        return beans.getBeansOfType(RequestMappingHandlerMapping.class).values().stream()
                .flatMap(mapping -> mapping.getHandlerMethods().entrySet().stream())
                .flatMap(entry -> entry.getKey().getPatternValues().stream()
                        .map(pattern -> new Mapping(
                                entry.getValue(),
                                entry.getKey().getMethodsCondition().getMethods().stream()
                                        .map(Enum::name)
                                        .toList(),
                                pattern)))
                .sorted(Comparator.comparing(Mapping::pattern))
                .toList();
    }

    boolean onlyReads() {
        return !methods.isEmpty() && List.of("GET", "HEAD").containsAll(methods);
    }

    List<RouteModel> loadedByRoutes(ListableBeanFactory beans) {
        return beans.getBeanProvider(Routes.class).stream()
                .flatMap(routes -> routes.modelsFor(methods, pattern).stream())
                .toList();
    }
}
