package dev.gate.spring.internal.datarest;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.authorize.AuthorizedClass;
import dev.gate.spring.internal.authorize.AuthorizedClasses;
import dev.gate.spring.internal.authorize.MethodChecks;
import dev.gate.spring.internal.authorize.Requirement;
import dev.gate.spring.internal.datarest.Resource.Action;
import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.startup.Verifier;
import dev.gate.spring.internal.web.endpoints.ConfiguredRoutes;
import dev.gate.spring.internal.web.endpoints.Operation;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Locale;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.StringUtils;

/** Finds each check of an object that Spring Data REST has filled from the request, with no route for the stored row. */
public record PatchedObjects(ConfigurableListableBeanFactory beans, AuthorizedClasses classes, MethodChecks checks)
        implements Verifier {

    @Override
    public void verify(Findings findings) {
        List<Resource> resources = Resource.all(beans);
        List<EventHandler> handlers = resources.isEmpty() ? List.of() : EventHandler.all(beans);
        for (Resource resource : resources) {
            resource.actions().stream().filter(Action::saves).findAny().ifPresent(save -> {
                verify(resource, resource.repository(), save.method(), findings);
                handlers.stream()
                        .filter(handler -> !handler.getsTheStoredObject() && resource.holds(handler.model()))
                        .forEach(handler -> verify(resource, handler.bean(), handler.method(), findings));
            });
        }
    }

    private void verify(Resource resource, Class<?> bean, Method method, Findings findings) {
        AuthorizedClass owner = classes.of(bean);
        for (Requirement requirement : checks.ifValid(method, bean).orElse(List.of())) {
            // Creating is no reason to overwrite a row.
            String ability = requirement.ability().equals("create") ? "update" : requirement.ability();
            if (requirement.inputs().contains(0) && !isRouted(resource, ability)) {
                findings.fault(owner.place(method) + ": @Authorize would check " + Names.quote(requirement.ability())
                        + " on a " + Names.of(resource.model())
                        + " that Spring Data REST has already filled from the request, so the client could claim to own it.\n"
                        + "Check the stored one with these routes. The annotation may stay beside them.\n"
                        + routes(resource, ability, requirement));
            }
        }
    }

    private boolean isRouted(Resource resource, String ability) {
        ConfiguredRoutes routes = beans.getBeanProvider(ConfiguredRoutes.class).getIfAvailable();
        return routes != null
                && resource.actions().stream()
                        .filter(Action::saves)
                        // RoutedWrites asks these routes about a POST that overwrites.
                        .map(save -> save.event().equals("BeforeCreate")
                                ? Operation.of("PUT", resource.itemPath())
                                : save.operation())
                        .allMatch(save -> save.isCoveredBy(
                                routes,
                                route -> Names.camel(route.substring(route.lastIndexOf(": ") + 2))
                                        .equals(ability)));
    }

    private static String routes(Resource resource, String ability, Requirement requirement) {
        String model = Names.of(resource.model());
        String name = (ability + "-" + model).toLowerCase(Locale.ROOT);
        String id = StringUtils.uncapitalize(model) + "Id";
        String path = resource.path() + "/{" + id + "}";
        String check = "ability: " + ability + ", model: " + resource.model().getName() + ", id: " + id
                + (requirement.guard() == null ? "" : ", guard: " + requirement.guard());
        return "gate.routes:\n"
                + "  " + name + ": {path: \"" + path + "\", methods: [PUT, PATCH], " + check + "}\n"
                + "  " + name + "-links: {path: \"" + path + "/*/**\", methods: [PUT, PATCH, POST, DELETE], " + check
                + "}";
    }
}
