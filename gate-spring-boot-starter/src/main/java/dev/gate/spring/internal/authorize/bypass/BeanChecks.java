package dev.gate.spring.internal.authorize.bypass;

import dev.gate.internal.names.Names;
import dev.gate.spring.Authorize;
import dev.gate.spring.SkipAuthorization;
import dev.gate.spring.internal.authorize.AuthorizedClass;
import dev.gate.spring.internal.authorize.Declaration;
import dev.gate.spring.internal.authorize.MethodChecks;
import dev.gate.spring.internal.authorize.Requirement;
import dev.gate.spring.internal.startup.WiringException;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.MergedAnnotations;

/**
 * Compares the checks of one bean's methods. Two are the same if they ask one guard for one ability on one type.
 *
 * @param name the bean's class in a warning
 */
record BeanChecks(AuthorizedClass owner, String name, MethodChecks checks) {

    /** Whether the first has every check that the second has. */
    boolean hasChecksOf(Executable one, Method other) {
        try {
            List<Check> held = one instanceof Method method ? of(method) : List.of();
            return of(other).stream().allMatch(needed -> held.stream().anyMatch(needed::isSame));
        } catch (WiringException e) {
            // That fault stops start-up, and is reported elsewhere.
            return true;
        }
    }

    boolean skips(Executable code) {
        return AnnotatedElementUtils.hasAnnotation(code, SkipAuthorization.class)
                || AnnotatedElementUtils.hasAnnotation(owner.type(), SkipAuthorization.class);
    }

    /** Whether an annotation on the class guards the second, and nothing else does, and it leaves out the first. */
    boolean isLeftOut(Executable one, Method other) {
        return !(one instanceof Method method && !owner.declarations(method).isEmpty()) && !hasOwnCheck(other);
    }

    /** Whether more than an {@link Authorize} on the class guards the method. */
    boolean hasOwnCheck(Method method) {
        return owner.declarations(method).stream()
                .anyMatch(declaration -> declaration.resource()
                        || MergedAnnotations.from(declaration.namesFrom()).isPresent(Authorize.class));
    }

    String subject(Method method) {
        return name + "." + Names.of(method);
    }

    String describe(Method method) {
        return owner.declarations(method).stream()
                .map(Declaration::summary)
                .distinct()
                .collect(Collectors.joining(", "));
    }

    private List<Check> of(Method method) {
        return checks.of(method, owner.type()).stream()
                .map(requirement -> new Check(requirement.ability(), requirement.guard(), model(requirement, method)))
                .toList();
    }

    private Class<?> model(Requirement requirement, Method method) {
        if (requirement.model() != null || requirement.parameters().isEmpty()) {
            return Objects.requireNonNullElse(requirement.model(), void.class);
        }
        ResolvableType type = ResolvableType.forMethodParameter(
                method, requirement.parameters().get(0), owner.type());
        ResolvableType element = type.isArray()
                ? type.getComponentType()
                : type.as(Iterable.class).getGeneric();
        return element.resolve(type.toClass());
    }

    private record Check(String ability, @Nullable String guard, Class<?> model) {

        boolean isSame(Check other) {
            return ability.equals(other.ability)
                    && Objects.equals(guard, other.guard)
                    && (model.isAssignableFrom(other.model) || other.model.isAssignableFrom(model));
        }
    }
}
