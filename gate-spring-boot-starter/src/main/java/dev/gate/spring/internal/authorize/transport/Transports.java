package dev.gate.spring.internal.authorize.transport;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.MethodClassKey;

/** The transports that Gate knows. It asks them about each method once. */
public final class Transports {

    // The first that recognises a method calls it, and the last recognises all. Spring MVC may call it as well.
    private final List<Transport> besideMvc = List.of(new GraphQlTransport(), new RemoteTransport(), new BeanCall());
    private final Transport mvc;
    private final Map<Class<?>, Annotations> onClasses = new ConcurrentHashMap<>();
    private final Map<MethodClassKey, MethodDescription> described = new ConcurrentHashMap<>();

    public Transports(ObjectProvider<CustomResolvers> resolvers) {
        this.mvc = new MvcTransport(resolvers);
    }

    public MethodDescription describe(Method method, Class<?> beanClass) {
        // Asking the resolvers may create beans that come back here, which computeIfAbsent forbids.
        MethodClassKey key = new MethodClassKey(method, beanClass);
        MethodDescription description = described.get(key);
        if (description == null) {
            BeanMethod read = read(method, beanClass);
            Transport other = besideMvc(read);
            description = MethodDescription.of(read, mvc.calls(read) ? mvc : other, other);
            described.put(key, description);
        }
        return description;
    }

    /** Who calls the method, leaving Spring MVC aside. */
    public Transport besideMvc(Method method, Class<?> beanClass) {
        return besideMvc(read(method, beanClass));
    }

    public void clearCache() {
        described.clear();
    }

    private Transport besideMvc(BeanMethod method) {
        int first = 0;
        while (!besideMvc.get(first).calls(method)) {
            first++;
        }
        return besideMvc.get(first);
    }

    private BeanMethod read(Method method, Class<?> beanClass) {
        return new BeanMethod(
                method, beanClass, Annotations.on(method), onClasses.computeIfAbsent(beanClass, Annotations::on));
    }
}
