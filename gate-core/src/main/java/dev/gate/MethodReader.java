package dev.gate;

import dev.gate.internal.invoke.Invoker;
import dev.gate.internal.invoke.Signatures;
import dev.gate.internal.names.Names;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    private static final String SHAPE = "takes the user first and returns boolean, Boolean, Decision or Condition";
    private static final Set<Class<?>> ANSWERS = Set.of(boolean.class, Boolean.class, Decision.class, Condition.class);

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
        List<Method> methods = publicMethods(type);
        for (Method method : methods) {
            String name = method.getName();
            String source = source(method, type);
            if (!isRule(method)) {
                faults.add(source + " is public but no rule. A rule is an instance method that " + SHAPE
                        + ". Make a helper method private.");
                continue;
            }
            Signature signature = Signature.of(method, type);
            faults.addAll(flaws(method, type, !name.equals(BEFORE)));
            if (name.equals(BEFORE) && !takesAbility(signature)) {
                faults.add(source + " must take the name of the ability, a String, after the user.");
            }
            if (name.equals(BEFORE) && OwnedMethods.isAnnotated(method, type)) {
                faults.add(source + " cannot be @Owned. Annotate the abilities, or the class.");
            }
            Class<?> tested = testedBy(method, type);
            if (tested != null && !tested.isAssignableFrom(model)) {
                faults.add(source + " returns a Condition<" + Names.of(tested) + ">, but the policy is for "
                        + Names.of(model) + ". Return a Condition<" + Names.of(model) + ">.");
            }
            Rule rule = name.equals(BEFORE)
                    ? null
                    : new Rule(
                            name,
                            signature,
                            type,
                            model,
                            source,
                            OwnedMethods.isOwned(name, method, type),
                            tested != null);
            byName.computeIfAbsent(name, key -> new ArrayList<>())
                    .add(callback(source, rule, signature, method, policy));
        }
        List<Callback> hooks = byName.remove(BEFORE);
        if (faults.isEmpty() && byName.isEmpty()) {
            faults.add(Names.of(type) + " has no ability. An ability is a public method that " + SHAPE + "."
                    + notPublic(type));
        }
        faults.addAll(overlooked(type, methods));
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
        List<String> flaws = flaws(method, type, false);
        if (!flaws.isEmpty()) {
            throw new IllegalArgumentException(String.join("\n", flaws));
        }
        Signature signature = Signature.of(method, type);
        Class<?> tested = testedBy(method, type);
        Class<?> model = signature.argumentTypes().stream()
                .findFirst()
                .filter(first -> tested == null || tested.isAssignableFrom(first))
                .orElse(tested);
        boolean owned = OwnedMethods.isOwned(ability, method, type);
        if (owned && model == null) {
            throw new IllegalArgumentException(
                    source + " is @Owned but has no model to own. Let it take the model after the user.");
        }
        return callback(
                source,
                new Rule(ability, signature, null, model, source, owned, tested != null),
                signature,
                method,
                target);
    }

    /** What a method that is shaped as a rule says in vain. */
    private static List<String> flaws(Method method, Class<?> type, boolean mayBeHelper) {
        List<String> flaws = new ArrayList<>();
        Class<?> user = Signatures.parameterTypes(method, type).get(0);
        if (!mayBeHelper && (user == Optional.class || user == Check.class)) {
            flaws.add(source(method, type) + " would never run, since no user is of type " + Names.of(user)
                    + ". Take the user itself first, and mark it @Nullable to admit guests.");
        }
        if (OwnedMethods.setsExcept(method, type)) {
            flaws.add(source(method, type) + ": @Owned(except = ..) has a meaning only on a class. Remove except.");
        }
        return flaws;
    }

    /** What is not among the methods that are read, and would let in those whom it was written to keep out. */
    private static List<String> overlooked(Class<?> type, List<Method> read) {
        Set<String> sources = read.stream().map(method -> source(method, type)).collect(Collectors.toSet());
        Stream<String> hooks = Stream.concat(Signatures.declaredMethods(type).stream(), Stream.of(type.getMethods()))
                .filter(method -> looksLikeBefore(method, type) && !sources.contains(source(method, type)))
                .filter(method -> !Modifier.isPublic(method.getModifiers()) || (method.isDefault() && !isRule(method)))
                .map(method -> source(method, type)
                        + (Modifier.isPublic(method.getModifiers())
                                ? " would never run. Shape it as a rule, which " + SHAPE + ", or rename it."
                                : " is not public, so it would never run. Make it public, or rename it."));
        Stream<String> owned = OwnedMethods.in(type)
                .map(method -> source(method, type))
                .filter(source -> !sources.contains(source))
                .map(source -> source + " is @Owned but no rule, so nothing would ask for ownership. "
                        + "Put @Owned on the public method of the ability.");
        return Stream.concat(hooks, owned).distinct().toList();
    }

    private static boolean looksLikeBefore(Method method, Class<?> type) {
        boolean helper = Modifier.isPrivate(method.getModifiers()) || Modifier.isStatic(method.getModifiers());
        return method.getName().equals(BEFORE)
                && !method.isSynthetic()
                && (isRule(method)
                        || (!helper && Signatures.parameterTypes(method, type).indexOf(String.class) == 1));
    }

    /** The model of the condition that a method returns; null if it returns none. */
    private static @Nullable Class<?> testedBy(Method method, Class<?> type) {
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
                type);
    }

    private static Callback callback(
            String source, @Nullable Rule rule, Signature signature, Method method, Supplier<?> target) {
        return new Callback(
                source,
                rule,
                signature,
                Callback.Reads.ARGUMENTS,
                new Callback.MethodBody(new Invoker(method, target)));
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
