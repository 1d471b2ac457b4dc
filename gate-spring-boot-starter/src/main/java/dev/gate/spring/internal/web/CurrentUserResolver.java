package dev.gate.spring.internal.web;

import dev.gate.Decision;
import dev.gate.internal.invoke.Signatures;
import dev.gate.spring.GateDeniedException;
import dev.gate.spring.guard.CurrentUser;
import dev.gate.spring.guard.Guard;
import dev.gate.spring.guard.Guards;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;

/** Fills {@link CurrentUser} parameters. */
public record CurrentUserResolver(Supplier<Guards> guards) implements HandlerMethodArgumentResolver {

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return Handlers.annotation(parameter, CurrentUser.class).isPresent();
    }

    @Override
    public @Nullable Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer model,
            NativeWebRequest request,
            @Nullable WebDataBinderFactory binders) {
        String name =
                Handlers.annotation(parameter, CurrentUser.class).orElseThrow().value();
        Guard guard = name.isEmpty() ? guards.get().current() : guards.get().guard(name);
        Optional<?> user = guard.user(parameter.nestedIfOptional().getNestedParameterType());
        if (parameter.getParameterType() == Optional.class) {
            return user;
        }
        if (user.isEmpty() && !parameter.isOptional() && !Signatures.isNullable(parameter.getParameter())) {
            throw new GateDeniedException(Decision.deny(), name.isEmpty() ? null : guard.name());
        }
        return user.orElse(null);
    }
}
