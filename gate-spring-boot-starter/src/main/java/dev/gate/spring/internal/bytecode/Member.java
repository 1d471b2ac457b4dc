package dev.gate.spring.internal.bytecode;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import org.springframework.asm.Type;

/** A method or a constructor, as a class file names it. */
public record Member(String owner, String name, String descriptor) {

    private static final String CONSTRUCTOR = "<init>";

    public static Member of(Executable code) {
        String owner = Type.getInternalName(code.getDeclaringClass());
        return code instanceof Method method
                ? new Member(owner, method.getName(), Type.getMethodDescriptor(method))
                : new Member(owner, CONSTRUCTOR, Type.getConstructorDescriptor((Constructor<?>) code));
    }

    public boolean isConstructor() {
        return name.equals(CONSTRUCTOR);
    }

    /** Whether the method has this name and these types, whichever class declares it. */
    boolean fits(Method method) {
        return name.equals(method.getName()) && descriptor.equals(Type.getMethodDescriptor(method));
    }
}
