package dev.gate.internal.registration;

import dev.gate.Check;
import dev.gate.Rule;
import dev.gate.internal.api.ApiAccess;
import dev.gate.internal.invoke.Signatures;
import dev.gate.internal.kotlin.ClassFile;
import dev.gate.internal.kotlin.Kotlin;
import dev.gate.internal.kotlin.KotlinFunction;
import dev.gate.internal.names.Names;
import dev.gate.internal.rules.Callback;
import dev.gate.internal.rules.Overloads;
import dev.gate.internal.rules.RuleSet;
import dev.gate.internal.rules.Signature;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Turns the methods of policies, and single methods, into callbacks. */
public final class MethodReader {

    static final String BEFORE = "before";
    private static final String SHAPE = "takes the user first and returns boolean, Boolean, Decision or Condition";

    private final ApiAccess api;
    private final Predicate<Method> ignored;
    private final Class<?> loginType;

    public MethodReader(ApiAccess api, Predicate<Method> ignored, Class<?> loginType) {
        this.api = api;
        this.ignored = ignored;
        this.loginType = loginType;
    }

    /** The policy's abilities, sorted by name. One exception lists everything that is wrong with its methods. */
    public List<RuleSet> policy(Class<?> model, Class<?> type, Supplier<?> policy) {
        List<String> faults = new ArrayList<>();
        Map<String, List<Callback>> byName = new TreeMap<>();
        OwnedMethods owned = new OwnedMethods(type);
        List<DeclaredMethod> all = methodsOf(type);
        List<DeclaredMethod> read = new ArrayList<>(all);
        read.removeIf(method -> !isRead(method));
        read.sort(Comparator.comparing(DeclaredMethod::source));
        requireKotlinReflect(read);
        for (DeclaredMethod method : read) {
            String name = method.name();
            String source = method.source();
            if (KotlinFunction.suspends(method.method())) {
                faults.add(suspends(method));
                continue;
            }
            if (!method.isShapedAsRule()) {
                faults.add(source + " is public, but is not a rule. A rule is an instance method that " + SHAPE
                        + ". If the method is only a helper, make it private.");
                continue;
            }
            boolean before = name.equals(BEFORE);
            Signature signature = method.signature();
            faults.addAll(flaws(method, owned, !before));
            if (before && !takesAbility(signature)) {
                faults.add(source + " must take the name of the ability, a String, after the user.");
            }
            if (before && owned.isAnnotated(method)) {
                faults.add(source
                        + " is a hook, and cannot be @Owned. Put @Owned on the policy's rules, or on its class.");
            }
            Class<?> tested = method.testedModel();
            if (tested != null && !tested.isAssignableFrom(model)) {
                faults.add(source + " returns a Condition<" + Names.of(tested) + ">, but the policy is for "
                        + Names.of(model) + ". Return a Condition<" + Names.of(model) + ">.");
            }
            Rule rule = before
                    ? null
                    : api.rule(name, signature, type, model, source, owned.isOwned(name, method), tested != null);
            if (rule != null && rule.needsInstance()) {
                faults.addAll(KotlinFaults.ofRule(method, model));
            }
            byName.computeIfAbsent(name, key -> new ArrayList<>()).add(method.callback(rule, signature, policy));
        }
        List<Callback> hooks = byName.remove(BEFORE);
        if (faults.isEmpty() && byName.isEmpty()) {
            faults.add(Names.of(type) + " has no rule. Add a public method that is named after an ability, " + SHAPE
                    + "." + notPublic(all));
        }
        faults.addAll(overlooked(all, read, owned));
        faults.addAll(KotlinFaults.ofPolicy(type, all));
        if (!faults.isEmpty()) {
            throw new IllegalArgumentException(String.join("\n", faults));
        }
        Overloads before = hooks == null ? null : new Overloads(hooks, loginType);
        return byName.values().stream()
                .map(rules -> new RuleSet(before, new Overloads(rules, loginType)))
                .toList();
    }

    /** A defined ability that one method answers. */
    public Callback ability(String ability, Class<?> type, Method given, Supplier<?> target) {
        DeclaredMethod method = DeclaredMethod.of(given, type);
        String source = method.source();
        if (KotlinFunction.suspends(given)) {
            throw new IllegalArgumentException(suspends(method));
        }
        requireKotlinReflect(List.of(method));
        if (!method.isShapedAsRule() || !method.isPublic()) {
            throw new IllegalArgumentException(source + " cannot answer \"" + ability
                    + "\". A rule is a public instance method that " + SHAPE + ".");
        }
        OwnedMethods annotations = new OwnedMethods(type);
        Class<?> tested = method.testedModel();
        List<String> flaws = flaws(method, annotations, false);
        flaws.addAll(KotlinFaults.ofRule(method, tested));
        if (!flaws.isEmpty()) {
            throw new IllegalArgumentException(String.join("\n", flaws));
        }
        Signature signature = method.signature();
        Class<?> model = signature.argumentTypes().stream()
                .findFirst()
                .filter(first -> tested == null || tested.isAssignableFrom(first))
                .orElse(tested);
        boolean owned = annotations.isOwned(ability, method);
        if (owned && model == null) {
            throw new IllegalArgumentException(
                    source + " is @Owned but has no model to own. Let it take the model after the user.");
        }
        return method.callback(
                api.rule(ability, signature, null, model, source, owned, tested != null), signature, target);
    }

    private static String suspends(DeclaredMethod method) {
        return Names.of(method.owner()) + "." + method.name() + "(..) is a suspend function, but a check does not wait "
                + "for a coroutine. Remove suspend, since a rule may block. If the function is only a "
                + "helper, make it private.";
    }

    /** Without that library, a {@code before} whose user is nullable would not run for the guests that it denies. */
    private static void requireKotlinReflect(List<DeclaredMethod> methods) {
        for (DeclaredMethod method : methods) {
            Class<?> declaring = method.method().getDeclaringClass();
            if (method.kotlin() != null || !Kotlin.compiled(declaring)) {
                continue;
            }
            ClassFile file = ClassFile.of(declaring);
            if (file == null
                    || file.hasNullableTypes()
                    || !method.isShapedAsRule()
                    || method.method().getName().contains("-")) {
                throw new IllegalArgumentException(Names.of(declaring) + " is written in Kotlin, and Gate cannot read "
                        + "its nullable types, properties and value classes. "
                        + (Kotlin.REFLECT
                                ? "Declare " + method.name() + " in a class that has a name."
                                : "Add kotlin-reflect to the class path."));
            }
        }
    }

    /** The methods that the class and its superclasses declare, and those that it has from interfaces. */
    private static List<DeclaredMethod> methodsOf(Class<?> type) {
        Set<Method> methods = new LinkedHashSet<>(Signatures.declaredMethods(type));
        for (Method method : type.getMethods()) {
            if (method.getDeclaringClass().isInterface() && !method.isSynthetic()) {
                methods.add(method);
            }
        }
        return methods.stream().map(method -> DeclaredMethod.of(method, type)).toList();
    }

    private boolean isRead(DeclaredMethod method) {
        // An interface may serve other ends too, so only those of its methods count that are shaped as rules.
        Class<?> declaring = method.method().getDeclaringClass();
        return method.isPublic()
                && (!declaring.isInterface() || declaring == method.owner() || method.isShapedAsRule())
                && !method.isLanguageMethod()
                && !ignored.test(method.method());
    }

    /** What a method that is shaped as a rule says in vain. */
    private static List<String> flaws(DeclaredMethod method, OwnedMethods owned, boolean mayBeHelper) {
        List<String> flaws = new ArrayList<>();
        Class<?> user = method.parameterTypes().get(0);
        if (!mayBeHelper && (user == Optional.class || user == Check.class)) {
            flaws.add(method.source() + " would never run, since no user is of type " + Names.of(user)
                    + ". Take the user itself first, and mark it @Nullable to admit guests.");
        }
        if (owned.setsExcept(method)) {
            flaws.add(method.source() + ": @Owned(except = ..) has a meaning only on a class. Remove except.");
        }
        return flaws;
    }

    /** Finds the methods that are not read, and would therefore let in those whom they were written to keep out. */
    private static Set<String> overlooked(List<DeclaredMethod> all, List<DeclaredMethod> read, OwnedMethods owned) {
        Predicate<DeclaredMethod> unread =
                method -> read.stream().noneMatch(other -> other.source().equals(method.source()));
        Set<String> faults = new LinkedHashSet<>();
        for (DeclaredMethod method : all) {
            if (!looksLikeBefore(method) || !unread.test(method)) {
                continue;
            }
            if (!method.isPublic()) {
                faults.add(method.source() + " is not public, so it would never run. Make it public, or rename it.");
            } else if (method.method().isDefault() && !method.isShapedAsRule()) {
                faults.add(method.source() + " would never run, since it does not have a hook's signature. A hook "
                        + SHAPE + ". Change the method, or rename it.");
            }
        }
        for (DeclaredMethod method : owned.all()) {
            if (!method.method().isSynthetic() && unread.test(method)) {
                faults.add(method.source()
                        + " is @Owned, but is not a rule, so nothing would check ownership. Put @Owned on the "
                        + "public method that is the rule.");
            }
        }
        return faults;
    }

    private static boolean looksLikeBefore(DeclaredMethod method) {
        int modifiers = method.method().getModifiers();
        boolean helper = Modifier.isPrivate(modifiers) || Modifier.isStatic(modifiers);
        return method.name().equals(BEFORE)
                && (method.isShapedAsRule()
                        || (!helper && method.parameterTypes().indexOf(String.class) == 1));
    }

    private static boolean takesAbility(Signature before) {
        return before.argumentTypes().isEmpty() || before.argumentTypes().get(0) == String.class;
    }

    private static String notPublic(List<DeclaredMethod> methods) {
        return methods.stream()
                .filter(method -> method.isShapedAsRule() && !method.isPublic())
                .map(method -> " " + method.source() + " is not public.")
                .sorted()
                .collect(Collectors.joining());
    }
}
