package dev.gate.spring.internal.reactive.web;

import dev.gate.spring.guard.CurrentUser;
import dev.gate.spring.internal.authorize.transport.WebMethods;
import dev.gate.spring.internal.currentuser.CurrentUserVerifier;
import dev.gate.spring.internal.currentuser.Obstacles;
import dev.gate.spring.internal.startup.BeanClasses;
import dev.gate.spring.internal.startup.BeanType;
import dev.gate.spring.internal.startup.BeanVerifier;
import dev.gate.spring.internal.startup.DeclaredMethods;
import dev.gate.spring.internal.startup.Findings;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.annotation.InitBinder;
import reactor.core.publisher.Mono;

/** Finds each {@link CurrentUser} for which WebFlux would not ask Gate's resolver. Its own resolvers come first. */
public final class UnresolvedUsers implements BeanVerifier {

    private static final Obstacles OBSTACLES = new Obstacles(
            "WebFlux",
            List.of(InitBinder.class),
            "Take the user in the handler.",
            annotation -> annotation.getPackageName().equals(InitBinder.class.getPackageName()));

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
        Class<?> type =
                (parameter.getParameterType() == Mono.class ? parameter.nested() : parameter).getNestedParameterType();
        if (type == Optional.class && parameter.getParameterType() == Mono.class) {
            return Optional.of("@CurrentUser cannot fill a Mono of an Optional.\nTake the Optional itself.");
        }
        return OBSTACLES.first(method, parameter, type);
    }
}
