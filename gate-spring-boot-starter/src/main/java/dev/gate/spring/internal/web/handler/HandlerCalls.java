package dev.gate.spring.internal.web.handler;

import dev.gate.spring.internal.authorize.AuthorizedClasses;
import dev.gate.spring.internal.authorize.MethodChecks;
import dev.gate.spring.internal.authorize.Requirement;
import dev.gate.spring.internal.policies.RestrictedTypes;
import dev.gate.spring.internal.web.Handlers;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.MethodParameter;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.async.WebAsyncUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.AsyncHandlerInterceptor;

/** Keeps the plan of each handler, opens a {@link HandlerCall} for each dispatch, and closes it afterwards. */
public final class HandlerCalls implements AsyncHandlerInterceptor {

    private final MethodChecks checks;
    private final RestrictedTypes restricted;
    private final AdapterPostProcessor adapters;
    private final Map<Dispatch, HandlerPlan> plans = new ConcurrentHashMap<>();

    public HandlerCalls(MethodChecks checks, RestrictedTypes restricted, AdapterPostProcessor adapters) {
        this.checks = checks;
        this.restricted = restricted;
        this.adapters = adapters;
    }

    /** Plans the handlers that have annotations to enforce. Any other is planned by its first request. */
    void planAll(ListableBeanFactory beans) {
        AuthorizedClasses classes = beans.getBean(AuthorizedClasses.class);
        for (HandlerMethod handler : Handlers.of(beans)) {
            // A fault means that the resolvers have changed since verification. Each request for the handler will fail.
            if (classes.matches(handler.getMethod(), handler.getBeanType())
                    && checks.ifValid(handler.getMethod(), handler.getBeanType())
                            .isPresent()) {
                planOf(handler, false);
            }
        }
    }

    void clearCache() {
        checks.clearCache();
        plans.clear();
    }

    private HandlerPlan planOf(HandlerMethod handler, boolean resumed) {
        // Planning may create beans, which computeIfAbsent would do under a lock.
        Dispatch dispatch = new Dispatch(handler.getMethod(), handler.getBeanType(), resumed);
        HandlerPlan plan = plans.get(dispatch);
        if (plan == null) {
            List<Requirement> requirements =
                    resumed ? List.of() : checks.of(handler.getMethod(), handler.getBeanType());
            plan = new HandlerPlan(checks, restricted, requirements, handler.getMethodParameters());
            plans.put(dispatch, plan);
        }
        return plan;
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        adapters.keepInFront();
        if (handler instanceof HandlerMethod method) {
            HandlerPlan plan =
                    planOf(method, WebAsyncUtils.getAsyncManager(request).hasConcurrentResult());
            checks.setEarly(new HandlerCall(method, plan, new RequestModels(checks.bindings(), request)));
        }
        return true;
    }

    @Override
    public void afterCompletion(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable Exception failure) {
        if (handler instanceof HandlerMethod && checks.early() instanceof HandlerCall call) {
            call.close();
        }
    }

    @Override
    public void afterConcurrentHandlingStarted(
            HttpServletRequest request, HttpServletResponse response, Object handler) {
        afterCompletion(request, response, handler, null);
    }

    FormRequests formRequestsOf(NativeWebRequest request) {
        HttpServletRequest servlet = Objects.requireNonNull(request.getNativeRequest(HttpServletRequest.class));
        return new FormRequests(
                checks.gate(), checks.denials(), checks.logins(), new RequestModels(checks.bindings(), servlet));
    }

    @Nullable
    Object resolve(MethodParameter parameter, Binding binding) throws Exception {
        if (checks.early() instanceof HandlerCall call) {
            return call.plan().forHandler(parameter, call, binding).proceed();
        }
        // This handler mapping runs no interceptors. The advisor still checks annotations, but not request objects.
        return new BeforeValidation(binding, binding.forms().checkOf(parameter))
                .resolve(parameter, Handlers.isFormRequest(parameter));
    }

    /**
     * What a plan is for.
     *
     * @param resumed whether it delivers an asynchronous result, and so neither calls the handler nor needs its checks
     */
    private record Dispatch(Method method, Class<?> controller, boolean resumed) {}
}
