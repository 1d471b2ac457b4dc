package dev.gate.spring.internal.currentuser;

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
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedMethod;

/**
 * Finds each {@link CurrentUser} that names no guard, or that its guard could never fill.
 *
 * @param handlers the methods for which one stack fills the annotation
 */
public record CurrentUserVerifier(GuardCatalog catalog, Supplier<Stream<Handler>> handlers)
        implements Verifier, MappedHandlers {

    /** A method, and the class of the bean on which it is called. */
    public record Handler(Class<?> beanType, Method method) {

        public Stream<CurrentUserParameter> users() {
            return Stream.of(new AnnotatedMethod(method).getMethodParameters())
                    .<MethodParameter>map(parameter -> parameter.withContainingClass(beanType))
                    .flatMap(parameter -> CurrentUserParameter.of(parameter).stream());
        }

        public String place() {
            return Names.of(beanType) + "." + Names.of(method) + "(..)";
        }
    }

    @Override
    public Stream<Method> methods() {
        return handlers.get().map(Handler::method);
    }

    @Override
    public void verify(Findings findings) {
        handlers.get().forEach(handler -> handler.users().forEach(user -> verify(handler, user, findings)));
    }

    private void verify(Handler handler, CurrentUserParameter user, Findings findings) {
        String guard = user.guard();
        if (guard != null) {
            fault(guard, user.userType())
                    .ifPresent(fault ->
                            findings.fault(handler.place() + ": @CurrentUser(" + Names.quote(guard) + ") " + fault));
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
