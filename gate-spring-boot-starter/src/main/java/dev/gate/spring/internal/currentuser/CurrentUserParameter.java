package dev.gate.spring.internal.currentuser;

import dev.gate.Decision;
import dev.gate.internal.invoke.Signatures;
import dev.gate.spring.GateDeniedException;
import dev.gate.spring.guard.CurrentUser;
import dev.gate.spring.guard.Guard;
import dev.gate.spring.guard.Guards;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;

/**
 * A parameter that has {@link CurrentUser}, or an annotation that is composed of it.
 *
 * @param guard the name that the annotation gives; null for the current guard
 */
public record CurrentUserParameter(
        MethodParameter parameter, @Nullable String guard) {

    public static Optional<CurrentUserParameter> of(MethodParameter parameter) {
        return MergedAnnotations.from(parameter.getParameterAnnotations())
                .get(CurrentUser.class)
                .synthesize(MergedAnnotation::isPresent)
                .map(CurrentUser::value)
                .map(name -> new CurrentUserParameter(parameter, name.isEmpty() ? null : name));
    }

    Class<?> userType() {
        return parameter.nestedIfOptional().getNestedParameterType();
    }

    /** The argument for the caller on this thread. Throws a denial if there is no such user, and one is required. */
    public @Nullable Object resolve(Guards guards) {
        Guard asked = guard == null ? guards.current() : guards.guard(guard);
        Optional<?> user = asked.user(userType());
        if (parameter.getParameterType() == Optional.class) {
            return user;
        }
        if (user.isEmpty() && !parameter.isOptional() && !Signatures.isNullable(parameter.getParameter())) {
            throw new GateDeniedException(Decision.deny(), guard == null ? null : asked.name());
        }
        return user.orElse(null);
    }
}
