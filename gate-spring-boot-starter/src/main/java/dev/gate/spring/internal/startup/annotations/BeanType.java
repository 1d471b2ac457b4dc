package dev.gate.spring.internal.startup.annotations;

import dev.gate.spring.internal.startup.BeanClasses;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/**
 * The classes of a bean.
 *
 * @param target that of the object behind any proxies
 * @param exposed that of the bean as others get it, which for a proxy may have further interfaces
 */
record BeanType(Class<?> target, Class<?> exposed) {

    // Most of an application's beans are of these. Not all of org.springframework is Spring's: its samples live there
    // too.
    private static final List<String> SPRINGS = Stream.of(
                    "aop", "beans", "boot", "context", "core", "data", "http", "security", "web")
            .map(name -> "org.springframework." + name + ".")
            .toList();

    /** Both classes and their supertypes, without those that can have none of Gate's annotations. */
    Set<Class<?>> hierarchy() {
        Set<Class<?>> all = new LinkedHashSet<>();
        collect(target, all);
        collect(exposed, all);
        return all;
    }

    private static void collect(@Nullable Class<?> type, Set<Class<?>> all) {
        if (type != null
                && !BeanClasses.isJdk(type)
                && SPRINGS.stream().noneMatch(type.getName()::startsWith)
                && all.add(type)) {
            collect(type.getSuperclass(), all);
            for (Class<?> contract : type.getInterfaces()) {
                collect(contract, all);
            }
        }
    }

    static List<Method> methodsOf(Class<?> owner) {
        // Spring's cached list also has the default methods of the class's interfaces.
        return written(() -> ReflectionUtils.getDeclaredMethods(owner)).stream()
                .filter(method -> method.getDeclaringClass() == owner)
                .toList();
    }

    /** None for a library's class that names an absent one; Spring finds no annotation there either. */
    static <M extends Member> List<M> written(Supplier<M[]> members) {
        try {
            return Stream.of(members.get())
                    .filter(member -> !member.isSynthetic())
                    .toList();
        } catch (LinkageError | IllegalStateException unreadable) {
            return List.of();
        }
    }
}
