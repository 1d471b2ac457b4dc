package dev.gate.spring.internal.authorize.transport;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.validation.Errors;

/** What Spring MVC's annotations say about a method. They go by name, since MVC is optional. */
public final class WebMethods {

    static final String ANNOTATIONS = "org.springframework.web.bind.annotation.";

    private static final String MAPPING = ANNOTATIONS + "RequestMapping";
    private static final String EXCHANGE = "org.springframework.web.service.annotation.HttpExchange";

    /** The annotations by which MVC calls a method. */
    public static final List<String> CALLED = List.of(
            MAPPING,
            EXCHANGE,
            ANNOTATIONS + "ExceptionHandler",
            ANNOTATIONS + "InitBinder",
            ANNOTATIONS + "ModelAttribute");

    private static final Pattern VARIABLE = Pattern.compile("(?<![$#])\\{\\*?([A-Za-z_][\\w-]*)[:}]");

    private WebMethods() {}

    /** Whether it is a handler, or runs around one. */
    public static boolean isCalledByMvc(Method method) {
        return Annotations.on(method).first(CALLED) != null;
    }

    public static boolean isHandler(Method method) {
        return Annotations.on(method).has(MAPPING, EXCHANGE);
    }

    /** Whether Spring calls it around a handler. A check on the class must not stop the answer to its own denial. */
    public static boolean supportsHandlers(Method method) {
        Annotations annotations = Annotations.on(method);
        return (annotations.first(CALLED) != null && !annotations.has(MAPPING, EXCHANGE))
                || annotations.has(GraphQlTransport.EXCEPTION_HANDLER);
    }

    /** Whether a parameter that the request would be bound to says that it wants that. */
    public static boolean isForm(MethodParameter parameter) {
        return parameter.hasParameterAnnotations() || isFollowedByErrors(parameter);
    }

    public static boolean isFollowedByErrors(MethodParameter parameter) {
        Class<?>[] types = parameter.getExecutable().getParameterTypes();
        int next = parameter.getParameterIndex() + 1;
        return next < types.length && Errors.class.isAssignableFrom(types[next]);
    }

    /** The URI variables of each path that the method is mapped to. */
    static List<Set<String>> variables(BeanMethod method) {
        List<Set<String>> variables = new ArrayList<>();
        if (method.onMethod().has(MAPPING, EXCHANGE)) {
            for (String prefix : paths(method.onClass())) {
                for (String path : paths(method.onMethod())) {
                    variables.add(VARIABLE.matcher(prefix + "/" + path)
                            .results()
                            .map(match -> match.group(1))
                            .collect(Collectors.toSet()));
                }
            }
        }
        return variables;
    }

    private static List<String> paths(Annotations annotations) {
        MergedAnnotation<?> mapping = annotations.first(List.of(MAPPING));
        MergedAnnotation<?> exchange = annotations.first(List.of(EXCHANGE));
        List<String> paths = mapping != null ? List.of(mapping.getStringArray("path")) : List.of();
        return paths.isEmpty() ? List.of(exchange != null ? exchange.getString("url") : "") : paths;
    }
}
