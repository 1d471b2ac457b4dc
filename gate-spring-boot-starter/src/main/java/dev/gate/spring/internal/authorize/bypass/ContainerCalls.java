package dev.gate.spring.internal.authorize.bypass;

import dev.gate.spring.internal.startup.AnnotationNames;
import dev.gate.spring.internal.startup.Findings;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Scope;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;

/** Finds the checks on methods that the container calls to set a bean up or take it down, for no user. */
final class ContainerCalls {

    // By name, since Jakarta's are optional.
    private static final List<String> ANNOTATIONS = List.of(
            Autowired.class.getName(),
            "jakarta.annotation.PostConstruct",
            "jakarta.annotation.PreDestroy",
            "jakarta.annotation.Resource",
            "jakarta.inject.Inject");

    private ContainerCalls() {}

    static void verify(BeanChecks bean, AnnotationNames names, Findings findings) {
        Class<?> type = bean.owner().type();
        Set<String> present = names.within(type);
        boolean annotated = present.contains(Bean.class.getName()) || !Collections.disjoint(present, ANNOTATIONS);
        for (Method method : bean.owner().methods()) {
            if (((annotated && isAnnotated(method)) || isCallback(method, type)) && bean.hasOwnCheck(method)) {
                findings.warning(
                        "container-call",
                        bean.subject(method),
                        bean.subject(method) + "(..) is called by Spring itself, for no user, so its check ("
                                + bean.describe(method) + ") protects neither that call nor the bean that it sets up.\n"
                                + "Move the annotation to the methods that users call.");
            }
        }
    }

    private static boolean isAnnotated(Method method) {
        MergedAnnotations annotations = MergedAnnotations.from(method, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY);
        return ANNOTATIONS.stream().anyMatch(annotations::isPresent)
                || (annotations.isPresent(Bean.class) && !annotations.isPresent(Scope.class));
    }

    private static boolean isCallback(Method method, Class<?> type) {
        return (InitializingBean.class.isAssignableFrom(type) && ClassUtils.hasMethod(InitializingBean.class, method))
                || (DisposableBean.class.isAssignableFrom(type) && ClassUtils.hasMethod(DisposableBean.class, method));
    }
}
