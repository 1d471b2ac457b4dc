package dev.gate.spring.internal.reactive.web;

import dev.gate.spring.internal.denials.answer.Refusal;
import dev.gate.spring.internal.unsupported.ExceptionHandlerTables;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.http.MediaType;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.ExceptionHandlerMappingInfo;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;

/** Takes denials past the application's catch-all {@code @ExceptionHandler}, which would turn them into 500. */
public record CatchAllBypass(ListableBeanFactory beans) implements SmartInitializingSingleton {
    @Override
    public void afterSingletonsInstantiated() {
        for (RequestMappingHandlerAdapter adapter :
                beans.getBeansOfType(RequestMappingHandlerAdapter.class).values()) {
            ExceptionHandlerTables tables = ExceptionHandlerTables.of(adapter);
            tables.ofAdvice().replaceAll((advice, all) -> new NamedOnly(Objects.requireNonNull(advice.getBeanType())));
            new ReactiveHandlers(beans)
                    .get().stream()
                            .map(HandlerMethod::getBeanType)
                            .distinct()
                            .forEach(controller -> tables.ofControllers().put(controller, new NamedOnly(controller)));
        }
    }

    /** For a denial, it finds only a handler that names it, or that names the exception around it. */
    private static final class NamedOnly extends ExceptionHandlerMethodResolver {
        NamedOnly(Class<?> owner) {
            super(owner);
        }

        @Override
        public @Nullable ExceptionHandlerMappingInfo resolveExceptionMapping(Throwable thrown, MediaType type) {
            if (DenialFilter.refusalIn(thrown) == null) {
                return super.resolveExceptionMapping(thrown, type);
            }
            Refusal refusal = Refusal.in(thrown);
            if (refusal == null) {
                // A handler cannot be given one of several.
                return null;
            }
            for (Throwable exception : List.of(Refusal.withoutCarriers(thrown), refusal.found())) {
                ExceptionHandlerMappingInfo handler = super.resolveExceptionMapping(exception, type);
                if (handler != null && Refusal.isNamedBy(handler, exception)) {
                    return handler;
                }
            }
            return null;
        }
    }
}
