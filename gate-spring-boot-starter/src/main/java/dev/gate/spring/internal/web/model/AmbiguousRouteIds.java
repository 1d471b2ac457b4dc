package dev.gate.spring.internal.web.model;

import dev.gate.spring.internal.bindings.Bindings;
import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.internal.model.Several;
import dev.gate.spring.internal.paths.FunctionPaths;
import dev.gate.spring.internal.routes.RouteModel;
import dev.gate.spring.internal.routes.Routes;
import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.startup.Verifier;
import dev.gate.spring.internal.web.Handlers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpMethod;
import org.springframework.web.servlet.function.RouterFunction;

/** Warns of a route that gives an id to a converter, in front of code that may take the same text for the primary key. */
public record AmbiguousRouteIds(Routes routes, Bindings bindings, ListableBeanFactory beans) implements Verifier {

    @Override
    public void verify(Findings findings) {
        ModelLoader loader = bindings.loader();
        List<RouteModel> ambiguous = routes.models().stream()
                // Under a binding, a key that is named like an id is the primary key.
                .filter(model -> !bindings.cover(model.type()))
                .filter(model -> loader.canLoad(model.type())
                        && loader.keysOf(model.type()).isAmbiguous(model.id()))
                .toList();
        if (ambiguous.isEmpty()) {
            return;
        }
        Map<String, Boolean> asText = new HashMap<>();
        for (Mapping mapping : Mapping.all(beans)) {
            for (RouteModel model : mapping.loadedByRoutes(beans)) {
                asText.merge(model.key(), mayTakeAsText(mapping, model), Boolean::logicalOr);
            }
        }
        // A functional route gets text. So does a servlet, which a route with no handler in sight is for.
        for (RouterFunction<?> function :
                beans.getBeansOfType(RouterFunction.class).values()) {
            for (String path : FunctionPaths.of(function)) {
                Stream.of(HttpMethod.values())
                        .flatMap(method -> routes.modelsFor(List.of(method.name()), path).stream())
                        .forEach(model -> asText.put(model.key(), true));
            }
        }
        ambiguous.stream()
                .filter(model -> asText.getOrDefault(model.key(), true))
                .forEach(model -> findings.warning(
                        "ambiguous-id",
                        model.key(),
                        model.key() + ": " + ModelLoader.ambiguous(model.type(), model.id())));
    }

    // A handler with no parameter for the variable may get it in a form's field, in a map or from the request.
    private static boolean mayTakeAsText(Mapping mapping, RouteModel model) {
        List<Class<?>> readings = Handlers.parametersAround(mapping.handler())
                .filter(parameter ->
                        model.variable() != null && model.variable().equals(Handlers.variableOf(parameter)))
                .<Class<?>>map(parameter -> Several.contentOf(ResolvableType.forMethodParameter(parameter)))
                .toList();
        return readings.isEmpty() || readings.contains(String.class);
    }
}
