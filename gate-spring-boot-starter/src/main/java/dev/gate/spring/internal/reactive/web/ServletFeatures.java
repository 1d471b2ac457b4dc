package dev.gate.spring.internal.reactive.web;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.authorize.transport.WebMethods;
import dev.gate.spring.internal.guard.config.GuardCatalog;
import dev.gate.spring.internal.identity.SecurityLogins;
import dev.gate.spring.internal.startup.BeanClasses;
import dev.gate.spring.internal.startup.DeclaredMethods;
import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.startup.RelaxedNames;
import dev.gate.spring.internal.startup.Verifier;
import dev.gate.spring.internal.startup.WebFluxApplication;
import dev.gate.spring.internal.startup.WiringException;
import dev.gate.spring.internal.web.forms.FormRequestTypes;
import dev.gate.spring.web.FormRequest;
import dev.gate.spring.web.ModelBinding;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.ResolvableType;

/** Finds what is declared for Gate's servlet features, which would protect nothing in a WebFlux application. */
public record ServletFeatures(ConfigurableListableBeanFactory beans, Set<String> routes)
        implements Verifier, WebFluxApplication {
    /** Throws before a guard is made, since a driver would fail with a message about something else. */
    public static void refuseGuards(GuardCatalog catalog) {
        List<String> faults = new ArrayList<>();
        catalog.guards().asMap().forEach((name, settings) -> {
            String driver = settings.getDriver();
            if (driver != null && !RelaxedNames.uniform(driver).equals(SecurityLogins.CONTEXT)) {
                faults.add("gate.guards." + name + ".driver: the " + Names.quote(driver)
                        + " driver needs servlets, and this is a WebFlux application.\n"
                        + "Remove the guard, and sign users in with your own SecurityWebFilterChain.");
            }
        });
        if (!faults.isEmpty()) {
            throw new WiringException(faults);
        }
    }

    @Override
    public void verify(Findings findings) {
        for (String route : routes) {
            findings.fault("gate.routes." + route + ": only Spring MVC enforces a route, and this is a WebFlux "
                    + "application.\nRemove it, and put @Authorize on the handlers.");
        }
        for (String name : beans.getBeanNamesForType(ModelBinding.class)) {
            findings.fault("The bean " + Names.quote(name) + ": only Spring MVC loads models by a ModelBinding, and "
                    + "this is a WebFlux application.\nRemove it, load the model in the handler, and check it with "
                    + "ReactiveGate.");
        }
        for (Class<?> bean : BeanClasses.of(beans).values()) {
            for (Class<?> owner : BeanClasses.hierarchy(bean, type -> !BeanClasses.isFramework(type))) {
                DeclaredMethods.of(owner).forEach(method -> verify(bean, method, findings));
            }
        }
    }

    private static void verify(Class<?> bean, Method method, Findings findings) {
        boolean web = WebMethods.isCalledByMvc(method);
        for (int index = 0; index < method.getParameterCount(); index++) {
            if (FormRequest.class.isAssignableFrom(method.getParameterTypes()[index])
                    || (web && holdsFormRequest(bean, method, index))) {
                findings.fault(
                        Names.of(bean) + "." + Names.of(method)
                                + "(..): only Spring MVC runs the check of a FormRequest, "
                                + "and this is a WebFlux application.\nTake a class that is no FormRequest, and check with @Authorize.");
            }
        }
    }

    private static boolean holdsFormRequest(Class<?> bean, Method method, int index) {
        ResolvableType type = ResolvableType.forMethodParameter(method, index, bean);
        return FormRequestTypes.holdsOne(type) || FormRequestTypes.fieldOf(type).isPresent();
    }
}
