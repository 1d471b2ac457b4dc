package dev.gate.spring.internal.method;

import java.lang.reflect.Method;
import java.util.stream.Stream;
import org.springframework.core.annotation.MergedAnnotations;

/** What Spring MVC's annotations say about a method. They go by name, since MVC is optional. */
final class WebMethods {

    static final String ANNOTATIONS = "org.springframework.web.bind.annotation.";

    private WebMethods() {}

    static boolean isHandler(Method method) {
        return annotations(method).isPresent(ANNOTATIONS + "RequestMapping");
    }

    /** Whether MVC calls it around a handler. A check on the class must not stop the answer to its own denial. */
    static boolean supportsHandlers(Method method) {
        MergedAnnotations annotations = annotations(method);
        return !isHandler(method)
                && Stream.of("ExceptionHandler", "InitBinder", "ModelAttribute")
                        .anyMatch(name -> annotations.isPresent(ANNOTATIONS + name));
    }

    private static MergedAnnotations annotations(Method method) {
        return MergedAnnotations.from(method, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY);
    }
}
