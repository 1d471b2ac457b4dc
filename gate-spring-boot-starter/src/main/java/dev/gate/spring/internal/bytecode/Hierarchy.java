package dev.gate.spring.internal.bytecode;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.asm.Type;

/** A class and its supertypes, in the order in which the JVM looks for a method. A JDK proxy is only its interfaces. */
public final class Hierarchy {

    private final Map<String, Class<?>> types = new LinkedHashMap<>();
    private final List<Method> methods = new ArrayList<>();

    public Hierarchy(Class<?> type) {
        List<Class<?>> found = new ArrayList<>();
        if (Proxy.isProxyClass(type)) {
            found.addAll(List.of(type.getInterfaces()));
        } else {
            for (Class<?> each = type; each != null && each != Object.class; each = each.getSuperclass()) {
                found.add(each);
            }
        }
        for (int i = 0; i < found.size(); i++) {
            Class<?> each = found.get(i);
            if (types.putIfAbsent(Type.getInternalName(each), each) == null) {
                found.addAll(List.of(each.getInterfaces()));
                methods.addAll(List.of(each.getDeclaredMethods()));
            }
        }
    }

    public List<Class<?>> types() {
        return List.copyOf(types.values());
    }

    public List<Method> methods() {
        return methods;
    }

    /** The declaration that a call names, if it names one of these types. */
    public Optional<Method> resolve(Member called) {
        Class<?> owner = types.get(called.owner());
        return methods.stream()
                .filter(method -> owner != null && method.getDeclaringClass().isAssignableFrom(owner))
                .filter(called::fits)
                .findFirst();
    }

    /** Whether a class is declared inside one of these types. */
    public boolean encloses(String owner) {
        return owner.contains("$")
                && !types.containsKey(owner)
                && types.keySet().stream().anyMatch(type -> owner.startsWith(type + "$"));
    }
}
