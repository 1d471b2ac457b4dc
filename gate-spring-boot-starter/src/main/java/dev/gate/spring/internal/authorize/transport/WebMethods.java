package dev.gate.spring.internal.authorize.transport;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;

/** What Spring MVC's annotations say about a method. They go by name, since MVC is optional. */
public final class WebMethods {

    static final String ANNOTATIONS = "org.springframework.web.bind.annotation.";

    private static final String MAPPING = ANNOTATIONS + "RequestMapping";
    private static final String EXCHANGE = "org.springframework.web.service.annotation.HttpExchange";
    private static final List<String> SUPPORTING =
            List.of(ANNOTATIONS + "ExceptionHandler", ANNOTATIONS + "InitBinder", ANNOTATIONS + "ModelAttribute");
    /** The annotations by which MVC calls a method. */
    public static final List<String> CALLED =
            Stream.concat(Stream.of(MAPPING, EXCHANGE), SUPPORTING.stream()).toList();

    private static final Pattern VARIABLE = Pattern.compile("(?<![$#])\\{\\*?([A-Za-z_][\\w-]*)[:}]");

    private WebMethods() {}

    /** Whether it is a handler, or runs around one. */
    public static boolean isCalledByMvc(Method method) {
        MergedAnnotations annotations = annotations(method);
        return CALLED.stream().anyMatch(annotations::isPresent);
    }

    public static boolean isHandler(Method method) {
        MergedAnnotations annotations = annotations(method);
        return annotations.isPresent(MAPPING) || annotations.isPresent(EXCHANGE);
    }

    /** Whether MVC calls it around a handler. A check on the class must not stop the answer to its own denial. */
    public static boolean supportsHandlers(Method method) {
        MergedAnnotations annotations = annotations(method);
        return !isHandler(method) && SUPPORTING.stream().anyMatch(annotations::isPresent);
    }

    /** The URI variables of each path that the method is mapped to. */
    public static List<Set<String>> variables(Method method, Class<?> controller) {
        List<Set<String>> variables = new ArrayList<>();
        if (isHandler(method)) {
            for (String prefix : paths(controller)) {
                for (String path : paths(method)) {
                    variables.add(VARIABLE.matcher(prefix + "/" + path)
                            .results()
                            .map(match -> match.group(1))
                            .collect(Collectors.toSet()));
                }
            }
        }
        return variables;
    }

    private static List<String> paths(AnnotatedElement element) {
        MergedAnnotation<?> mapping = annotations(element).get(MAPPING);
        MergedAnnotation<?> exchange = annotations(element).get(EXCHANGE);
        List<String> paths = mapping.isPresent() ? List.of(mapping.getStringArray("path")) : List.of();
        return paths.isEmpty() ? List.of(exchange.isPresent() ? exchange.getString("url") : "") : paths;
    }

    private static MergedAnnotations annotations(AnnotatedElement element) {
        return MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY);
    }
}
