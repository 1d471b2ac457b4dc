package dev.gate.spring.internal.authorize.transport;

import dev.gate.internal.invoke.Signatures;
import dev.gate.internal.kotlin.KotlinFunction;
import dev.gate.spring.internal.model.Several;
import dev.gate.spring.internal.startup.BeanClasses;
import java.security.Principal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.springframework.core.ResolvableType;

/** A parameter as it is written. Its {@code content} is as in {@link AuthorizedParameter}. */
record DeclaredParameter(BeanMethod owner, int index, Class<?> type, Class<?> content, Annotations annotations) {

    static List<DeclaredParameter> allOf(BeanMethod owner) {
        List<Annotations> annotations = Annotations.onParametersOf(owner.method());
        List<DeclaredParameter> all = new ArrayList<>();
        for (Class<?> type : Signatures.parameterTypes(owner.method(), owner.beanClass())) {
            int index = all.size();
            Class<?> content = Several.areHeldBy(type) || type == Optional.class
                    ? Several.contentOf(ResolvableType.forMethodParameter(owner.method(), index, owner.beanClass()))
                    : type;
            all.add(new DeclaredParameter(
                    owner, index, Signatures.boxed(type), Signatures.boxed(content), annotations.get(index)));
        }
        return all;
    }

    /** Whether it tells who is calling. So does the continuation of a suspend function, which is no model either. */
    boolean isPrincipal() {
        return (KotlinFunction.suspends(owner.method())
                        && index == owner.method().getParameterCount() - 1)
                || (Principal.class.isAssignableFrom(type) && BeanClasses.isFramework(type))
                || annotations.has(
                        "dev.gate.spring.guard.CurrentUser",
                        "org.springframework.security.core.annotation.AuthenticationPrincipal",
                        "org.springframework.security.core.annotation.CurrentSecurityContext");
    }
}
