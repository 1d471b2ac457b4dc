package dev.gate.spring.internal.web;

import dev.gate.spring.guard.CurrentUser;
import dev.gate.spring.guard.Guards;
import dev.gate.spring.internal.currentuser.CurrentUserParameter;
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
        return CurrentUserParameter.of(parameter).isPresent();
    }

    @Override
    public @Nullable Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer model,
            NativeWebRequest request,
            @Nullable WebDataBinderFactory binders) {
        return CurrentUserParameter.of(parameter).orElseThrow().resolve(guards.get());
    }
}
