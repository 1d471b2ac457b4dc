package dev.gate.spring.internal.web;

import dev.gate.internal.names.Names;
import dev.gate.spring.guard.CurrentUser;
import dev.gate.spring.guard.GuardSettings;
import dev.gate.spring.guard.ProviderSettings;
import dev.gate.spring.internal.guard.config.GuardCatalog;
import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.startup.Verifier;
import dev.gate.spring.internal.startup.annotations.UnusedAnnotations.MappedHandlers;
import java.lang.reflect.Method;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.MethodParameter;
import org.springframework.web.method.HandlerMethod;

/** Finds each {@link CurrentUser} that names no guard, or that its guard could never fill. */
public record CurrentUserVerifier(ListableBeanFactory beans, GuardCatalog catalog) implements Verifier, MappedHandlers {

    @Override
    public Stream<Method> methods() {
        return Handlers.of(beans).stream().map(HandlerMethod::getMethod);
    }

    @Override
    public void verify(Findings findings) {
        for (HandlerMethod handler : Handlers.of(beans)) {
            for (MethodParameter parameter : handler.getMethodParameters()) {
                CurrentUser annotation =
                        Handlers.annotation(parameter, CurrentUser.class).orElse(null);
                if (annotation != null && !annotation.value().isEmpty()) {
                    fault(annotation.value(), parameter.nestedIfOptional().getNestedParameterType())
                            .ifPresent(fault -> findings.fault(Handlers.place(handler) + ": @CurrentUser("
                                    + Names.quote(annotation.value()) + ") " + fault));
                }
            }
        }
    }

    private Optional<String> fault(String guard, Class<?> wanted) {
        GuardSettings settings = catalog.guards().find(guard);
        if (settings == null) {
            return Optional.of("names an unknown guard.\n" + catalog.guards().unknown(guard));
        }
        return Optional.ofNullable(settings.getProvider())
                .map(catalog.providers()::find)
                .map(ProviderSettings::getModel)
                .filter(model -> !wanted.isAssignableFrom(model) && !model.isAssignableFrom(wanted))
                .map(model -> "is a " + Names.of(wanted) + ", but that guard's users are of type " + Names.of(model)
                        + ".\nChange the parameter's type, or name another guard.");
    }
}
