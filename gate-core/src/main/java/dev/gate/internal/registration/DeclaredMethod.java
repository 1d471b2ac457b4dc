package dev.gate.internal.registration;

import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.Rule;
import dev.gate.internal.invoke.Invoker;
import dev.gate.internal.invoke.Signatures;
import dev.gate.internal.kotlin.KotlinFunction;
import dev.gate.internal.kotlin.KotlinMembers;
import dev.gate.internal.names.Names;
import dev.gate.internal.rules.Callback;
import dev.gate.internal.rules.Signature;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A method as a class has it, with that class's type arguments filled in.
 *
 * @param source how messages name it
 * @param kotlin the function that it was compiled from, if any
 */
public record DeclaredMethod(
        Method method,
        Class<?> owner,
        String name,
        List<Class<?>> parameterTypes,
        String source,
        @Nullable KotlinFunction kotlin) {

    private static final Set<Class<?>> ANSWERS = Set.of(boolean.class, Boolean.class, Decision.class, Condition.class);

    public static DeclaredMethod of(Method method, Class<?> owner) {
        KotlinFunction kotlin = KotlinFunction.of(method, owner);
        List<Class<?>> types = new ArrayList<>(Signatures.parameterTypes(method, owner));
        for (int i = 0; kotlin != null && i < types.size(); i++) {
            types.set(i, kotlin.typeInChecks(i, types.get(i)));
        }
        String name = Names.of(method);
        String source = Names.of(owner) + "." + name + Names.of(types);
        return new DeclaredMethod(method, owner, Names.camel(name), List.copyOf(types), source, kotlin);
    }

    Signature signature() {
        return Signature.of(method, parameterTypes, kotlin);
    }

    boolean isPublic() {
        return Modifier.isPublic(method.getModifiers());
    }

    boolean hasSignatureOf(DeclaredMethod other) {
        return name().equals(other.name()) && parameterTypes.equals(other.parameterTypes);
    }

    boolean isShapedAsRule() {
        return !Modifier.isStatic(method.getModifiers())
                && !parameterTypes.isEmpty()
                && !parameterTypes.get(0).isPrimitive()
                && ANSWERS.contains(method.getReturnType());
    }

    /** Whether it is a record's accessor or a Kotlin property's, or overrides a method of {@code Object}. */
    boolean isLanguageMethod() {
        Class<?> declaring = method.getDeclaringClass();
        if (declaring.isRecord()
                && Stream.of(declaring.getRecordComponents())
                        .anyMatch(part -> part.getAccessor().equals(method))) {
            return true;
        }
        if (KotlinMembers.isGenerated(method)) {
            return true;
        }
        return switch (name()) {
            case "toString", "hashCode", "clone", "finalize" -> parameterTypes.isEmpty();
            case "equals" -> Arrays.equals(method.getParameterTypes(), new Class<?>[] {Object.class});
            default -> false;
        };
    }

    /** The model of the condition that it returns; null if it returns none. */
    @Nullable
    Class<?> testedModel() {
        if (method.getReturnType() != Condition.class) {
            return null;
        }
        if (!(method.getGenericReturnType() instanceof ParameterizedType condition)) {
            return Object.class;
        }
        Type model = condition.getActualTypeArguments()[0];
        return Signatures.erase(
                model instanceof WildcardType wild && wild.getLowerBounds().length > 0
                        ? wild.getLowerBounds()[0]
                        : model,
                owner);
    }

    Callback callback(@Nullable Rule rule, Signature signature, Supplier<?> target) {
        return new Callback(
                source, rule, signature, Callback.Reads.ARGUMENTS, new Invoker(method, parameterTypes, target));
    }
}
