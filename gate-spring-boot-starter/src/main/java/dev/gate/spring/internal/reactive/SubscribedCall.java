package dev.gate.spring.internal.reactive;

import dev.gate.spring.internal.authorize.MethodChecks;
import dev.gate.spring.internal.authorize.ModelSource;
import dev.gate.spring.internal.authorize.Requirement;
import dev.gate.spring.internal.bindings.BoundModels;
import dev.gate.spring.internal.model.LoadedModels;
import dev.gate.spring.internal.model.ReactiveLookup;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.web.filter.reactive.ServerWebExchangeContextFilter;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.reactive.HandlerMapping;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;
import reactor.util.context.ContextView;

/** One subscription to the result of a guarded method, and the models of its checks. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record SubscribedCall(
        MethodChecks checks,
        Method method,
        Class<?> beanClass,
        @Nullable Object[] arguments,
        ContextView context,
        LoadedModels loaded)
        implements ModelSource {
    SubscribedCall(
            MethodChecks checks, Method method, Class<?> beanClass, @Nullable Object[] arguments, ContextView context) {
        // Advice may change the array, and the next subscriber needs it as it was.
        this(checks, method, beanClass, arguments.clone(), context, new LoadedModels(checks.loader()));
    }

    List<List<@Nullable Object>> idsOf(List<Requirement> requirements) {
        return requirements.stream()
                .map(each -> checks.idsOf(each, arguments, this))
                .toList();
    }

    /** Loads what comes from reactive repositories. It runs in the subscriber's context, and so in its transaction. */
    Mono<Void> fetchModels(List<Requirement> requirements, List<List<@Nullable Object>> ids) {
        Mono<Void> all = Mono.empty();
        for (int i = 0; i < requirements.size(); i++) {
            Class<?> model = requirements.get(i).model();
            if (model != null && !ids.get(i).isEmpty()) {
                all = all.then(ReactiveLookup.fetch(loaded, model, ids.get(i)));
            }
        }
        return all;
    }

    @Override
    public List<Object> load(Class<?> model, List<@Nullable Object> keys) {
        return new BoundModels(checks.bindings(), loaded, BoundModels.Path.NONE).load(model, keys);
    }

    @Override
    public List<@Nullable Object> idsIn(String variable, Class<?> model) {
        return Collections.<@Nullable Object>singletonList(variable(variable));
    }

    /** Null unless the method is the handler of the subscriber's request. Another path may mean another thing by the name. */
    @Nullable
    String variable(String name) {
        ServerWebExchange exchange =
                ServerWebExchangeContextFilter.getExchange(context).orElse(null);
        if (exchange == null
                || !(exchange.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE)
                        instanceof HandlerMethod handler)
                || !handler.getBeanType().isAssignableFrom(beanClass)
                || !AopUtils.getMostSpecificMethod(handler.getMethod(), beanClass)
                        .equals(method)) {
            return null;
        }
        return exchange.<Map<String, String>>getAttributeOrDefault(
                        HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE, Map.of())
                .get(name);
    }
}
