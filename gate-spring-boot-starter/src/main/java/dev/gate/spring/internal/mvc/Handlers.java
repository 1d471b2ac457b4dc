package dev.gate.spring.internal.mvc;

import dev.gate.internal.invoke.Signatures;
import dev.gate.internal.names.Names;
import java.lang.annotation.Annotation;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** The application's request handlers. */
public final class Handlers {

    private Handlers() {}

    public static List<HandlerMethod> of(ListableBeanFactory beans) {
        return beans.getBeansOfType(RequestMappingHandlerMapping.class).values().stream()
                .flatMap(mapping -> mapping.getHandlerMethods().values().stream())
                .distinct()
                .sorted(Comparator.comparing(HandlerMethod::toString))
                .toList();
    }

    /** Whether MVC refuses a request that lacks the parameter's value. */
    public static boolean isRequired(MethodParameter parameter) {
        return !parameter.isOptional()
                && !Signatures.isNullable(parameter.getParameter())
                && Stream.of(parameter.getParameterAnnotations())
                        .noneMatch(
                                annotation -> Boolean.FALSE.equals(AnnotationUtils.getValue(annotation, "required")));
    }

    /** The annotation on the handler, or else on its controller. */
    public static <A extends Annotation> @Nullable A annotation(HandlerMethod handler, Class<A> type) {
        A own = handler.getMethodAnnotation(type);
        return own != null ? own : AnnotatedElementUtils.findMergedAnnotation(handler.getBeanType(), type);
    }

    /** The place of a handler, for messages. */
    public static String place(HandlerMethod handler) {
        return Names.of(handler.getBeanType()) + "." + handler.getMethod().getName() + "(..)";
    }
}
