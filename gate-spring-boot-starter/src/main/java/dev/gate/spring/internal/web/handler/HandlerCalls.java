package dev.gate.spring.internal.web.handler;

import dev.gate.Logins;
import dev.gate.spring.internal.authorize.MethodChecks;
import dev.gate.spring.internal.authorize.Requirement;
import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.internal.policies.RestrictedTypes;
import dev.gate.spring.web.FormRequest;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.context.request.async.WebAsyncUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.AsyncHandlerInterceptor;

/** Opens a {@link HandlerCall} for each dispatch to a handler, and closes it afterwards. */
public final class HandlerCalls implements AsyncHandlerInterceptor {

    private final MethodChecks checks;
    private final ModelLoader loader;
    private final Supplier<Logins> logins;
    private final HandlerParameters parameters;

    public HandlerCalls(MethodChecks checks, ModelLoader loader, RestrictedTypes restricted, Supplier<Logins> logins) {
        this.checks = checks;
        this.loader = loader;
        this.logins = SingletonSupplier.of(logins);
        this.parameters = new HandlerParameters(checks, loader, restricted);
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (handler instanceof HandlerMethod method) {
            // The dispatch that delivers an asynchronous result does not call the handler again.
            List<Requirement> requirements =
                    WebAsyncUtils.getAsyncManager(request).hasConcurrentResult()
                            ? List.of()
                            : checks.of(method.getMethod(), method.getBeanType());
            checks.setEarly(new HandlerCall(
                    method, requirements, parameters, checks, logins.get(), new RequestModels(loader, request)));
        }
        return true;
    }

    @Override
    public void afterCompletion(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable Exception failure) {
        if (handler instanceof HandlerMethod && checks.early() instanceof HandlerCall call) {
            checks.setEarly(call.outer());
        }
    }

    @Override
    public void afterConcurrentHandlingStarted(
            HttpServletRequest request, HttpServletResponse response, Object handler) {
        afterCompletion(request, response, handler, null);
    }

    @Nullable
    Object resolve(MethodParameter parameter, Binding binding) throws Exception {
        RequestModels models = new RequestModels(
                loader, Objects.requireNonNull(binding.request().getNativeRequest(HttpServletRequest.class)));
        FormRequests forms = new FormRequests(checks.gate(), checks.denials(), logins.get(), loader, models);
        if (checks.early() instanceof HandlerCall call) {
            return call.resolve(parameter, binding, forms);
        }
        // A handler mapping that runs no interceptors. The advisor still checks annotations, but nothing else checks
        // these.
        return binding.resolve(
                parameter, FormRequest.class.isAssignableFrom(parameter.getParameterType()), forms.checkOf(parameter));
    }
}
