package dev.gate.internal.kotlin;

import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The Kotlin function that a method was compiled from. Positions count the method's parameters. */
public final class KotlinFunction {

    // The compiler appends a hash where a signature has a value class, and the module where it is internal.
    private static final Pattern MANGLING = Pattern.compile("(-[\\w-]{7})?(\\$.*)?$");

    private final Object function;
    private final @Nullable Object instance;
    private final List<Parameter> parameters = new ArrayList<>();

    private KotlinFunction(Object function) {
        Object receiver = null;
        for (Object parameter : Kotlin.<List<Object>>get("kotlin.reflect.KCallable.getParameters", function)) {
            if (Kotlin.<Enum<?>>get("kotlin.reflect.KParameter.getKind", parameter)
                    .name()
                    .equals("INSTANCE")) {
                receiver = parameter;
                continue;
            }
            Object type = Kotlin.get("kotlin.reflect.KParameter.getType", parameter);
            parameters.add(new Parameter(
                    parameter,
                    Kotlin.valueClassOf(type),
                    nullnessOf(type, function),
                    Kotlin.is("kotlin.reflect.KParameter.isOptional", parameter)));
        }
        this.function = function;
        this.instance = receiver;
    }

    private static Nullness nullnessOf(Object type, Object function) {
        if (Kotlin.is("kotlin.reflect.KType.isMarkedNullable", type)) {
            return Nullness.NULLABLE;
        }
        Object classifier = Kotlin.find("kotlin.reflect.KType.getClassifier", type);
        // Reflection cannot resolve a type parameter of the function around a local class.
        if (classifier == null) {
            return Nullness.UNKNOWN;
        }
        if (Objects.requireNonNull(Kotlin.KCLASS).isInstance(classifier) || isBelowAny(type)) {
            return Nullness.NOT_NULL;
        }
        List<Object> own = Kotlin.get("kotlin.reflect.KCallable.getTypeParameters", function);
        List<Object> bounds = Kotlin.get("kotlin.reflect.KTypeParameter.getUpperBounds", classifier);
        return own.contains(classifier)
                        && bounds.stream().allMatch(bound -> nullnessOf(bound, function) == Nullness.NULLABLE)
                ? Nullness.NULLABLE
                : Nullness.UNKNOWN;
    }

    private static boolean isBelowAny(Object type) {
        Object any =
                Kotlin.get("kotlin.reflect.full.KClassifiers.getStarProjectedType", Kotlin.kotlinClass(Object.class));
        return Boolean.TRUE.equals(
                Kotlin.invoke(Kotlin.method("kotlin.reflect.full.KTypes.isSubtypeOf"), null, type, any));
    }

    /** Null for Java, for a property's accessor, and without kotlin-reflect. */
    public static @Nullable KotlinFunction of(Method method) {
        return of(method, method.getDeclaringClass());
    }

    /** The function as a class has it, which may have chosen a nullable type for a type parameter. */
    public static @Nullable KotlinFunction of(Method method, Class<?> seenFrom) {
        List<Object> sources = sourcesOf(method);
        if (sources.size() != 1) {
            return null;
        }
        Object function = sources.get(0);
        try {
            return new KotlinFunction(
                    seenFrom == method.getDeclaringClass() ? function : inherited(function, seenFrom));
        } catch (UnsupportedOperationException heirIsALambda) {
            return null;
        }
    }

    /** The functions that it may have been compiled from. Several fit if they differ only in their value classes. */
    static List<Object> sourcesOf(Method method) {
        if (!Kotlin.REFLECT || !Kotlin.compiled(method.getDeclaringClass())) {
            return List.of();
        }
        try {
            Object own = Kotlin.find(Kotlin.MAPPING + "getKotlinFunction", method);
            return own != null ? List.of(own) : behindBridge(method);
        } catch (UnsupportedOperationException classOfALambda) {
            return List.of();
        }
    }

    /** A class gets a method of its own, with its type arguments filled in, for a generic interface's default function. */
    private static List<Object> behindBridge(Method method) {
        return functionsOf(method.getDeclaringClass())
                .filter(function -> method.getName().equals(nameOf(function))
                        || method.getName().startsWith(nameOf(function) + "-"))
                .filter(function -> new KotlinFunction(function).compilesTo(method))
                .toList();
    }

    private boolean compilesTo(Method method) {
        List<Class<?>> compiled = MethodType.methodType(void.class, method.getParameterTypes())
                .wrap()
                .parameterList();
        return compiled.size() == parameters.size() + (suspends(method) ? 1 : 0)
                && IntStream.range(0, parameters.size()).allMatch(i -> {
                    Object type = Kotlin.get("kotlin.reflect.KParameter.getType", parameters.get(i).key);
                    Class<?> erased = Kotlin.javaClass(Kotlin.get("kotlin.reflect.jvm.KTypesJvm.getJvmErasure", type));
                    return compiled.get(i) == erased || compiled.get(i) == ValueClass.contentType(erased);
                });
    }

    private static Object inherited(Object declared, Class<?> heir) {
        Method method = Kotlin.compiled(heir) ? methodOf(declared) : null;
        return method == null
                ? declared
                : functionsOf(heir)
                        .filter(function ->
                                nameOf(function).equals(nameOf(declared)) && isSame(method, methodOf(function)))
                        .findFirst()
                        .orElse(declared);
    }

    private static Stream<Object> functionsOf(Class<?> type) {
        return Kotlin.<Collection<Object>>get("kotlin.reflect.full.KClasses.getFunctions", Kotlin.kotlinClass(type))
                .stream();
    }

    private static @Nullable Method methodOf(Object function) {
        return (Method) Kotlin.find(Kotlin.MAPPING + "getJavaMethod", function);
    }

    /** Whether they have one signature, whichever classes declare them. */
    static boolean isSame(Method method, @Nullable Method other) {
        return other != null
                && method.getName().equals(other.getName())
                && Arrays.equals(method.getParameterTypes(), other.getParameterTypes());
    }

    /** The name of any method, without what Kotlin's compiler has appended to it. */
    public static String nameOf(Method method) {
        String name = method.getName();
        if (!(name.contains("-") || name.contains("$")) || !Kotlin.compiled(method.getDeclaringClass())) {
            return name;
        }
        KotlinFunction source = of(method);
        if (source == null) {
            return MANGLING.matcher(name).replaceFirst("");
        }
        // A name in backticks may have a dash of its own, and @JvmName gives a name that counts.
        String written = nameOf(source.function);
        return name.startsWith(written + "-") || name.startsWith(written + "$") ? written : name;
    }

    private static String nameOf(Object function) {
        return Kotlin.get("kotlin.reflect.KCallable.getName", function);
    }

    /** Whether the method is a {@code suspend} function, whose last parameter is the compiler's. */
    public static boolean suspends(Method method) {
        int count = method.getParameterCount();
        return count > 0 && method.getParameterTypes()[count - 1].getName().equals("kotlin.coroutines.Continuation");
    }

    /** Whether its work may go on after it has returned: it suspends, or gives a {@code Flow}. */
    public static boolean runsInCoroutine(Method method) {
        return suspends(method) || method.getReturnType().getName().equals("kotlinx.coroutines.flow.Flow");
    }

    /** The name that the source has, whatever {@code @JvmName} says. */
    public String writtenName() {
        return nameOf(function);
    }

    boolean hasDefaults() {
        return parameters.stream().anyMatch(Parameter::optional);
    }

    /** Whether its type ends in {@code ?}, or is a type parameter of the function that admits null. */
    public boolean isNullable(int position) {
        return parameters.get(position).nullable == Nullness.NULLABLE;
    }

    /** Whether that depends on a type argument, which only the code that created the object knows. */
    public boolean mayBeNullable(int position) {
        return position < parameters.size() && parameters.get(position).nullable == Nullness.UNKNOWN;
    }

    /** How many arguments a call must have. The parameters after those have defaults. */
    public int required() {
        int count = parameters.size();
        while (count > 0 && parameters.get(count - 1).optional) {
            count--;
        }
        return count;
    }

    /** The type that a check has for a parameter: a value class and not its content, and a Java class for a Kotlin one. */
    public Class<?> typeInChecks(int position, Class<?> compiled) {
        ValueClass value = position < parameters.size() ? parameters.get(position).value : null;
        return value != null ? value.type() : compiled == Kotlin.KCLASS ? Class.class : compiled;
    }

    /** Whether one of the method's parameter types differs from its {@link #typeInChecks}. */
    public boolean takesOtherTypesThan(Class<?>[] compiled) {
        return IntStream.range(0, compiled.length).anyMatch(i -> typeInChecks(i, compiled[i]) != compiled[i]);
    }

    /** The function to {@link #call} for its method, also in a class that is not public. */
    public KotlinFunction opened(Method method) {
        // Called as the class has it, a generic interface's function would get a value class's content, and fail.
        Method erased = methodOf(function);
        KotlinFunction called =
                erased == null || erased.equals(method) || parameters.stream().allMatch(each -> each.value == null)
                        ? this
                        : interfacesOf(method.getDeclaringClass())
                                .flatMap(contract -> Stream.of(contract.getDeclaredMethods()))
                                .filter(declared -> !declared.isBridge() && isSame(erased, declared))
                                .map(KotlinFunction::of)
                                .filter(Objects::nonNull)
                                .findFirst()
                                .orElse(this);
        Kotlin.invoke(Kotlin.method("kotlin.reflect.jvm.KCallablesJvm.setAccessible"), null, called.function, true);
        return called;
    }

    private static Stream<Class<?>> interfacesOf(Class<?> type) {
        return Stream.of(type.getInterfaces())
                .flatMap(contract -> Stream.concat(Stream.of(contract), interfacesOf(contract)));
    }

    /** Calls it with a check's arguments, and with its defaults for the rest. What it throws passes through unchanged. */
    public @Nullable Object call(Object receiver, @Nullable Object[] arguments, Class<?>[] compiledTypes) {
        Map<Object, @Nullable Object> given = new HashMap<>();
        given.put(Objects.requireNonNull(instance), receiver);
        for (int i = 0; i < arguments.length; i++) {
            boolean wantsKotlinClass = compiledTypes[i] == Kotlin.KCLASS;
            given.put(
                    parameters.get(i).key,
                    wantsKotlinClass && arguments[i] instanceof Class<?> type
                            ? Kotlin.kotlinClass(type)
                            : arguments[i]);
        }
        return Kotlin.invoke(Kotlin.method("kotlin.reflect.KCallable.callBy"), function, given);
    }

    private enum Nullness {
        NULLABLE,
        NOT_NULL,
        UNKNOWN
    }

    private record Parameter(Object key, @Nullable ValueClass value, Nullness nullable, boolean optional) {}
}
