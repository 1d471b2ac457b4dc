package dev.gate.spring.internal.authorize;

import dev.gate.internal.invoke.Signatures;
import dev.gate.internal.names.Names;
import dev.gate.spring.Authorize;
import dev.gate.spring.AuthorizeResource;
import dev.gate.spring.internal.authorize.transport.WebMethods;
import dev.gate.spring.internal.startup.BeanClasses;
import dev.gate.spring.internal.startup.DeclaredMethods;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.aop.TargetClassAware;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.Aware;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.Lifecycle;
import org.springframework.context.Phased;
import org.springframework.core.DecoratingProxy;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * The {@link Authorize} annotations of a bean's class and of all its supertypes. The hierarchy is walked from the bean's
 * class and not from each method, since an inherited method may implement an interface that its own class lacks.
 */
public final class AuthorizedClass {

    // The container calls these, on nobody's behalf.
    private static final List<Class<?>> CONTAINER_CALLBACKS = List.of(
            Aware.class,
            InitializingBean.class,
            DisposableBean.class,
            SmartInitializingSingleton.class,
            Lifecycle.class,
            Phased.class,
            Ordered.class,
            TargetClassAware.class,
            DecoratingProxy.class);

    private final Class<?> type;
    private final Set<Class<?>> hierarchy;
    private final List<Authorize> onTypes = new ArrayList<>();
    private final Map<Method, List<Authorize>> onMethods = new LinkedHashMap<>();
    private final Set<String> annotatedNames = new HashSet<>();
    private final List<AuthorizeResource> resources = new ArrayList<>();

    // The pointcut and several verifiers ask for these, for each method.
    private final Map<Method, List<Declaration>> declarations = new ConcurrentHashMap<>();
    private final Supplier<List<Method>> methods = SingletonSupplier.of(this::findMethods);

    AuthorizedClass(Class<?> type) {
        this.type = type;
        this.hierarchy = BeanClasses.hierarchy(type, owner -> true);
        for (Class<?> owner : hierarchy) {
            if (BeanClasses.isJdk(owner)) {
                continue;
            }
            resources.addAll(annotationsOn(owner, AuthorizeResource.class));
            onTypes.addAll(annotationsOn(owner, Authorize.class));
            for (Method method : DeclaredMethods.of(owner)) {
                List<Authorize> annotations = method.isSynthetic() ? List.of() : annotationsOn(method, Authorize.class);
                if (!annotations.isEmpty()) {
                    onMethods.put(method, annotations);
                    annotatedNames.add(method.getName());
                }
            }
        }
    }

    private static <A extends Annotation> List<A> annotationsOn(AnnotatedElement element, Class<A> annotation) {
        Annotation[] written = element.getDeclaredAnnotations();
        if (written.length == 0) {
            return List.of();
        }
        if (written.length == 1 && annotation.isInstance(written[0])) {
            return List.of(annotation.cast(written[0]));
        }
        return MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.DIRECT).stream(annotation)
                .map(MergedAnnotation::synthesize)
                .toList();
    }

    public Class<?> type() {
        return type;
    }

    public boolean isGuarded() {
        return isGuardedByType() || !onMethods.isEmpty();
    }

    private boolean isGuardedByType() {
        return !onTypes.isEmpty() || !resources.isEmpty();
    }

    List<AuthorizeResource> resources() {
        return resources;
    }

    /** Whether no proxy can stand in for the class. */
    boolean isClosed() {
        return !Proxy.isProxyClass(type)
                && !type.isInterface()
                && (Modifier.isFinal(type.getModifiers()) || type.isSealed());
    }

    /** Every method that an annotation applies to, in its most specific form. */
    public List<Method> methods() {
        return isGuarded() ? methods.get() : List.of();
    }

    private List<Method> findMethods() {
        List<Method> candidates = new ArrayList<>(onMethods.keySet());
        if (isGuardedByType()) {
            hierarchy.forEach(owner -> candidates.addAll(List.of(owner.getDeclaredMethods())));
        }
        return candidates.stream()
                .filter(method -> !method.isSynthetic())
                .map(this::specific)
                .distinct()
                .filter(method -> !declarations(method).isEmpty())
                .sorted(Comparator.comparing(Method::getName).thenComparing(Method::toString))
                .toList();
    }

    /** The method that runs when the given one is called on the bean. */
    public Method specific(Method method) {
        if (Modifier.isStatic(method.getModifiers()) || Modifier.isPrivate(method.getModifiers())) {
            return method;
        }
        if (Proxy.isProxyClass(type)) {
            // The proxy's own copy has neither annotations nor parameter names.
            return hierarchy.stream()
                    .filter(Class::isInterface)
                    .flatMap(owner -> Stream.of(owner.getDeclaredMethods()))
                    .filter(candidate -> !candidate.isSynthetic() && isSame(candidate, method))
                    .findFirst()
                    .orElse(method);
        }
        return AopUtils.getMostSpecificMethod(method, type);
    }

    /** What applies to a method: the annotations on the types first, then those on its declarations. */
    public List<Declaration> declarations(Method method) {
        return isGuardedByType() || annotatedNames.contains(method.getName())
                ? declarations.computeIfAbsent(method, this::findDeclarations)
                : List.of();
    }

    private List<Declaration> findDeclarations(Method method) {
        Method specific = specific(method);
        List<Declaration> found = new ArrayList<>();
        if (!onTypes.isEmpty() && isCoveredByType(specific)) {
            onTypes.forEach(annotation -> found.add(Declaration.of(annotation, specific)));
        }
        for (AuthorizeResource resource : resources) {
            if (covers(resource, Names.of(specific)) && WebMethods.isHandler(specific)) {
                found.add(Declaration.of(resource, specific));
            }
        }
        onMethods.forEach((annotated, annotations) -> {
            if (isSame(annotated, specific) || isSame(annotated, method)) {
                annotations.forEach(annotation -> found.add(Declaration.of(annotation, annotated)));
            }
        });
        return List.copyOf(found);
    }

    private static boolean covers(AuthorizeResource resource, String handler) {
        return (resource.only().length == 0 || List.of(resource.only()).contains(handler))
                && !List.of(resource.except()).contains(handler);
    }

    /** Whether two declarations are one method of this class, by resolved types or by erasure. */
    private boolean isSame(Method one, Method other) {
        if (!one.getName().equals(other.getName()) || one.getParameterCount() != other.getParameterCount()) {
            return false;
        }
        return Arrays.equals(one.getParameterTypes(), other.getParameterTypes())
                || Signatures.parameterTypes(one, other.getDeclaringClass()).equals(List.of(other.getParameterTypes()))
                || Signatures.parameterTypes(one, type).equals(Signatures.parameterTypes(other, type));
    }

    private boolean isCoveredByType(Method method) {
        if (Modifier.isStatic(method.getModifiers())
                || Modifier.isPrivate(method.getModifiers())
                || ReflectionUtils.isObjectMethod(method)
                || WebMethods.supportsHandlers(method)) {
            return false;
        }
        return hierarchy.stream()
                .filter(owner -> owner.isInterface() && BeanClasses.isFramework(owner))
                .filter(owner -> CONTAINER_CALLBACKS.stream().anyMatch(callback -> callback.isAssignableFrom(owner)))
                .noneMatch(owner -> ClassUtils.hasMethod(owner, method.getName(), method.getParameterTypes()));
    }

    /** The place of a method, for messages. */
    public String place(Method method) {
        return name(method) + "(..)";
    }

    /** The method in the name of a warning. */
    String name(Method method) {
        return Names.of(Proxy.isProxyClass(type) ? method.getDeclaringClass() : type) + "." + Names.of(method);
    }
}
