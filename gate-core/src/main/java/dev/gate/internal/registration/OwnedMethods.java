package dev.gate.internal.registration;

import dev.gate.Owned;
import dev.gate.internal.names.Names;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads {@link Owned} from one class. It holds wherever in the hierarchy it stands, since losing it in an override would grant. */
final class OwnedMethods {

    private final List<DeclaredMethod> annotated = new ArrayList<>();

    // The exceptions of each annotation on the nearest class that has any.
    private List<List<String>> onClass = List.of();

    OwnedMethods(Class<?> type) {
        read(type, type);
    }

    private void read(@Nullable Class<?> owner, Class<?> type) {
        if (owner == null || owner == Object.class) {
            return;
        }
        onClass = onClass.isEmpty() ? OwnedAnnotations.on(owner) : onClass;
        for (Method method : owner.getDeclaredMethods()) {
            if (!OwnedAnnotations.on(method).isEmpty()) {
                annotated.add(DeclaredMethod.of(method, type));
            }
        }
        read(owner.getSuperclass(), type);
        for (Class<?> contract : owner.getInterfaces()) {
            read(contract, type);
        }
    }

    boolean isOwned(String ability, DeclaredMethod method) {
        boolean owned = isAnnotated(method);
        for (List<String> except : onClass) {
            owned |= except.stream().map(Names::camel).noneMatch(ability::equals);
        }
        return owned;
    }

    boolean isAnnotated(DeclaredMethod method) {
        return !annotated.isEmpty() && annotated.stream().anyMatch(method::hasSignatureOf);
    }

    /** Whether it sets {@link Owned#except}, which has a meaning only on a class. */
    boolean setsExcept(DeclaredMethod method) {
        return isAnnotated(method)
                && annotated.stream()
                        .filter(method::hasSignatureOf)
                        .map(other -> other.method().getDeclaredAnnotation(Owned.class))
                        .anyMatch(owned ->
                                owned != null && !List.of(owned.except()).equals(List.of("viewAny", "create")));
    }

    /** Every annotated method of the class and its supertypes. */
    List<DeclaredMethod> all() {
        return annotated;
    }
}
