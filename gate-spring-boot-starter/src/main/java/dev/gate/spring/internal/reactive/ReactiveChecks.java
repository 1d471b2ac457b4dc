package dev.gate.spring.internal.reactive;

import dev.gate.spring.Authorize;
import dev.gate.spring.internal.authorize.AuthorizedClass;
import dev.gate.spring.internal.authorize.AuthorizedClasses;
import dev.gate.spring.internal.authorize.DeferredChecks;
import dev.gate.spring.internal.authorize.MethodChecks;
import dev.gate.spring.internal.authorize.Requirement;
import dev.gate.spring.internal.startup.WiringException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.ProxyMethodInvocation;
import org.springframework.aop.interceptor.ExposeInvocationInterceptor;
import org.springframework.util.ReflectionUtils;
import reactor.core.publisher.Mono;
import reactor.util.context.ContextView;

/** Enforces {@link Authorize} at each subscription. The method is not called until its checks have passed. */
public record ReactiveChecks(AuthorizedClasses classes, MethodChecks checks, SubscriberCalls calls)
        implements DeferredChecks {
    @Override
    public Object defer(ProxyMethodInvocation call, Class<?> beanClass) {
        AuthorizedClass owner = classes.of(beanClass);
        Method method = owner.specific(call.getMethod());
        ResultKind kind = ResultKind.of(method);
        if (kind == null) {
            throw new WiringException(ReactiveMethodVerifier.notReactive(owner, method));
        }
        List<Requirement> requirements = checks.of(call.getMethod(), beanClass);
        return kind.from(method, SubscriberCalls.atSubscription(context -> {
            SubscribedCall subscribed = new SubscribedCall(checks, method, beanClass, call.getArguments(), context);
            return check(subscribed, requirements, context)
                    .flatMap(arguments -> Mono.fromCallable(() -> Optional.ofNullable(proceed(call, arguments))));
        }));
    }

    /** Gives the arguments to go on with. */
    private Mono<@Nullable Object[]> check(SubscribedCall call, List<Requirement> requirements, ContextView context) {
        List<List<@Nullable Object>> ids = call.idsOf(requirements);
        Loading loading = new Loading(requirements, ids);
        if (context.hasKey(loading)) {
            return Mono.just(call.arguments());
        }
        return call.fetchModels(requirements, ids)
                .contextWrite(inner -> inner.put(loading, call))
                .then(calls.call(() -> {
                    checks.enforceAll(requirements, call.arguments(), call);
                    return new SentObjects(call, requirements, calls).verify();
                }));
    }

    @SuppressWarnings("NullAway") // On JDK 17 it cannot read from a class file that varargs may hold nulls.
    private static @Nullable Object proceed(ProxyMethodInvocation call, @Nullable Object[] arguments) throws Exception {
        try {
            // A copy, since an invocation passes each advice only once. An aspect looks for it on the thread.
            return ExposeInvocationInterceptor.INSTANCE.invoke(call.invocableClone(arguments));
        } catch (Throwable failure) {
            ReflectionUtils.rethrowException(failure);
            return null;
        }
    }

    /** Marks Gate's own call of a guarded {@code findById}, made to load the very models that it is about to judge. */
    private record Loading(List<Requirement> requirements, List<List<@Nullable Object>> ids) {
        @Override
        @SuppressWarnings("ReferenceEquality") // Equal requirements may be another method's.
        public boolean equals(@Nullable Object other) {
            return other instanceof Loading that && requirements == that.requirements && ids.equals(that.ids);
        }

        @Override
        public int hashCode() {
            return ids.hashCode();
        }
    }
}
