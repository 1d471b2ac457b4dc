package dev.gate.internal.kotlin;

import java.lang.invoke.MethodType;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What {@code Post::title} or {@code Post::getTitle} names in Kotlin. The compiler passes it on through a method or a class
 * of its own, which reflection cannot tell from a lambda. So that method's code is read.
 *
 * @param signature the name and the descriptor of the getter on the JVM
 * @param property its name in Kotlin; null for a function
 * @param valueClass the type of what the reference gives, if that is a value class
 */
public record KotlinReference(
        Class<?> owner,
        String signature,
        @Nullable String property,
        @Nullable Class<?> valueClass) {

    private static final String CALLABLE = "kotlin.jvm.internal.CallableReference";
    private static final @Nullable Class<?> REFERENCE = Kotlin.load(CALLABLE);
    private static final Pattern LAMBDA = Pattern.compile(".*\\$lambda([$-]\\d+)+");
    private static final Pattern CHANGES_NOTHING = Pattern.compile("kotlin/jvm/internal/Intrinsics\\.checkNotNull.*"
            + "|java/lang/(?!String)\\w+\\.valueOf\\([ZBCSIJFD]\\).*|.*\\.box-impl\\(.*");

    // The field of each class whose only field may hold a Kotlin function.
    private static final ClassValue<Optional<Field>> HELD = new ClassValue<>() {
        @Override
        protected Optional<Field> computeValue(Class<?> type) {
            List<Field> fields = Stream.of(type.getDeclaredFields())
                    .filter(field -> !Modifier.isStatic(field.getModifiers()))
                    .toList();
            return fields.size() == 1
                            && fields.get(0).getType().getName().startsWith("kotlin.")
                            && fields.get(0).trySetAccessible()
                    ? Optional.of(fields.get(0))
                    : Optional.empty();
        }
    };

    /** The reference that a getter holds, if it holds one. One class of getter may then stand for many properties. */
    public static @Nullable Object heldBy(Object getter) {
        Field field = REFERENCE == null ? null : HELD.get(getter.getClass()).orElse(null);
        try {
            Object held = field == null ? null : field.get(getter);
            return REFERENCE != null && REFERENCE.isInstance(held) ? held : null;
        } catch (IllegalAccessException e) {
            throw new IllegalStateException("Cannot read " + field + ". Open its package to gate-core.", e);
        }
    }

    /** Reads a getter that is of an ordinary class. Null unless the compiler has made that class for a reference. */
    public static @Nullable KotlinReference ofObject(Object getter) {
        Class<?> type = getter.getClass();
        // The compiler's wrapper around a function. The classes within a function called sam are numbered from 1.
        if (type.getName().contains("$sam$") && type.getName().endsWith("$0")) {
            return named(heldBy(getter));
        }
        ClassFile file = Kotlin.compiled(type) ? ClassFile.of(type) : null;
        // A lambda's parameter has the name that its author gave it.
        if (file == null || !file.hasText("p0")) {
            return null;
        }
        return Stream.of(type.getDeclaredMethods())
                .filter(method -> method.getName().equals("get") && !method.isBridge())
                .findFirst()
                .map(get -> calledBy(
                        file,
                        "get",
                        MethodType.methodType(get.getReturnType(), get.getParameterTypes()),
                        type.getClassLoader()))
                .orElse(null);
    }

    /** Reads a getter that the JVM has made from a static method. Null unless that only calls a reference or a getter. */
    public static @Nullable KotlinReference ofLambda(Object getter, SerializedLambda lambda) {
        ClassLoader loader = getter.getClass().getClassLoader();
        Class<?> home = load(lambda.getImplClass(), loader);
        ClassFile file = Kotlin.compiled(home) ? ClassFile.of(home) : null;
        if (file == null) {
            return null;
        }
        String name = lambda.getImplMethodName();
        MethodType bridge = MethodType.fromMethodDescriptorString(lambda.getImplMethodSignature(), loader);
        if (lambda.getCapturedArgCount() == 0) {
            return LAMBDA.matcher(name).matches() ? null : calledBy(file, name, bridge, loader);
        }
        String call = onlyCall(file, name, bridge);
        return call != null && call.startsWith("kotlin/jvm/functions/Function1.invoke(") ? named(heldBy(getter)) : null;
    }

    private static @Nullable KotlinReference calledBy(
            ClassFile file, String name, MethodType bridge, @Nullable ClassLoader loader) {
        String call = onlyCall(file, name, bridge);
        if (call == null) {
            return null;
        }
        Class<?> model = bridge.parameterType(0);
        int dot = call.indexOf('.');
        Class<?> value = ValueClass.of(bridge.returnType()) == null ? null : bridge.returnType();
        return load(call.substring(0, dot), loader).isAssignableFrom(model)
                ? new KotlinReference(model, call.substring(dot + 1), null, value)
                : null;
    }

    private static @Nullable String onlyCall(ClassFile file, String name, MethodType type) {
        List<String> calls = file.callsOf(name + type.toMethodDescriptorString()).stream()
                .filter(CHANGES_NOTHING.asMatchPredicate().negate())
                .toList();
        return calls.size() == 1 ? calls.get(0) : null;
    }

    private static Class<?> load(String internalName, @Nullable ClassLoader loader) {
        return MethodType.fromMethodDescriptorString("()L" + internalName + ";", loader)
                .returnType();
    }

    private static @Nullable KotlinReference named(@Nullable Object reference) {
        if (reference == null || REFERENCE == null || !REFERENCE.isInstance(reference) || !isUnbound(reference)) {
            return null;
        }
        Object container = Kotlin.get(CALLABLE + ".getOwner", reference);
        Class<?> owner = Kotlin.get("kotlin.jvm.internal.ClassBasedDeclarationContainer.getJClass", container);
        // The owner of an extension is the class of its file.
        if (Kotlin.KCLASS == null || !Kotlin.KCLASS.isInstance(container)) {
            return null;
        }
        boolean isProperty = Optional.ofNullable(Kotlin.load("kotlin.reflect.KProperty"))
                .filter(type -> type.isInstance(reference))
                .isPresent();
        ValueClass value = Kotlin.REFLECT
                ? Kotlin.valueClassOf(Kotlin.get("kotlin.reflect.KCallable.getReturnType", reference))
                : null;
        return new KotlinReference(
                owner,
                Kotlin.get(CALLABLE + ".getSignature", reference),
                isProperty ? Kotlin.<String>get(CALLABLE + ".getName", reference) : null,
                value == null ? null : value.type());
    }

    private static boolean isUnbound(Object reference) {
        Object receiver = Kotlin.find(CALLABLE + ".getBoundReceiver", reference);
        return receiver != null && receiver.getClass().getName().equals(CALLABLE + "$NoReceiver");
    }
}
