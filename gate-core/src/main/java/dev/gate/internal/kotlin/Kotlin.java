package dev.gate.internal.kotlin;

import java.lang.annotation.Annotation;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells what of Kotlin is there, and calls its libraries. */
public final class Kotlin {

    /** The type of {@code Post::class}; null without Kotlin's standard library. */
    public static final @Nullable Class<?> KCLASS = load("kotlin.reflect.KClass");

    /** Whether kotlin-reflect is there, which knows what a signature on the JVM leaves out. */
    public static final boolean REFLECT = load("kotlin.reflect.full.KClasses") != null;

    /** Every class that is reached by name, for the hints of a native image. */
    public static final List<String> CLASSES = Stream.of(
                    "jvm.JvmClassMappingKt",
                    "jvm.internal.CallableReference",
                    "jvm.internal.ClassBasedDeclarationContainer",
                    "reflect.KCallable",
                    "reflect.KClass",
                    "reflect.KMutableProperty",
                    "reflect.KParameter",
                    "reflect.KProperty",
                    "reflect.KType",
                    "reflect.KTypeParameter",
                    "reflect.full.KClasses",
                    "reflect.full.KClassifiers",
                    "reflect.full.KTypes",
                    "reflect.jvm.KCallablesJvm",
                    "reflect.jvm.KTypesJvm",
                    "reflect.jvm.ReflectJvmMapping")
            .map("kotlin."::concat)
            .toList();

    static final String MAPPING = "kotlin.reflect.jvm.ReflectJvmMapping.";

    private static final Map<String, Method> METHODS = new ConcurrentHashMap<>();

    private Kotlin() {}

    /** Whether Kotlin's compiler made the class. */
    public static boolean compiled(Class<?> type) {
        for (Annotation annotation : type.getDeclaredAnnotations()) {
            if (annotation.annotationType().getName().equals("kotlin.Metadata")) {
                return true;
            }
        }
        return false;
    }

    /** The class of the instances of a {@code KClass}. */
    public static Class<?> javaClass(Object kotlinClass) {
        return get("kotlin.jvm.JvmClassMappingKt.getJavaObjectType", kotlinClass);
    }

    static Object kotlinClass(Class<?> type) {
        return get("kotlin.jvm.JvmClassMappingKt.getKotlinClass", type);
    }

    /** The value class that a {@code KType} names, if it names one. */
    static @Nullable ValueClass valueClassOf(Object type) {
        Object classifier = find("kotlin.reflect.KType.getClassifier", type);
        return KCLASS != null && classifier != null && KCLASS.isInstance(classifier)
                ? ValueClass.of(javaClass(classifier))
                : null;
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    static <T> T get(String method, Object subject) {
        return (T) Objects.requireNonNull(find(method, subject), method);
    }

    static boolean is(String method, Object subject) {
        return Boolean.TRUE.equals(find(method, subject));
    }

    /** Calls a method, named with its class, on the subject or with the subject as its only argument. */
    static @Nullable Object find(String method, Object subject) {
        Method found = method(method);
        return found.getParameterCount() == 0 ? invoke(found, subject) : invoke(found, null, subject);
    }

    static Method method(String name) {
        return METHODS.computeIfAbsent(name, key -> {
            int dot = name.lastIndexOf('.');
            return Stream.of(Objects.requireNonNull(load(name.substring(0, dot)), name)
                            .getMethods())
                    .filter(method -> method.getName().equals(name.substring(dot + 1)))
                    // Of two overloads, one is for constructors or for classifiers.
                    .filter(method -> !method.toString().contains("reflect.Constructor"))
                    .filter(method -> !method.toString().endsWith("getJvmErasure(kotlin.reflect.KClassifier)"))
                    .findFirst()
                    .orElseThrow();
        });
    }

    /** Whatever the method throws passes through unchanged. */
    static @Nullable Object invoke(Method method, @Nullable Object receiver, @Nullable Object... arguments) {
        try {
            return method.invoke(receiver, arguments);
        } catch (InvocationTargetException wrapped) {
            Throwable thrown = wrapped;
            while (thrown instanceof InvocationTargetException && thrown.getCause() != null) {
                thrown = thrown.getCause();
            }
            throw Kotlin.<RuntimeException>unchanged(thrown);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException("Cannot call " + method + ". Open its package to gate-core.", e);
        }
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    private static <T extends Throwable> T unchanged(Throwable thrown) throws T {
        throw (T) thrown;
    }

    static @Nullable Class<?> load(String name) {
        try {
            return Class.forName(name, false, Kotlin.class.getClassLoader());
        } catch (ClassNotFoundException absent) {
            return null;
        }
    }
}
