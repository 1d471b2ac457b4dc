package dev.gate.spring.internal.policies;

import dev.gate.internal.invoke.Signatures;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;

/** Recognizes the public methods that a policy has for Spring's sake, which are no rules. */
final class SpringCallbacks {

    private static final Set<String> ANNOTATIONS = Set.of(
            "jakarta.annotation.PostConstruct",
            "jakarta.annotation.PreDestroy",
            "jakarta.annotation.Resource",
            "jakarta.inject.Inject",
            "jakarta.persistence.PersistenceContext",
            "org.springframework.beans.factory.annotation.Autowired",
            "org.springframework.beans.factory.annotation.Value",
            "org.springframework.context.event.EventListener",
            "org.springframework.scheduling.annotation.Scheduled");

    private SpringCallbacks() {}

    static boolean include(Method method) {
        if (method.getDeclaredAnnotations().length > 0
                && ANNOTATIONS.stream().anyMatch(MergedAnnotations.from(method)::isPresent)) {
            return true;
        }
        Class<?> owner = method.getDeclaringClass();
        if (!owner.isInterface() && owner.getSuperclass() == Object.class && owner.getInterfaces().length == 0) {
            return false;
        }
        return ClassUtils.getAllInterfacesForClassAsSet(owner).stream()
                .flatMap(contract -> Stream.of(contract.getMethods()))
                .filter(callback -> callback.getName().equals(method.getName()))
                .filter(callback -> isCallbackInterface(callback.getDeclaringClass(), owner))
                .anyMatch(callback ->
                        Signatures.parameterTypes(callback, owner).equals(Signatures.parameterTypes(method, owner)));
    }

    private static boolean isCallbackInterface(Class<?> type, Class<?> policy) {
        // An application may live in Spring's packages too, as Spring's own samples do.
        return (type.getName().startsWith("org.springframework.")
                        && !project(type).equals(project(policy)))
                || type == AutoCloseable.class
                || type == java.io.Closeable.class;
    }

    private static List<String> project(Class<?> type) {
        return Stream.of(type.getName().split("\\.", -1)).limit(3).toList();
    }
}
