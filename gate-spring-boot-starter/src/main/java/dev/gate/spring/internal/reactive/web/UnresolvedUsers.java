package dev.gate.spring.internal.reactive.web;

import dev.gate.internal.names.Names;
import dev.gate.spring.guard.CurrentUser;
import dev.gate.spring.internal.authorize.transport.WebMethods;
import dev.gate.spring.internal.currentuser.CurrentUserVerifier;
import dev.gate.spring.internal.startup.BeanClasses;
import dev.gate.spring.internal.startup.BeanType;
import dev.gate.spring.internal.startup.BeanVerifier;
import dev.gate.spring.internal.startup.DeclaredMethods;
import dev.gate.spring.internal.startup.Findings;
import java.lang.reflect.Method;
import java.security.Principal;
import java.util.Optional;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.web.bind.annotation.InitBinder;
import reactor.core.publisher.Mono;

/** Finds each {@link CurrentUser} for which WebFlux would not ask Gate's resolver. Its own resolvers come first. */
public final class UnresolvedUsers implements BeanVerifier {
    @Override
    public void verifyType(BeanType bean, Findings findings) {
        for (Class<?> owner : BeanClasses.hierarchy(bean.target(), type -> !BeanClasses.isFramework(type))) {
            DeclaredMethods.of(owner).stream()
                    .filter(WebMethods::isCalledByMvc)
                    .map(method -> new CurrentUserVerifier.Handler(bean.target(), method))
                    .forEach(handler -> handler.users()
                            .flatMap(user -> obstacle(handler.method(), user.parameter()).stream())
                            .forEach(fault -> findings.fault(handler.place() + ": " + fault)));
        }
    }

    private static Optional<String> obstacle(Method method, MethodParameter parameter) {
        if (AnnotatedElementUtils.hasAnnotation(method, InitBinder.class)) {
            return Optional.of(
                    "WebFlux cannot wait for a @CurrentUser in an @InitBinder method.\nTake it in the handler.");
        }
        Class<?> type =
                (parameter.getParameterType() == Mono.class ? parameter.nested() : parameter).getNestedParameterType();
        if (type == Optional.class && parameter.getParameterType() == Mono.class) {
            return Optional.of("@CurrentUser cannot fill a Mono of an Optional.\nTake the Optional itself.");
        }
        if (Principal.class.isAssignableFrom(type)) {
            return Optional.of(
                    "WebFlux fills every Principal with the login, also one that has @CurrentUser.\nTake an Optional<"
                            + Names.of(type) + ">, or remove the annotation.");
        }
        return MergedAnnotations.from(parameter.getParameterAnnotations()).stream()
                .map(MergedAnnotation::getType)
                .filter(annotation -> annotation.getPackageName().equals(InitBinder.class.getPackageName()))
                .findFirst()
                .map(rival -> "@CurrentUser stands beside @" + rival.getSimpleName()
                        + ", which would fill the parameter in its place.\nRemove one of the two.");
    }
}
