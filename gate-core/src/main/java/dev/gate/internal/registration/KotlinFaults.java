package dev.gate.internal.registration;

import dev.gate.internal.kotlin.KotlinFunction;
import dev.gate.internal.kotlin.KotlinMembers;
import dev.gate.internal.names.Names;
import java.lang.reflect.Method;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds what Kotlin lets a policy say, and no check would heed. */
final class KotlinFaults {

    private static final String BEFORE = MethodReader.BEFORE;
    private static final String NEVER_RUNS = ", so it would never run. ";

    private KotlinFaults() {}

    /** Looks at all methods of a policy, also at those that are no rules, and at what its classes have beside them. */
    static Set<String> ofPolicy(Class<?> type, List<DeclaredMethod> methods) {
        Set<String> faults = new LinkedHashSet<>();
        for (DeclaredMethod method : methods) {
            KotlinFunction kotlin = method.kotlin();
            if (kotlin == null || !kotlin.writtenName().equals(BEFORE)) {
                continue;
            }
            String place = Names.of(type) + ".before" + Names.of(method.parameterTypes());
            if (!method.name().equals(BEFORE)) {
                faults.add(place + " has a @JvmName" + NEVER_RUNS + "Remove that, or rename the function.");
            } else if (KotlinFunction.suspends(method.method()) && !method.isPublic()) {
                faults.add(place + " is not public and suspends" + NEVER_RUNS
                        + "Make it public and remove suspend, or rename it.");
            } else if (kotlin.mayBeNullable(0) && mayTakeGuestsAsDeclared(method.method())) {
                faults.add(place + " takes its user as a type parameter, so Gate cannot tell whether it is to run for "
                        + "guests. Add ? to the parameter's type if it is, or else give the type parameter a bound "
                        + "that is not nullable.");
            }
        }
        besideFunctions(type, faults);
        return faults;
    }

    /** A bound in the declaring class holds also where a subclass's type argument cannot be read. */
    private static boolean mayTakeGuestsAsDeclared(Method before) {
        return Objects.requireNonNull(KotlinFunction.of(before)).mayBeNullable(0);
    }

    private static void besideFunctions(@Nullable Class<?> type, Set<String> faults) {
        if (type == null) {
            return;
        }
        String owner = Names.of(type) + ".";
        if (KotlinMembers.holdsFunction(type, BEFORE)) {
            faults.add(owner + "before is a property" + NEVER_RUNS + "Make it a function, or rename it.");
        }
        Class<?> companion = KotlinMembers.companionOf(type);
        for (Method method : companion == null ? new Method[0] : companion.getDeclaredMethods()) {
            String name = Names.of(method);
            if ((name.equals(BEFORE)
                            && DeclaredMethod.of(method, method.getDeclaringClass())
                                    .isShapedAsRule())
                    || !OwnedAnnotations.on(method).isEmpty()) {
                faults.add(owner + name + "(..) is in a companion object" + NEVER_RUNS + "Move it into the class.");
            }
        }
        besideFunctions(type.getSuperclass(), faults);
        Stream.of(type.getInterfaces()).forEach(contract -> besideFunctions(contract, faults));
    }

    /** A check about a model passes that first, so a default cannot stand in for an argument in its place. */
    static List<String> ofRule(DeclaredMethod method, @Nullable Class<?> model) {
        KotlinFunction kotlin = method.kotlin();
        List<Class<?>> types = method.parameterTypes();
        if (model == null
                || kotlin == null
                || types.size() < 2
                || kotlin.required() > 1
                || types.get(1).isAssignableFrom(model)
                || model.isAssignableFrom(types.get(1))) {
            return List.of();
        }
        return List.of(method.source()
                + " would deny everybody, since a check passes the model first, and the rule has another "
                + "parameter in that place. Take the " + Names.of(model) + " after the user, or take the user alone.");
    }
}
