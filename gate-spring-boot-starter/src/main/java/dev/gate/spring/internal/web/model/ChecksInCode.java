package dev.gate.spring.internal.web.model;

import dev.gate.Gate;
import dev.gate.spring.internal.authorize.MethodChecks;
import dev.gate.spring.internal.bytecode.Call;
import dev.gate.spring.internal.bytecode.ClassFiles;
import dev.gate.spring.internal.bytecode.Hierarchy;
import dev.gate.spring.internal.bytecode.Member;
import dev.gate.spring.internal.startup.WiringException;
import java.lang.reflect.Method;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.asm.Type;
import org.springframework.util.ClassUtils;

/** Reads a method's code, to see whether it hands a parameter to the gate or to another bean's check. */
record ChecksInCode(MethodChecks checks) {

    private static final String GATE = Type.getInternalName(Gate.class);

    boolean cover(Method method, int parameter) {
        return new ClassFiles(method.getDeclaringClass())
                .callsIn(Member.of(method), Set.of(slot(method, parameter))).stream()
                        .filter(call -> !call.self().isEmpty() && !call.isOnSelf())
                        .anyMatch(call -> asksTheGate(call.target()) || isChecked(call, method.getDeclaringClass()));
    }

    private static boolean asksTheGate(Member target) {
        return target.owner().equals(GATE) && !target.name().equals("forUser");
    }

    private boolean isChecked(Call call, Class<?> caller) {
        try {
            Class<?> owner = ClassUtils.forName(call.target().owner().replace('/', '.'), caller.getClassLoader());
            // A call within the controller passes no proxy.
            return !owner.isAssignableFrom(caller)
                    && new Hierarchy(owner)
                            .resolve(call.target()).stream()
                                    .anyMatch(target -> checks.of(target, owner).stream()
                                            .flatMap(requirement -> requirement.parameters().stream())
                                            .anyMatch(passed -> call.self().contains(slot(target, passed))));
        } catch (ClassNotFoundException | LinkageError | WiringException unreadable) {
            return false;
        }
    }

    /** The local variable of a parameter. The object itself has the first, and a long or a double takes two. */
    private static int slot(Method method, int parameter) {
        return 1
                + Stream.of(Type.getArgumentTypes(method))
                        .limit(parameter)
                        .mapToInt(Type::getSize)
                        .sum();
    }
}
