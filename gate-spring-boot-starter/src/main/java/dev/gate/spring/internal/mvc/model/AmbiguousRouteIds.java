package dev.gate.spring.internal.mvc.model;

import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.internal.model.Several;
import dev.gate.spring.internal.mvc.Handlers;
import dev.gate.spring.internal.mvc.route.RouteModel;
import dev.gate.spring.internal.mvc.route.Routes;
import dev.gate.spring.internal.wiring.Findings;
import dev.gate.spring.internal.wiring.Verifier;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.ResolvableType;

/** Warns of a route that gives an id to a converter, in front of code that may take the same text for the primary key. */
public record AmbiguousRouteIds(Routes routes, ModelLoader loader, ListableBeanFactory beans) implements Verifier {

    @Override
    public void verify(Findings findings) {
        List<RouteModel> ambiguous = routes.models().stream()
                .filter(model -> loader.canLoad(model.type())
                        && loader.keysOf(model.type()).isAmbiguous(model.id()))
                .toList();
        if (ambiguous.isEmpty()) {
            return;
        }
        Set<String> seen = new HashSet<>();
        Set<String> asText = new HashSet<>();
        for (Mapping mapping : Mapping.all(beans)) {
            for (RouteModel model : mapping.loadedByRoutes(beans)) {
                seen.add(model.key());
                if (mayTakeAsText(mapping, model)) {
                    asText.add(model.key());
                }
            }
        }
        // With no handler in sight the route is for a function or a servlet, and those get text.
        ambiguous.stream()
                .filter(model -> asText.contains(model.key()) || !seen.contains(model.key()))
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
