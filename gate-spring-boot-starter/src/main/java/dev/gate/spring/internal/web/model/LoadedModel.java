package dev.gate.spring.internal.web.model;

import dev.gate.spring.internal.authorize.MethodChecks;
import dev.gate.spring.internal.authorize.Requirement;
import dev.gate.spring.internal.routes.RouteModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.web.method.HandlerMethod;

/**
 * A model that Gate loads for a handler's mapping.
 *
 * @param key the name of its id in the request
 */
record LoadedModel(Class<?> type, String key) {

    /** Those that the handler's annotations load by id. */
    static List<LoadedModel> byAnnotations(Mapping mapping, MethodChecks checks) {
        HandlerMethod handler = mapping.handler();
        List<LoadedModel> models = new ArrayList<>();
        for (Requirement requirement :
                checks.ifValid(handler.getMethod(), handler.getBeanType()).orElse(List.of())) {
            if (requirement.model() != null && requirement.id() != null) {
                models.add(new LoadedModel(requirement.model(), requirement.id().key()));
            }
        }
        return models;
    }

    static List<LoadedModel> byRoutes(Mapping mapping, ListableBeanFactory beans) {
        return mapping.loadedByRoutes(beans).stream().map(LoadedModel::of).toList();
    }

    static LoadedModel of(RouteModel route) {
        return new LoadedModel(route.type(), Objects.requireNonNullElse(route.variable(), route.id()));
    }
}
