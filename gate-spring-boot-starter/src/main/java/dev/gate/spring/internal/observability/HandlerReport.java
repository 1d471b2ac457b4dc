package dev.gate.spring.internal.observability;

import dev.gate.internal.names.Names;
import dev.gate.spring.SkipAuthorization;
import dev.gate.spring.internal.authorize.AuthorizedClasses;
import dev.gate.spring.internal.authorize.Declaration;
import dev.gate.spring.internal.routes.Routes;
import dev.gate.spring.internal.web.Handlers;
import dev.gate.spring.web.FormRequest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.MethodParameter;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Each request handler, with the checks that protect it. */
public record HandlerReport(ListableBeanFactory beans, AuthorizedClasses classes)
        implements Supplier<List<Map<String, Object>>> {

    @Override
    public List<Map<String, Object>> get() {
        return beans.getBeansOfType(RequestMappingHandlerMapping.class).values().stream()
                .flatMap(mapping -> mapping.getHandlerMethods().entrySet().stream())
                .sorted(Comparator.comparing(handler -> handler.getKey().getPatternValues() + " " + handler.getValue()))
                .map(handler -> describe(handler.getKey(), handler.getValue()))
                .toList();
    }

    private Map<String, Object> describe(RequestMappingInfo mapping, HandlerMethod handler) {
        List<String> methods = mapping.getMethodsCondition().getMethods().stream()
                .map(Enum::name)
                .sorted()
                .toList();
        List<String> paths = mapping.getPatternValues().stream().sorted().toList();
        List<String> checks = new ArrayList<>();
        beans.getBeanProvider(Routes.class).ifAvailable(routes -> checks.addAll(routes.describeFor(methods, paths)));
        Optional.ofNullable(Handlers.annotation(handler, PreAuthorize.class))
                .ifPresent(annotation -> checks.add("@PreAuthorize(" + Names.quote(annotation.value()) + ")"));
        for (Declaration declaration : classes.of(handler.getBeanType()).declarations(handler.getMethod())) {
            checks.add(declaration.summary());
        }
        Stream.of(handler.getMethodParameters())
                .map(MethodParameter::getParameterType)
                .filter(FormRequest.class::isAssignableFrom)
                .forEach(form -> checks.add("FormRequest " + Names.of(form)));

        Map<String, Object> row = new LinkedHashMap<>();
        row.put("handler", Handlers.place(handler));
        row.put("methods", methods);
        row.put("paths", paths);
        row.put("checks", checks);
        row.put("skipsAuthorization", Handlers.annotation(handler, SkipAuthorization.class) != null);
        return row;
    }
}
