package dev.gate.spring.internal.observability;

import dev.gate.internal.names.Names;
import dev.gate.spring.SkipAuthorization;
import dev.gate.spring.internal.authorize.AuthorizedClasses;
import dev.gate.spring.internal.authorize.Declaration;
import dev.gate.spring.internal.web.Handlers;
import dev.gate.spring.internal.web.endpoints.ConfiguredRoutes;
import dev.gate.spring.web.FormRequest;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.MethodParameter;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.method.HandlerMethod;

/** Each request handler, with the checks that protect it. */
public record HandlerReport(ListableBeanFactory beans, AuthorizedClasses classes)
        implements Supplier<List<Map<String, Object>>> {
    /** A handler with what it is mapped to. */
    public record Mapped(Set<RequestMethod> methods, Collection<String> paths, HandlerMethod handler) {}

    /** A bean that knows the handlers of the application's web stack. */
    @FunctionalInterface
    public interface Source {
        List<Mapped> mapped();
    }

    @Override
    public List<Map<String, Object>> get() {
        return beans.getBeanProvider(Source.class).stream()
                .flatMap(source -> source.mapped().stream())
                .sorted(Comparator.comparing(mapped -> mapped.paths() + " " + mapped.handler()))
                .map(this::describe)
                .toList();
    }

    private Map<String, Object> describe(Mapped mapped) {
        HandlerMethod handler = mapped.handler();
        List<String> methods =
                mapped.methods().stream().map(Enum::name).sorted().toList();
        List<String> paths = mapped.paths().stream().sorted().toList();
        List<String> checks = new ArrayList<>();
        beans.getBeanProvider(ConfiguredRoutes.class)
                .ifAvailable(routes -> checks.addAll(routes.describeFor(methods, paths)));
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
