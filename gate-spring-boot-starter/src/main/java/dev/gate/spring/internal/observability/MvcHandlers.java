package dev.gate.spring.internal.observability;

import java.util.List;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** The handlers of Spring MVC. */
public record MvcHandlers(ListableBeanFactory beans) implements HandlerReport.Source {
    @Override
    public List<HandlerReport.Mapped> mapped() {
        return beans.getBeansOfType(RequestMappingHandlerMapping.class).values().stream()
                .flatMap(mapping -> mapping.getHandlerMethods().entrySet().stream())
                .map(entry -> new HandlerReport.Mapped(
                        entry.getKey().getMethodsCondition().getMethods(),
                        entry.getKey().getPatternValues(),
                        entry.getValue()))
                .toList();
    }
}
