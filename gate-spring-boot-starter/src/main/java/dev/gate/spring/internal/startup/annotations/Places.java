package dev.gate.spring.internal.startup.annotations;

import dev.gate.internal.names.Names;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Member;
import java.lang.reflect.Method;

/** Names a class or one of its members, for messages. */
final class Places {

    private Places() {}

    static String of(AnnotatedElement element) {
        if (!(element instanceof Member member)) {
            return Names.of((Class<?>) element);
        }
        String owner = Names.of(member.getDeclaringClass());
        return member instanceof Constructor
                ? "new " + owner + "(..)"
                : owner + "." + member.getName() + (member instanceof Method ? "(..)" : "");
    }
}
