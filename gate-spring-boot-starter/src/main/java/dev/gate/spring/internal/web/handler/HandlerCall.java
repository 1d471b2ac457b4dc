package dev.gate.spring.internal.web.handler;

import dev.gate.spring.internal.authorize.CheckedCall;
import dev.gate.spring.internal.authorize.EarlyChecks;
import dev.gate.spring.internal.authorize.MethodChecks;
import dev.gate.spring.internal.authorize.Requirement;
import dev.gate.spring.internal.model.ModelLoader;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.TypeMismatchException;
import org.springframework.core.MethodParameter;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.MissingRequestValueException;
import org.springframework.web.method.HandlerMethod;

/**
 * One dispatch to a handler: the arguments that its checks have seen, and the checks that have passed. The advisor skips
 * those, so none runs twice.
 */
final class HandlerCall implements EarlyChecks {

    private final HandlerMethod handler;
    private final HandlerPlan plan;
    private final MethodChecks checks;
    private final RequestModels models;
    private final @Nullable EarlyChecks outer;
    private final @Nullable Object[] arguments;
    private final BitSet known = new BitSet();
    private final Map<Requirement, CheckedCall> passed = new HashMap<>();
    private final List<MethodParameter> formRequestsToCome;
    private boolean finished;

    HandlerCall(HandlerMethod handler, HandlerPlan plan, RequestModels models) {
        this.handler = handler;
        this.plan = plan;
        this.checks = plan.checks();
        this.models = models;
        this.outer = checks.early();
        this.arguments = new Object[handler.getMethodParameters().length];
        this.formRequestsToCome = new ArrayList<>(plan.formRequests());
    }

    HandlerMethod handler() {
        return handler;
    }

    HandlerPlan plan() {
        return plan;
    }

    RequestModels models() {
        return models;
    }

    /** Hands the thread back to the call that forwarded to this one, or included it. */
    void close() {
        checks.setEarly(outer);
    }

    List<MethodParameter> formRequestsToCome() {
        return formRequestsToCome;
    }

    /** An id that is missing or malformed names no model. */
    void resolveForCheck(int index, Requirement requirement, Binding binding) throws Exception {
        try {
            put(index, plan.forCheck(index, this, binding).proceed());
        } catch (TypeMismatchException | MissingRequestValueException unusable) {
            throw requirement.id() != null && requirement.id().parameter() == index ? ModelLoader.notFound() : unusable;
        }
    }

    boolean has(int index) {
        return known.get(index);
    }

    @Nullable
    Object get(int index) {
        return arguments[index];
    }

    void put(int index, @Nullable Object value) {
        arguments[index] = value;
        known.set(index);
    }

    /** The checks that have yet to pass. */
    List<Requirement> pending() {
        return plan.requirements().stream()
                .filter(requirement -> !passed.containsKey(requirement))
                .toList();
    }

    void enforce(Requirement requirement) {
        checks.enforce(requirement, arguments, models);
        passed.put(requirement, CheckedCall.of(List.of(requirement), arguments, checks.logins()));
    }

    @Override
    public boolean finish(
            Method method, Class<?> beanClass, List<Requirement> requirements, @Nullable Object[] actual) {
        if (finished
                || ClassUtils.getUserClass(beanClass) != handler.getBeanType()
                || !AopUtils.getMostSpecificMethod(method, beanClass)
                        .equals(AopUtils.getMostSpecificMethod(handler.getMethod(), beanClass))) {
            return false;
        }
        finished = true;
        for (Requirement requirement : requirements) {
            CheckedCall checked = passed.get(requirement);
            if (checked == null || !checked.covers(List.of(requirement), actual, checks.logins())) {
                checks.enforce(requirement, actual, models);
            }
        }
        return true;
    }
}
