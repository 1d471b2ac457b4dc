package dev.gate.spring.internal.web.model;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.authorize.MethodChecks;
import dev.gate.spring.internal.bindings.Bindings;
import dev.gate.spring.internal.bindings.MissingParents;
import dev.gate.spring.internal.paths.UriVariables;
import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.startup.Verifier;
import dev.gate.spring.internal.web.Handlers;
import dev.gate.spring.web.FormRequest;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.web.method.HandlerMethod;

/** Warns of a handler's path under which a child of another parent may be served, though its class has a binding. */
public record UncomparedChildren(MethodChecks checks, ListableBeanFactory beans) implements Verifier {

    @Override
    public void verify(Findings findings) {
        if (checks.bindings().children().isEmpty()) {
            return;
        }
        for (Mapping mapping : Mapping.all(beans)) {
            HandlerMethod handler = mapping.handler();
            List<String> variables = UriVariables.of(mapping.pattern());
            List<LoadedModel> loaded = loadedBy(mapping);
            loaded.addAll(loadedByAFormRequest(handler, variables));
            Map<String, Class<?>> byKey = new HashMap<>();
            loaded.forEach(model -> byKey.put(model.key(), model.type()));
            MissingParents missing = new MissingParents(checks.bindings(), variables, byKey);
            loaded.forEach(
                    model -> missing.warn(model.type(), Handlers.name(handler), Handlers.place(handler), findings));
            if (!UncheckedModels.mayCheckInCode(handler)) {
                loaded.addAll(LoadedModel.byRoutes(mapping, beans));
                checks.bindings()
                        .children()
                        .forEach(child -> warnUnlessLoaded(child, loaded, variables, handler, findings));
            }
        }
    }

    private List<LoadedModel> loadedBy(Mapping mapping) {
        HandlerMethod handler = mapping.handler();
        List<LoadedModel> loaded = new ArrayList<>(LoadedModel.byAnnotations(mapping, checks));
        // A route with further variables names the parent itself, or has a warning of its own.
        mapping.loadedByRoutes(beans).stream()
                .filter(route -> route.alone() && route.variable() != null)
                .map(LoadedModel::of)
                .forEach(loaded::add);
        List<Method> methods = new ArrayList<>(Handlers.modelAttributeMethods(handler));
        methods.add(handler.getMethod());
        for (Method method : methods) {
            checks.parametersOf(method, handler.getBeanType()).stream()
                    .flatMap(parameter -> ChosenModel.of(method, parameter, mapping, checks.bindings()::cover).stream())
                    .filter(model -> !model.isInAField())
                    .forEach(model -> loaded.add(new LoadedModel(model.type(), model.key())));
        }
        return loaded;
    }

    /** A request object may ask for any variable, so each one that is named after a child counts. */
    private List<LoadedModel> loadedByAFormRequest(HandlerMethod handler, List<String> variables) {
        if (Stream.of(handler.getMethod().getParameterTypes()).noneMatch(FormRequest.class::isAssignableFrom)) {
            return List.of();
        }
        return checks.bindings().children().stream()
                .flatMap(child -> Bindings.variablesOf(child).stream()
                        .filter(variables::contains)
                        .map(variable -> new LoadedModel(child, variable)))
                .toList();
    }

    /** With only an ancestor loaded, the handler gets the child's key as the client wrote it. */
    private void warnUnlessLoaded(
            Class<?> child,
            List<LoadedModel> loaded,
            List<String> variables,
            HandlerMethod handler,
            Findings findings) {
        Bindings bindings = checks.bindings();
        for (String variable : Bindings.variablesOf(child)) {
            if (variables.contains(variable)
                    && loaded.stream().anyMatch(model -> bindings.isAncestor(model.key(), model.type(), child))
                    && loaded.stream()
                            .noneMatch(model -> model.key().equals(variable)
                                    || bindings.isAncestor(variable, child, model.type()))) {
                String type = Names.of(child);
                findings.warning(
                        "unchecked-model",
                        Handlers.name(handler) + "." + variable,
                        Handlers.place(handler) + ": nothing loads the " + type + " of {" + variable
                                + "}, so Gate does not check that it belongs to its parent.\nTake it as a @PathVariable "
                                + type
                                + ", name it in an @Authorize, or add @SkipAuthorization if the handler checks that itself.");
            }
        }
    }
}
