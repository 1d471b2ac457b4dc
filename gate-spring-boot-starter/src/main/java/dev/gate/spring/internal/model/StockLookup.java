package dev.gate.spring.internal.model;

import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.aop.PointcutAdvisor;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.interceptor.ExposeInvocationInterceptor;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.data.repository.CrudRepository;
import org.springframework.data.repository.core.RepositoryInformation;
import org.springframework.util.ClassUtils;

/**
 * Tells whether a repository's {@code findAllById} finds nothing that its {@code findById} would hide. That is known only
 * where both are Spring Data's own, and nothing of the application's stands around them.
 */
final class StockLookup {

    private static final String SPRING_DATA = "org.springframework.data.";

    private static final List<String> STOCK_ADVICE = List.of(
            SPRING_DATA,
            "org.springframework.dao.",
            "org.springframework.transaction.",
            "dev.gate.spring.internal.repositories.",
            ExposeInvocationInterceptor.class.getName());

    /** These replace the statement that loads an entity by its id, and no other. */
    private static final List<String> OWN_LOADERS = List.of(
            "org.hibernate.annotations.SQLSelect",
            "org.hibernate.annotations.HQLSelect",
            "org.hibernate.annotations.Loader");

    private StockLookup() {}

    static boolean isOf(Object repository, RepositoryInformation information) {
        MergedAnnotations entity =
                MergedAnnotations.from(information.getDomainType(), MergedAnnotations.SearchStrategy.SUPERCLASS);
        return repository instanceof CrudRepository
                && repository instanceof Advised
                && OWN_LOADERS.stream().noneMatch(entity::isPresent)
                && Stream.of(information.getRepositoryInterface().getMethods())
                        .filter(StockLookup::isLookup)
                        .allMatch(method -> isSpringDatas(method)
                                && !information.isCustomMethod(method)
                                && !information.isQueryMethod(method)
                                && !isAdvised(repository, method))
                && information.getRepositoryBaseClass().getName().startsWith(SPRING_DATA);
    }

    private static boolean isLookup(Method method) {
        return method.getName().equals("findById") || method.getName().equals("findAllById");
    }

    private static boolean isSpringDatas(Method method) {
        return method.getDeclaringClass().getName().startsWith(SPRING_DATA);
    }

    private static boolean isAdvised(@Nullable Object bean, Method method) {
        if (!(bean instanceof Advised proxy)) {
            // A decorator or a factory of the application's may have put another object behind the proxy.
            return bean == null || !ClassUtils.getUserClass(bean).getName().startsWith(SPRING_DATA);
        }
        Object target = AopProxyUtils.getSingletonTarget(proxy);
        Class<?> type = target != null ? target.getClass() : bean.getClass();
        return Stream.of(proxy.getAdvisors()).anyMatch(advisor -> !isStock(advisor) && applies(advisor, method, type))
                || isAdvised(target, method);
    }

    private static boolean isStock(Advisor advisor) {
        return STOCK_ADVICE.stream().anyMatch(advisor.getAdvice().getClass().getName()::startsWith);
    }

    private static boolean applies(Advisor advisor, Method method, Class<?> type) {
        return !(advisor instanceof PointcutAdvisor some)
                || some.getPointcut().getMethodMatcher().matches(method, type);
    }
}
