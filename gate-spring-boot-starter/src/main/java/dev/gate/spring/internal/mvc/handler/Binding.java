package dev.gate.spring.internal.mvc.handler;

import dev.gate.spring.internal.method.GuardedParameter;
import dev.gate.spring.internal.model.ModelLoader;
import jakarta.servlet.http.Cookie;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.MethodParameter;
import org.springframework.core.ParameterNameDiscoverer;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.HandlerMapping;

/** What MVC hands an argument resolver, with the resolvers that would have had the parameter. */
record Binding(
        HandlerMethodArgumentResolver stock,
        ModelAndViewContainer model,
        NativeWebRequest request,
        WebDataBinderFactory binders) {

    private static final ParameterNameDiscoverer NAMES = new DefaultParameterNameDiscoverer();

    @Nullable
    Object resolve(MethodParameter parameter) throws Exception {
        parameter.initParameterNameDiscovery(NAMES);
        return stock.resolveArgument(parameter, model, request, binders);
    }

    /** The request's text for a parameter that MVC would have converted. */
    @Nullable
    String text(MethodParameter parameter, GuardedParameter described) throws Exception {
        if (described.source() == GuardedParameter.Source.PATH) {
            return request.getAttribute(
                                    HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE, RequestAttributes.SCOPE_REQUEST)
                            instanceof Map<?, ?> variables
                    ? (String) variables.get(described.webName())
                    : null;
        }
        parameter.initParameterNameDiscovery(NAMES);
        // With no binder, the stock resolver converts nothing.
        Object text = stock.resolveArgument(parameter, model, request, null);
        if (text instanceof String[]) {
            throw ModelLoader.notFound();
        }
        return text instanceof Cookie cookie ? cookie.getValue() : Objects.toString(text, null);
    }

    /** Resolves a parameter, and runs the check once it is bound, ahead of validation and of any binding error. */
    @Nullable
    Object resolve(MethodParameter parameter, Consumer<@Nullable Object> check) throws Exception {
        BeforeValidation once = new BeforeValidation(check, binders);
        Object value;
        try {
            value = stock.resolveArgument(parameter, model, request, once);
        } catch (MethodArgumentNotValidException invalid) {
            Object target = invalid.getTarget() != null ? invalid.getTarget() : once.target();
            if (target != null) {
                once.check(target);
            }
            throw invalid;
        }
        BindingResult errors = once.errors();
        // The object could not even be made. There is nothing to check, so the handler must not run.
        if (value == null && errors != null && errors.hasErrors()) {
            throw new MethodArgumentNotValidException(parameter, errors);
        }
        once.check(value);
        return value;
    }
}
