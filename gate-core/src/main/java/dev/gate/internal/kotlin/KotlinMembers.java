package dev.gate.internal.kotlin;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a Kotlin class has beside the functions that were written in it. */
public final class KotlinMembers {

    private static final Pattern GETTER = Pattern.compile("(get|is)\\P{Ll}.*");
    private static final Pattern SETTER = Pattern.compile("set\\P{Ll}.*");
    private static final Pattern OF_DATA_CLASS = Pattern.compile("copy|component\\d+");
    private static final Pattern FUNCTION = Pattern.compile("kotlin\\.(jvm\\.functions\\..*|reflect\\.KFunction)");

    private KotlinMembers() {}

    /** Whether Kotlin's compiler wrote it: for a property, for a data class, or for {@code @JvmOverloads}. */
    public static boolean isGenerated(Method method) {
        Class<?> owner = method.getDeclaringClass();
        if (!Kotlin.REFLECT || !Kotlin.compiled(owner)) {
            return false;
        }
        String name = KotlinFunction.nameOf(method);
        int count = method.getParameterCount();
        if (!KotlinFunction.sourcesOf(method).isEmpty()) {
            return OF_DATA_CLASS.matcher(name).matches()
                    && Kotlin.is("kotlin.reflect.KClass.isData", Kotlin.kotlinClass(owner));
        }
        // The names find what is no member of the class, such as the accessors of a companion's @JvmStatic property.
        return (count == 0 && GETTER.matcher(name).matches())
                || (count == 1 && SETTER.matcher(name).matches())
                || isOverload(method)
                || isAccessor(method);
    }

    /** Whether {@code @JvmOverloads} has made it. */
    public static boolean isOverload(Method method) {
        return KotlinFunction.sourcesOf(method).isEmpty()
                && Stream.of(method.getDeclaringClass().getDeclaredMethods())
                        .filter(full -> full.getParameterCount() > method.getParameterCount()
                                && KotlinFunction.nameOf(full).equals(KotlinFunction.nameOf(method)))
                        .map(KotlinFunction::of)
                        .anyMatch(full -> full != null && full.hasDefaults());
    }

    private static boolean isAccessor(Method method) {
        try {
            Object owner = Kotlin.kotlinClass(method.getDeclaringClass());
            return Kotlin.<Collection<Object>>get("kotlin.reflect.KClass.getMembers", owner).stream()
                    .flatMap(member -> Stream.of(
                            accessor(member, "KProperty", "getJavaGetter"),
                            accessor(member, "KMutableProperty", "getJavaSetter")))
                    .anyMatch(accessor -> KotlinFunction.isSame(method, accessor));
        } catch (UnsupportedOperationException classOfALambda) {
            return false;
        }
    }

    private static @Nullable Method accessor(Object member, String kind, String mapping) {
        return Objects.requireNonNull(Kotlin.load("kotlin.reflect." + kind)).isInstance(member)
                ? (Method) Kotlin.find(Kotlin.MAPPING + mapping, member)
                : null;
    }

    /** Whether the class declares a property of this name whose value is a function. */
    public static boolean holdsFunction(Class<?> type, String property) {
        String getter = "get" + Character.toUpperCase(property.charAt(0)) + property.substring(1);
        return Kotlin.compiled(type)
                && Stream.concat(
                                Stream.of(type.getDeclaredFields())
                                        .filter(field -> field.getName().equals(property))
                                        .map(Field::getType),
                                Stream.of(type.getDeclaredMethods())
                                        .filter(method ->
                                                KotlinFunction.nameOf(method).equals(getter))
                                        .map(Method::getReturnType))
                        .anyMatch(held -> FUNCTION.matcher(held.getName()).matches());
    }

    /** The class of its companion object, if it has one. */
    public static @Nullable Class<?> companionOf(Class<?> type) {
        return constantsOf(type)
                .filter(field -> field.getType().getName().equals(type.getName() + "$" + field.getName()))
                .findFirst()
                .map(Field::getType)
                .orElse(null);
    }

    /** Whether it was declared with {@code object}. */
    public static boolean isObject(Class<?> type) {
        return constantsOf(type)
                .anyMatch(field -> field.getType() == type && field.getName().equals("INSTANCE"));
    }

    private static Stream<Field> constantsOf(Class<?> type) {
        try {
            return Kotlin.KCLASS != null && Kotlin.compiled(type)
                    ? Stream.of(type.getDeclaredFields()).filter(field -> Modifier.isStatic(field.getModifiers()))
                    : Stream.empty();
        } catch (LinkageError namesAnAbsentClass) {
            return Stream.empty();
        }
    }
}
