package dev.gate.spring.internal.web.handler;

import dev.gate.spring.internal.authorize.transport.AuthorizedParameter;
import dev.gate.spring.internal.authorize.transport.AuthorizedParameter.Source;
import jakarta.servlet.http.Cookie;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.method.annotation.ModelFactory;
import org.springframework.web.servlet.View;

/** One parameter in one request, with the steps that it has yet to go through. */
record Argument(
        HandlerCall call, Binding binding, MethodParameter declared, HandlerParameter parameter, List<Step> steps) {

    /** Runs the next step, or Spring's own resolver after the last. */
    @Nullable
    Object proceed() throws Exception {
        return steps.isEmpty()
                ? binding.resolve(declared, binding.binders())
                : steps.get(0)
                        .resolve(new Argument(call, binding, declared, parameter, steps.subList(1, steps.size())));
    }

    AuthorizedParameter described() {
        return parameter.described();
    }

    /** Its name among the model attributes. */
    String attributeName() {
        return ModelFactory.getNameForParameter(declared);
    }

    boolean isInModel() {
        return binding.model().containsAttribute(attributeName());
    }

    /** The check of the request objects in its value. */
    Consumer<@Nullable Object> formRequestCheck() {
        return binding.forms()
                .checkOf(declared)
                .andThen(value -> call.formRequestsToCome().remove(declared));
    }

    /** The request's text that Spring MVC would have converted: a string, an array if it is repeated, or null. */
    @Nullable
    Object text() throws Exception {
        if (described().source() == Source.PATH) {
            return binding.forms().models().variables().get(described().webName());
        }
        // With no binder, Spring's resolver converts nothing.
        Object text = binding.resolve(declared, null);
        return text instanceof Cookie cookie ? cookie.getValue() : text;
    }

    /** Shows a model that Gate loaded for a URI variable to the view, as Spring does with one that it converted. */
    @Nullable
    Object expose(@Nullable Object value) {
        if (described().source() == Source.PATH) {
            NativeWebRequest request = binding.request();
            Map<Object, @Nullable Object> variables = new HashMap<>();
            if (request.getAttribute(View.PATH_VARIABLES, RequestAttributes.SCOPE_REQUEST) instanceof Map<?, ?> known) {
                variables.putAll(known);
            }
            variables.put(Objects.requireNonNull(described().webName()), value);
            request.setAttribute(View.PATH_VARIABLES, variables, RequestAttributes.SCOPE_REQUEST);
        }
        return value;
    }
}
