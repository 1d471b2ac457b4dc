package dev.gate.spring.internal.web.endpoints;

import dev.gate.internal.names.Names;
import dev.gate.spring.SkipAuthorization;
import dev.gate.spring.internal.authorize.AuthorizedClasses;
import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.startup.WebFluxApplication;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Collectors;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.util.StringUtils;

/** Tells each kind of endpoint what counts as a check, and words its warnings. */
public record Survey(Application application, AuthorizedClasses classes, ConfiguredRoutes routes, Findings findings) {

    public ConfigurableListableBeanFactory beans() {
        return application.beans();
    }

    /** Whether a bean's method has a check, or says that it needs none. */
    public boolean isCheckedOrSkipped(Class<?> type, Method method) {
        return !classes.of(type).declarations(method).isEmpty()
                || skips(type, method)
                || (has(type, method, PreAuthorize.class) && application.enforcesPreAuthorize());
    }

    /** The same for an object that may be no bean. Without a proxy, its checks do nothing. */
    public boolean isObjectCheckedOrSkipped(Object handler, Method method) {
        Class<?> type = AopUtils.getTargetClass(handler);
        return AopUtils.isAopProxy(handler) ? isCheckedOrSkipped(type, method) : skips(type, method);
    }

    private boolean has(Class<?> type, Method method, Class<? extends Annotation> annotation) {
        return AnnotatedElementUtils.hasAnnotation(classes.of(type).specific(method), annotation)
                || AnnotatedElementUtils.hasAnnotation(type, annotation);
    }

    boolean skips(Class<?> type, Method method) {
        return has(type, method, SkipAuthorization.class);
    }

    /** Whether a bean's class or its {@code @Bean} method says that it needs no check. */
    public boolean skips(String bean) {
        return beans().findAnnotationOnBean(bean, SkipAuthorization.class, false) != null;
    }

    /** Warns if the method has no check and no route. Without operations, no route can cover it. */
    void requireCheck(String kind, Class<?> type, Method method, List<Operation> operations) {
        if (isCheckedOrSkipped(type, method)) {
            return;
        }
        String subject = Names.of(type) + "." + Names.of(method);
        String place = subject + "(..)";
        String fix = "@Authorize, or @SkipAuthorization if it is open on purpose";
        if (operations.isEmpty()) {
            warn(subject, place, kind, "Add " + fix + ".");
        } else {
            requireRoutes(subject, place, kind, operations, "add " + fix);
        }
    }

    /**
     * Warns of those operations that no route covers.
     *
     * @param otherFix what else would do, as the end of a sentence
     */
    public void requireRoutes(String subject, String place, String kind, List<Operation> operations, String otherFix) {
        String open = operations.stream()
                .filter(operation -> !operation.isCoveredBy(routes, route -> true))
                .map(Operation::toString)
                .distinct()
                .collect(Collectors.joining(", "));
        if (!open.isEmpty()) {
            String fix = WebFluxApplication.is(beans())
                    ? StringUtils.capitalize(otherFix)
                    : "Cover it with a route in gate.routes; or " + otherFix;
            warn(subject, place, kind + " for " + open, fix + ".");
        }
    }

    private void warn(String subject, String place, String what, String fix) {
        findings.warning(
                "unchecked-endpoint",
                subject,
                place + ": gate.require-authorization is on, but nothing authorizes this " + what + ".\n" + fix);
    }
}
