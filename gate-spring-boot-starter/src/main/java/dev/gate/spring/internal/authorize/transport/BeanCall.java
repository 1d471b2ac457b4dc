package dev.gate.spring.internal.authorize.transport;

import dev.gate.spring.internal.authorize.transport.AuthorizedParameter.Source;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;

/**
 * The application's own code, which calls whatever no other transport recognises. An annotation that Gate does not know
 * may mean that some library calls the method for a sender.
 */
public final class BeanCall implements Transport {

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

    private final Map<Class<?>, Boolean> unknown = new ConcurrentHashMap<>();

    @Override
    public boolean calls(BeanMethod method) {
        return true;
    }

    @Override
    public Source sourceOf(DeclaredParameter parameter) {
        return Source.CALLER;
    }

    @Override
    public List<Class<?>> unknownsAround(DeclaredParameter parameter) {
        BeanMethod owner = parameter.owner();
        Set<Class<?>> found = new LinkedHashSet<>();
        for (Annotations annotations : List.of(owner.onClass(), owner.onMethod(), parameter.annotations())) {
            for (MergedAnnotation<?> annotation : annotations.all()) {
                if (annotation.getDistance() == 0
                        && unknown.computeIfAbsent(annotation.getType(), BeanCall::isUnknown)) {
                    found.add(annotation.getType());
                }
            }
        }
        return List.copyOf(found);
    }

    private static boolean isUnknown(Class<?> type) {
        return !isIn(DESCRIPTIVE, type)
                && !isKnown(type)
                && MergedAnnotations.from(type).stream().noneMatch(meta -> isKnown(meta.getType()));
    }

    private static boolean isKnown(Class<?> type) {
        return isIn(KNOWN, type) || List.of("dev.gate", "dev.gate.spring").contains(type.getPackageName());
    }

    private static boolean isIn(List<String> packages, Class<?> type) {
        return packages.stream().anyMatch(name -> type.getName().startsWith(name + "."));
    }
}
