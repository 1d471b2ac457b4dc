package dev.gate.spring.internal.web.handler;

import dev.gate.spring.internal.authorize.transport.AuthorizedParameter;
import dev.gate.spring.internal.model.ModelLoader;
import jakarta.servlet.http.Cookie;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.ConversionNotSupportedException;
import org.springframework.beans.TypeMismatchException;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.MethodParameter;
import org.springframework.core.ParameterNameDiscoverer;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.MissingRequestValueException;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.View;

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

    /** The model as Spring converts it, or null if Spring has no way to. A missing one is Gate's 404. */
    @Nullable
    Object converted(MethodParameter parameter) throws Exception {
        try {
            return resolve(parameter);
        } catch (ConversionNotSupportedException unsupported) {
            return null;
        } catch (MissingRequestValueException missing) {
            throw missing.isMissingAfterConversion() ? ModelLoader.notFound() : missing;
        } catch (TypeMismatchException failed) {
            ModelLoader.throwUnlessNoId(failed);
            throw ModelLoader.notFound();
        }
    }

    /** Shows a model that Gate loaded for a URI variable to the view, as Spring does with one that it converted. */
    @Nullable
    Object expose(AuthorizedParameter described, @Nullable Object value) {
        if (described.source() == AuthorizedParameter.Source.PATH) {
            Map<Object, @Nullable Object> variables = new HashMap<>();
            if (request.getAttribute(View.PATH_VARIABLES, RequestAttributes.SCOPE_REQUEST) instanceof Map<?, ?> known) {
                variables.putAll(known);
            }
            variables.put(Objects.requireNonNull(described.webName()), value);
            request.setAttribute(View.PATH_VARIABLES, variables, RequestAttributes.SCOPE_REQUEST);
        }
        return value;
    }

    /** The request's text for a parameter that MVC would have converted. A repeated one names no single model. */
    @Nullable
    String text(MethodParameter parameter, AuthorizedParameter described) throws Exception {
        Object text = unconverted(parameter, described);
        if (text instanceof String[]) {
            throw ModelLoader.notFound();
        }
        return Objects.toString(text, null);
    }

    /** The texts for the elements of a collection or an array. */
    List<String> texts(MethodParameter parameter, AuthorizedParameter described) throws Exception {
        Object text = unconverted(parameter, described);
        return text instanceof String[] repeated ? List.of(repeated) : PathKeys.split(Objects.toString(text, ""));
    }

    private @Nullable Object unconverted(MethodParameter parameter, AuthorizedParameter described) throws Exception {
        if (described.source() == AuthorizedParameter.Source.PATH) {
            return request.getAttribute(
                                    HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE, RequestAttributes.SCOPE_REQUEST)
                            instanceof Map<?, ?> variables
                    ? variables.get(described.webName())
                    : null;
        }
        parameter.initParameterNameDiscovery(NAMES);
        // With no binder, the stock resolver converts nothing.
        Object text = stock.resolveArgument(parameter, model, request, null);
        return text instanceof Cookie cookie ? cookie.getValue() : text;
    }

    /**
     * Resolves a parameter, and runs the check once it is bound, ahead of validation and of any binding error.
     *
     * @param needed whether the handler must not run without an object to check
     */
    @Nullable
    Object resolve(MethodParameter parameter, boolean needed, Consumer<@Nullable Object> check) throws Exception {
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
        if (needed && value == null && errors != null && errors.hasErrors()) {
            throw new MethodArgumentNotValidException(parameter, errors);
        }
        once.check(value);
        return value;
    }
}
