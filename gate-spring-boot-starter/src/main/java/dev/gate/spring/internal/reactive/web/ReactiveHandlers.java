package dev.gate.spring.internal.reactive.web;

import dev.gate.spring.internal.observability.HandlerReport;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.reactive.result.method.RequestMappingInfo;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.pattern.PathPattern;

/** The application's request handlers. */
public record ReactiveHandlers(ListableBeanFactory beans)
        implements Supplier<List<HandlerMethod>>, HandlerReport.Source {
    @Override
    public List<HandlerMethod> get() {
        return mappings()
                .map(Map.Entry::getValue)
                .distinct()
                .sorted(Comparator.comparing(HandlerMethod::toString))
                .toList();
    }

    @Override
    public List<HandlerReport.Mapped> mapped() {
        return mappings()
                .map(mapping -> new HandlerReport.Mapped(
                        mapping.getKey().getMethodsCondition().getMethods(),
                        mapping.getKey().getPatternsCondition().getPatterns().stream()
                                .map(PathPattern::getPatternString)
                                .toList(),
                        mapping.getValue()))
                .toList();
    }

    private Stream<Map.Entry<RequestMappingInfo, HandlerMethod>> mappings() {
        return beans.getBeansOfType(RequestMappingHandlerMapping.class).values().stream()
                .flatMap(mapping -> mapping.getHandlerMethods().entrySet().stream());
    }
}
