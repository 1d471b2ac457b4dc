package dev.gate.spring.internal.authorize.bypass;

import dev.gate.spring.internal.authorize.AuthorizedClass;
import java.lang.reflect.Method;
import java.util.List;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Scope;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;

/** The methods that the container calls to set a bean up or take it down, with no proxy or for no user. */
final class ContainerCalls {

    private static final List<Class<?>> CALLBACKS = List.of(InitializingBean.class, DisposableBean.class);

    // By name, since Jakarta's are optional.
    private static final List<String> ANNOTATIONS = List.of(
            Autowired.class.getName(),
            "jakarta.annotation.PostConstruct",
            "jakarta.annotation.PreDestroy",
            "jakarta.annotation.Resource",
            "jakarta.inject.Inject");

    private ContainerCalls() {}

    static boolean include(Method method, AuthorizedClass owner) {
        MergedAnnotations annotations = MergedAnnotations.from(method, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY);
        return ANNOTATIONS.stream().anyMatch(annotations::isPresent)
                || (annotations.isPresent(Bean.class) && !annotations.isPresent(Scope.class))
                || CALLBACKS.stream()
                        .anyMatch(callback ->
                                callback.isAssignableFrom(owner.type()) && ClassUtils.hasMethod(callback, method));
    }
}
