package dev.gate.spring.internal.authorize.transport;

import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.core.annotation.AnnotatedMethod;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.annotation.MergedAnnotations.SearchStrategy;

/** Finds the annotations by which some library that Gate does not know could call a method for a sender. */
public final class BeanCall {

    /** No annotation of these packages makes a method an entry point that is not verified elsewhere. */
    private static final List<String> KNOWN = Stream.concat(
                    Stream.of(
                                    "aot",
                                    "beans",
                                    "boot.autoconfigure",
                                    "boot.context",
                                    "boot.test",
                                    "cache",
                                    "cloud.context",
                                    "context",
                                    "core",
                                    "data",
                                    "format",
                                    "graphql",
                                    "modulith",
                                    "resilience",
                                    "retry",
                                    "scheduling",
                                    "security",
                                    "stereotype",
                                    "transaction",
                                    "validation",
                                    "web.bind",
                                    "web.context")
                            .map(name -> "org.springframework." + name),
                    Stream.of(
                            "io.github.resilience4j",
                            "io.micrometer",
                            "io.opentelemetry",
                            "io.swagger",
                            "jakarta.inject",
                            "jakarta.transaction",
                            "jakarta.validation",
                            "net.javacrumbs.shedlock",
                            "org.hibernate.validator",
                            "org.jmolecules"))
            .toList();

    /** These describe code. They are no entry points, and say nothing of an annotation that carries them. */
    private static final List<String> DESCRIPTIVE = List.of(
            "com.google.errorprone",
            "jakarta.annotation",
            "java",
            "javax.annotation",
            "kotlin",
            "org.checkerframework",
            "org.jspecify",
            "org.springframework.lang");

    private BeanCall() {}

    /** Those on the class, on the method and on one of its parameters. */
    public static List<Class<?>> around(Class<?> beanClass, Method method, int parameter) {
        Annotation[] onParameter =
                new AnnotatedMethod(method).getMethodParameters()[parameter].getParameterAnnotations();
        return Stream.of(
                        MergedAnnotations.from(beanClass, SearchStrategy.TYPE_HIERARCHY),
                        MergedAnnotations.from(method, SearchStrategy.TYPE_HIERARCHY),
                        MergedAnnotations.from(onParameter))
                .flatMap(MergedAnnotations::stream)
                .filter(annotation -> annotation.getDistance() == 0)
                .<Class<?>>map(MergedAnnotation::getType)
                .filter(type -> !isIn(DESCRIPTIVE, type) && !isKnown(type) && !isComposedOfKnown(type))
                .distinct()
                .toList();
    }

    private static boolean isComposedOfKnown(Class<?> type) {
        return MergedAnnotations.from(type).stream().anyMatch(meta -> isKnown(meta.getType()));
    }

    private static boolean isKnown(Class<?> type) {
        return isIn(KNOWN, type) || List.of("dev.gate", "dev.gate.spring").contains(type.getPackageName());
    }

    private static boolean isIn(List<String> packages, Class<?> type) {
        return packages.stream().anyMatch(name -> type.getName().startsWith(name + "."));
    }
}
