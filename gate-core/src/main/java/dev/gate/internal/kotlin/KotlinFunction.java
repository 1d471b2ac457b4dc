package dev.gate.internal.kotlin;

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
import org.jspecify.annotations.Nullable;

/** The Kotlin function that a method was compiled from. Positions count the method's parameters. */
public final class KotlinFunction {

    // The compiler appends a hash where a signature has a value class, and the module where it is internal.
    private static final Pattern MANGLING = Pattern.compile("(-[\\w-]{7})?(\\$.*)?$");
    private static final Pattern GETTER = Pattern.compile("(get|is)\\P{Ll}.*");
    private static final Pattern SETTER = Pattern.compile("set\\P{Ll}.*");
    private static final Pattern OF_DATA_CLASS = Pattern.compile("copy|component\\d+");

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
                    Kotlin.is("kotlin.reflect.KType.isMarkedNullable", type),
                    Kotlin.is("kotlin.reflect.KParameter.isOptional", parameter)));
        }
        this.function = function;
        this.instance = receiver;
    }

    /** Null for Java, for a property's accessor, and without kotlin-reflect. */
    public static @Nullable KotlinFunction of(Method method) {
        return of(method, method.getDeclaringClass());
    }

    /** The function as a class has it, which may have chosen a nullable type for a type parameter. */
    public static @Nullable KotlinFunction of(Method method, Class<?> seenFrom) {
        if (!Kotlin.REFLECT || !Kotlin.compiled(method.getDeclaringClass())) {
            return null;
        }
        try {
            Object function = seenFrom == method.getDeclaringClass() ? null : inherited(method, seenFrom);
            function = function != null ? function : Kotlin.find(Kotlin.MAPPING + "getKotlinFunction", method);
            return function == null ? null : new KotlinFunction(function);
        } catch (UnsupportedOperationException classOfALambda) {
            return null;
        }
    }

    private static @Nullable Object inherited(Method method, Class<?> heir) {
        if (!Kotlin.compiled(heir)) {
            return null;
        }
        return Kotlin.<Collection<Object>>get("kotlin.reflect.full.KClasses.getFunctions", Kotlin.kotlinClass(heir))
                .stream()
                .filter(function -> method.getName().startsWith(nameOf(function))
                        && method.equals(Kotlin.find(Kotlin.MAPPING + "getJavaMethod", function)))
                .findFirst()
                .orElse(null);
    }

    /** The name of any method, without what Kotlin's compiler has appended to it. */
    public static String nameOf(Method method) {
        String name = method.getName();
        if ((name.indexOf('-') < 0 && name.indexOf('$') < 0) || !Kotlin.compiled(method.getDeclaringClass())) {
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

    /** Whether Kotlin's compiler wrote it: for a property, for a data class, or for {@code @JvmOverloads}. */
    public static boolean isGenerated(Method method) {
        Class<?> owner = method.getDeclaringClass();
        if (!Kotlin.REFLECT || !Kotlin.compiled(owner)) {
            return false;
        }
        String name = nameOf(method);
        int count = method.getParameterCount();
        if (of(method) != null) {
            return OF_DATA_CLASS.matcher(name).matches()
                    && Kotlin.is("kotlin.reflect.KClass.isData", Kotlin.kotlinClass(owner));
        }
        return (count == 0 && GETTER.matcher(name).matches())
                || (count == 1 && SETTER.matcher(name).matches())
                || Arrays.stream(owner.getDeclaredMethods())
                        .filter(full ->
                                full.getParameterCount() > count && nameOf(full).equals(name))
                        .map(KotlinFunction::of)
                        .anyMatch(full -> full != null && full.required() < full.parameters.size());
    }

    /** Whether its type ends in {@code ?}. */
    public boolean isNullable(int position) {
        return position < parameters.size() && parameters.get(position).nullable;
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

    /** A copy of the arguments, with each value in place of its content. */
    public @Nullable Object[] withValues(@Nullable Object[] arguments) {
        @Nullable Object[] values = arguments.clone();
        for (int i = 0; i < Math.min(values.length, parameters.size()); i++) {
            ValueClass value = parameters.get(i).value;
            Object argument = values[i];
            values[i] = value == null || argument == null ? argument : ValueClass.as(value.type(), argument);
        }
        return values;
    }

    /** Lets {@link #call} reach a function of a class that is not public. */
    public KotlinFunction opened() {
        Kotlin.invoke(Kotlin.method("kotlin.reflect.jvm.KCallablesJvm.setAccessible"), null, function, true);
        return this;
    }

    /** Calls it with a check's arguments, and with its defaults for the rest. What it throws passes through unchanged. */
    public @Nullable Object call(Object receiver, @Nullable Object[] arguments, Class<?>[] compiledTypes) {
        Map<Object, @Nullable Object> given = new HashMap<>();
        given.put(Objects.requireNonNull(instance), receiver);
        @Nullable Object[] values = withValues(arguments);
        for (int i = 0; i < values.length; i++) {
            boolean wantsKotlinClass = compiledTypes[i] == Kotlin.KCLASS;
            given.put(
                    parameters.get(i).key,
                    wantsKotlinClass && values[i] instanceof Class<?> type ? Kotlin.kotlinClass(type) : values[i]);
        }
        return Kotlin.invoke(Kotlin.method("kotlin.reflect.KCallable.callBy"), function, given);
    }

    private record Parameter(Object key, @Nullable ValueClass value, boolean nullable, boolean optional) {}
}
