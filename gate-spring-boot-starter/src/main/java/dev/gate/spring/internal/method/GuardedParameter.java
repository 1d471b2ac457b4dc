package dev.gate.spring.internal.method;

import dev.gate.internal.invoke.Signatures;
import dev.gate.spring.internal.wiring.BeanClasses;
import java.lang.reflect.Method;
import java.security.Principal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedMethod;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;

/** A parameter of a guarded method, and who fills it. */
record GuardedParameter(int index, Class<?> type, @Nullable String webName, Source source) {

    private static final List<String> PRINCIPAL = List.of(
            "dev.gate.spring.guard.CurrentUser",
            "org.springframework.security.core.annotation.AuthenticationPrincipal",
            "org.springframework.security.core.annotation.CurrentSecurityContext");
    private static final List<String> NAMED = List.of(
            "PathVariable",
            "RequestParam",
            "RequestHeader",
            "CookieValue",
            "MatrixVariable",
            "RequestAttribute",
            "SessionAttribute");

    enum Source {
        /** The signed-in user, who is never the model by inference. */
        PRINCIPAL,
        /** An object whose fields the client writes. */
        CLIENT,
        /** Anything else. */
        CALLER
    }

    static List<GuardedParameter> of(Method method, Class<?> beanClass) {
        boolean handler = WebMethods.isHandler(method);
        List<Class<?>> types = Signatures.parameterTypes(method, beanClass);
        List<GuardedParameter> parameters = new ArrayList<>();
        for (MethodParameter parameter : new AnnotatedMethod(method).getMethodParameters()) {
            Class<?> type = Signatures.boxed(types.get(parameter.getParameterIndex()));
            MergedAnnotations annotations = MergedAnnotations.from(parameter.getParameterAnnotations());
            parameters.add(new GuardedParameter(
                    parameter.getParameterIndex(), type, webName(annotations), source(type, annotations, handler)));
        }
        return parameters;
    }

    private static @Nullable String webName(MergedAnnotations annotations) {
        return Stream.concat(NAMED.stream(), Stream.of("ModelAttribute"))
                .map(name -> annotations.get(WebMethods.ANNOTATIONS + name))
                .filter(MergedAnnotation::isPresent)
                .map(annotation -> annotation.getString("name"))
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElse(null);
    }

    private static Source source(Class<?> type, MergedAnnotations annotations, boolean handler) {
        if ((Principal.class.isAssignableFrom(type) && BeanClasses.isFramework(type))
                || PRINCIPAL.stream().anyMatch(annotations::isPresent)) {
            return Source.PRINCIPAL;
        }
        if (!handler || NAMED.stream().anyMatch(name -> annotations.isPresent(WebMethods.ANNOTATIONS + name))) {
            return Source.CALLER;
        }
        MergedAnnotation<?> attribute = annotations.get(WebMethods.ANNOTATIONS + "ModelAttribute");
        if (attribute.isPresent()) {
            return attribute.getBoolean("binding") ? Source.CLIENT : Source.CALLER;
        }
        boolean body = annotations.isPresent(WebMethods.ANNOTATIONS + "RequestBody");
        return body || !BeanUtils.isSimpleProperty(type) ? Source.CLIENT : Source.CALLER;
    }
}
