package dev.gate.spring.internal.startup.annotations;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.startup.BeanClasses;
import dev.gate.spring.internal.startup.BeanType;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.springframework.util.ReflectionUtils;

/** The classes and members of a bean on which an annotation may stand. */
public final class Places {

    // Most of an application's beans are of these. Spring's samples live in org.springframework too.
    private static final Pattern SPRINGS =
            Pattern.compile("org\\.springframework\\.(aop|beans|boot|context|core|data|http|security|web)\\.");

    private Places() {}

    /** The bean's classes and their supertypes, without those that can have none of Gate's annotations. */
    public static Set<Class<?>> classesOf(BeanType bean) {
        Set<Class<?>> all = BeanClasses.hierarchy(bean.target(), Places::mayBeAnnotated);
        bean.layers().forEach(layer -> all.addAll(BeanClasses.hierarchy(layer, Places::mayBeAnnotated)));
        return all;
    }

    private static boolean mayBeAnnotated(Class<?> type) {
        return !BeanClasses.isJdk(type) && !SPRINGS.matcher(type.getName()).lookingAt();
    }

    public static List<Method> methodsOf(Class<?> owner) {
        // Spring's cached list also has the default methods of the class's interfaces.
        return written(owner, () -> ReflectionUtils.getDeclaredMethods(owner));
    }

    /** None for a library's class that names an absent one; Spring finds no annotation there either. */
    static <M extends Member> List<M> written(Class<?> owner, Supplier<M[]> members) {
        try {
            List<M> found = new ArrayList<>();
            for (M member : members.get()) {
                if (member.getDeclaringClass() == owner && !member.isSynthetic()) {
                    found.add(member);
                }
            }
            return found;
        } catch (LinkageError | IllegalStateException unreadable) {
            return List.of();
        }
    }

    /** Names a class or one of its members, for messages. */
    public static String of(AnnotatedElement element) {
        if (!(element instanceof Member member)) {
            return Names.of((Class<?>) element);
        }
        String owner = Names.of(member.getDeclaringClass());
        return member instanceof Constructor
                ? "new " + owner + "(..)"
                : owner + "." + (member instanceof Method method ? Names.of(method) + "(..)" : member.getName());
    }
}
