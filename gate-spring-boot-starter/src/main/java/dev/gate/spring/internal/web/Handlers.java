package dev.gate.spring.internal.web;

import dev.gate.internal.invoke.Signatures;
import dev.gate.internal.names.Names;
import dev.gate.spring.web.FormRequest;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.MethodIntrospector;
import org.springframework.core.MethodParameter;
import org.springframework.core.ParameterNameDiscoverer;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.AnnotatedMethod;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** The application's request handlers. */
public final class Handlers {

    private static final ParameterNameDiscoverer NAMES = new DefaultParameterNameDiscoverer();

    private Handlers() {}

    public static List<HandlerMethod> of(ListableBeanFactory beans) {
        return beans.getBeansOfType(RequestMappingHandlerMapping.class).values().stream()
                .flatMap(mapping -> mapping.getHandlerMethods().values().stream())
                .distinct()
                .sorted(Comparator.comparing(HandlerMethod::toString))
                .toList();
    }

    public static boolean isFormRequest(MethodParameter parameter) {
        return FormRequest.class.isAssignableFrom(parameter.getParameterType());
    }

    /** Whether a message converter reads the parameter, from the request's body or from one of its parts. */
    public static boolean isBody(MethodParameter parameter) {
        return parameter.hasParameterAnnotation(RequestBody.class)
                || parameter.hasParameterAnnotation(RequestPart.class);
    }

    /** The parameter, made ready to tell its name. */
    public static MethodParameter named(MethodParameter parameter) {
        parameter.initParameterNameDiscovery(NAMES);
        return parameter;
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

    /** The methods of the handler's controller that add to the model ahead of it. */
    public static List<Method> modelAttributeMethods(HandlerMethod handler) {
        return List.copyOf(MethodIntrospector.selectMethods(
                handler.getBeanType(), RequestMappingHandlerAdapter.MODEL_ATTRIBUTE_METHODS));
    }

    /** The parameters of the handler and of its {@link #modelAttributeMethods}. */
    public static Stream<MethodParameter> parametersAround(HandlerMethod handler) {
        return Stream.concat(
                Stream.of(handler.getMethodParameters()),
                modelAttributeMethods(handler).stream()
                        .flatMap(method -> Stream.of(new AnnotatedMethod(method).getMethodParameters()))
                        .map(parameter -> parameter.withContainingClass(handler.getBeanType())));
    }

    /** The annotation on a parameter, or in one that is composed of it. */
    static <A extends Annotation> Optional<A> annotation(MethodParameter parameter, Class<A> type) {
        return MergedAnnotations.from(parameter.getParameterAnnotations())
                .get(type)
                .synthesize(MergedAnnotation::isPresent);
    }

    /** The URI variable that a parameter takes, if any. */
    public static @Nullable String variableOf(MethodParameter parameter) {
        return annotation(parameter, PathVariable.class)
                .map(variable -> variable.name().isEmpty() ? named(parameter).getParameterName() : variable.name())
                .orElse(null);
    }

    /** Whether it is one of Spring Data REST's own, which serve every exported repository. */
    public static boolean isDataRest(HandlerMethod handler) {
        return handler.getBeanType().getName().startsWith("org.springframework.data.rest.");
    }

    /** The place of a handler, for messages. */
    public static String place(HandlerMethod handler) {
        return name(handler) + "(..)";
    }

    /** The handler in the name of a warning. */
    public static String name(HandlerMethod handler) {
        return Names.of(handler.getBeanType()) + "." + Names.of(handler.getMethod());
    }
}
