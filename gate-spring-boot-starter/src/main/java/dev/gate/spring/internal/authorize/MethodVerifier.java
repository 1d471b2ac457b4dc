package dev.gate.spring.internal.authorize;

import dev.gate.internal.kotlin.Kotlin;
import dev.gate.internal.kotlin.KotlinMembers;
import dev.gate.internal.names.Names;
import dev.gate.spring.Authorize;
import dev.gate.spring.internal.authorize.transport.WebMethods;
import dev.gate.spring.internal.startup.BeanType;
import dev.gate.spring.internal.startup.BeanVerifier;
import dev.gate.spring.internal.startup.Findings;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Finds each {@link Authorize} that matches no rule, or that no proxy would enforce. */
public record MethodVerifier(ConfigurableListableBeanFactory beans, AuthorizedClasses classes, MethodChecks checks)
        implements BeanVerifier {

    @Override
    public void verifySingleton(String name, Class<?> declared, Object bean, Findings findings) {
        if (isEnforced(bean)) {
            return;
        }
        AuthorizedClass owner = classes.of(BeanType.of(bean));
        if (canBeProxied(owner) && !beans.isFactoryBean(name) && !isMock(bean)) {
            findings.fault(Names.of(owner.type()) + ": the bean '" + name
                    + "' has @Authorize but no proxy to enforce it.\n"
                    + "It was registered as an instance, or created too early for a BeanPostProcessor that needs it. "
                    + "Let Spring create the bean. If a BeanPostProcessor needs it, inject it there with @Lazy "
                    + "or ObjectProvider.");
        }
    }

    @Override
    public void verifyType(BeanType type, Findings findings) {
        AuthorizedClass owner = classes.of(type);
        if (!owner.isGuarded()) {
            return;
        }
        if (owner.isClosed()) {
            findings.fault(
                    Names.of(owner.type()) + ": the class is " + (owner.type().isSealed() ? "sealed" : "final")
                            + ", so no proxy can enforce its @Authorize. Make it an ordinary class."
                            + kotlinFix(owner.type()));
        }
        if (!owner.resources().isEmpty()) {
            verifyResources(owner, findings);
        }
        for (Method method : owner.methods()) {
            String obstacle = obstacle(owner, method);
            if (obstacle != null) {
                findings.fault(owner.place(method) + ": the method is " + obstacle + ", so no proxy can enforce "
                        + owner.declarations(method).get(0).text()
                        + ". Make it a public instance method that is not final."
                        + kotlinFix(method));
            }
            new MethodWarnings(owner, method, checks, findings).verify(checks.resolve(owner, method, findings::fault));
        }
    }

    private static String kotlinFix(Method method) {
        Class<?> type = method.getDeclaringClass();
        if (!Kotlin.compiled(type) || Modifier.isPrivate(method.getModifiers())) {
            return "";
        }
        if (Modifier.isStatic(method.getModifiers()) && !KotlinMembers.isObject(type)) {
            return " In Kotlin, move it from the companion object into the class.";
        }
        return KotlinMembers.isOverload(method)
                ? " In Kotlin, remove @JvmOverloads, whose overloads are final."
                : kotlinFix(type);
    }

    private static String kotlinFix(Class<?> type) {
        if (KotlinMembers.isObject(type)) {
            return " In Kotlin, an object cannot be open, so declare a class.";
        }
        return Kotlin.compiled(type)
                ? " In Kotlin, mark it open, or let the compiler plugin kotlin-spring open a class that has @Component."
                : "";
    }

    private static void verifyResources(AuthorizedClass owner, Findings findings) {
        Set<String> handlers = Stream.of(
                        ReflectionUtils.getUniqueDeclaredMethods(owner.type(), ReflectionUtils.USER_DECLARED_METHODS))
                .filter(WebMethods::isHandler)
                .map(Names::of)
                .collect(Collectors.toCollection(TreeSet::new));
        String place = Names.of(owner.type()) + ": @AuthorizeResource ";
        if (handlers.isEmpty()) {
            findings.fault(place + "checks a controller's handlers, but the class has none.\n"
                    + "Replace it with @Authorize on the class or on its methods.");
            return;
        }
        owner.resources().stream()
                .flatMap(resource -> Stream.concat(Stream.of(resource.only()), Stream.of(resource.except())))
                .filter(name -> !handlers.contains(name))
                .forEach(name -> findings.fault(place + "names the handler " + Names.quote(name)
                        + ", which does not exist.\n" + Names.didYouMean(name, handlers) + "The handlers are: "
                        + String.join(", ", handlers) + "."));
    }

    private static @Nullable String obstacle(AuthorizedClass owner, Method method) {
        int modifiers = method.getModifiers();
        int blocking = modifiers & (Modifier.PRIVATE | Modifier.STATIC | Modifier.FINAL);
        if (blocking != 0) {
            return Modifier.toString(blocking);
        }
        boolean hidden = !Modifier.isPublic(modifiers)
                && !Modifier.isProtected(modifiers)
                && !method.getDeclaringClass()
                        .getPackageName()
                        .equals(owner.type().getPackageName());
        return hidden ? "package-private in another package" : null;
    }

    private static boolean canBeProxied(AuthorizedClass owner) {
        return !owner.isClosed() && owner.methods().stream().anyMatch(method -> obstacle(owner, method) == null);
    }

    private static boolean isEnforced(@Nullable Object bean) {
        return bean instanceof Advised proxy
                && (Stream.of(proxy.getAdvisors()).anyMatch(AuthorizeAdvisor.class::isInstance)
                        || isEnforced(AopProxyUtils.getSingletonTarget(bean)));
    }

    /** Spring's test context registers Mockito's mocks as instances, and they have no code to guard. */
    private static boolean isMock(Object bean) {
        ClassLoader loader = bean.getClass().getClassLoader();
        try {
            Object details = ClassUtils.forName("org.mockito.Mockito", loader)
                    .getMethod("mockingDetails", Object.class)
                    .invoke(null, bean);
            return Boolean.TRUE.equals(ClassUtils.forName("org.mockito.MockingDetails", loader)
                    .getMethod("isMock")
                    .invoke(details));
        } catch (ReflectiveOperationException | LinkageError noMockito) {
            return false;
        }
    }
}
