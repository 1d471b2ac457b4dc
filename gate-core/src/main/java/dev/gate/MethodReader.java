package dev.gate;

import dev.gate.internal.invoke.Invoker;
import dev.gate.internal.invoke.Signatures;
import dev.gate.internal.names.Names;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the methods of policies, and single methods, into callbacks. */
final class MethodReader {

    private static final String BEFORE = "before";
    private static final String SHAPE = "takes the user first and returns boolean, Boolean or Decision";
    private static final Set<Class<?>> ANSWERS = Set.of(boolean.class, Boolean.class, Decision.class);

    private final Predicate<Method> ignored;
    private final Class<?> loginType;

    MethodReader(Predicate<Method> ignored, Class<?> loginType) {
        this.ignored = ignored;
        this.loginType = loginType;
    }

    /** The policy's abilities by name. One exception lists everything that is wrong with its methods. */
    Map<String, Answerer> policy(Class<?> model, Class<?> type, Supplier<?> policy) {
        List<String> faults = new ArrayList<>();
        Map<String, List<Callback>> byName = new TreeMap<>();
        for (Method method : publicMethods(type)) {
            String name = method.getName();
            String source = source(method, type);
            if (!isRule(method)) {
                faults.add(source + " is public but no rule. A rule is an instance method that " + SHAPE
                        + ". Make a helper method private.");
                continue;
            }
            Signature signature = Signature.of(method, type);
            if (name.equals(BEFORE) && !takesAbility(signature)) {
                faults.add(source + " must take the name of the ability, a String, after the user.");
            }
            Rule rule = name.equals(BEFORE) ? null : new Rule(name, signature, type, model, source);
            byName.computeIfAbsent(name, key -> new ArrayList<>())
                    .add(callback(source, rule, signature, method, policy));
        }
        List<Callback> hooks = byName.remove(BEFORE);
        if (faults.isEmpty() && byName.isEmpty()) {
            faults.add(Names.of(type) + " has no ability. An ability is a public method that " + SHAPE + "."
                    + notPublic(type));
        }
        // Overlooking it would let in everybody whom it was written to keep out.
        for (Method method : Signatures.declaredMethods(type)) {
            if (method.getName().equals(BEFORE) && isRule(method) && !Modifier.isPublic(method.getModifiers())) {
                faults.add(
                        source(method, type) + " is not public, so it would never run. Make it public, or rename it.");
            }
        }
        if (!faults.isEmpty()) {
            throw new IllegalArgumentException(String.join("\n", faults));
        }
        Overloads before = hooks == null ? null : new Overloads(hooks, loginType);
        Map<String, Answerer> abilities = new LinkedHashMap<>();
        byName.forEach(
                (name, rules) -> abilities.put(name, new Answerer(before, new Overloads(rules, loginType), true)));
        return abilities;
    }

    /** A defined ability that one method answers. */
    Callback ability(String ability, Class<?> type, Method method, Supplier<?> target) {
        String source = source(method, type);
        if (!isRule(method) || !Modifier.isPublic(method.getModifiers())) {
            throw new IllegalArgumentException(source + " cannot answer \"" + ability
                    + "\". A rule is a public instance method that " + SHAPE + ".");
        }
        Signature signature = Signature.of(method, type);
        Class<?> model = signature.argumentTypes().stream().findFirst().orElse(null);
        return callback(source, new Rule(ability, signature, null, model, source), signature, method, target);
    }

    private static Callback callback(
            String source, @Nullable Rule rule, Signature signature, Method method, Supplier<?> target) {
        Invoker invoker = new Invoker(method, target);
        return new Callback(
                source,
                rule,
                signature,
                false,
                (user, arguments, offset, check) -> invoker.invoke(user, arguments, offset));
    }

    private List<Method> publicMethods(Class<?> type) {
        Stream<Method> own =
                Signatures.declaredMethods(type).stream().filter(method -> Modifier.isPublic(method.getModifiers()));
        // An interface may serve other ends too, so only those of its methods count that are shaped as rules.
        Stream<Method> inherited = Stream.of(type.getMethods())
                .filter(method -> method.getDeclaringClass().isInterface() && !method.isSynthetic() && isRule(method));
        return Stream.concat(own, inherited)
                .distinct()
                .filter(method -> !isLanguageMethod(method) && !ignored.test(method))
                .sorted(Comparator.comparing(method -> source(method, type)))
                .toList();
    }

    private static boolean isLanguageMethod(Method method) {
        Class<?> owner = method.getDeclaringClass();
        if (owner.isRecord()
                && Stream.of(owner.getRecordComponents())
                        .anyMatch(part -> part.getAccessor().equals(method))) {
            return true;
        }
        return switch (method.getName()) {
            case "toString", "hashCode", "clone", "finalize" -> method.getParameterCount() == 0;
            case "equals" -> Arrays.equals(method.getParameterTypes(), new Class<?>[] {Object.class});
            default -> false;
        };
    }

    private static boolean isRule(Method method) {
        return !Modifier.isStatic(method.getModifiers())
                && method.getParameterCount() > 0
                && !method.getParameterTypes()[0].isPrimitive()
                && ANSWERS.contains(method.getReturnType());
    }

    private static boolean takesAbility(Signature before) {
        return before.argumentTypes().isEmpty() || before.argumentTypes().get(0) == String.class;
    }

    private static String notPublic(Class<?> type) {
        return Signatures.declaredMethods(type).stream()
                .filter(method -> isRule(method) && !Modifier.isPublic(method.getModifiers()))
                .map(method -> " " + source(method, type) + " is not public.")
                .sorted()
                .collect(Collectors.joining());
    }

    private static String source(Method method, Class<?> type) {
        return Names.of(type) + "." + method.getName() + Names.of(Signatures.parameterTypes(method, type));
    }
}
