package dev.gate.spring.internal.web.handler;

import dev.gate.spring.internal.model.ModelLoader;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.core.MethodParameter;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;
import org.springframework.web.method.annotation.ModelFactory;

/** A parameter that MVC is about to bind from the request's parameters, and the ways that could get around a check. */
record BoundForm(MethodParameter parameter, Binding binding, RequestModels models) {

    Class<?> type() {
        return parameter.nestedIfOptional().getNestedParameterType();
    }

    /**
     * MVC starts a form named {@code post} from the row that a request parameter {@code post} names. That would let a
     * client have one row checked and another written.
     */
    void requireStartFrom(Collection<String> ids) {
        String name = ModelFactory.getNameForParameter(parameter);
        String other = binding.request().getParameter(name);
        if (StringUtils.hasText(other)
                && models.variable(name) == null
                && !binding.model().containsAttribute(name)
                && !ids.contains(other)) {
            throw ModelLoader.notFound();
        }
    }

    /** MVC fills a form's field from the URI variable of its name, unless a request parameter says otherwise. */
    void requireFieldFromPath(String variable) {
        String[] sent = binding.request().getParameterValues(variable);
        String id = models.variable(variable);
        if (sent != null
                && id != null
                && ReflectionUtils.findField(type(), variable) != null
                && Stream.of(sent).anyMatch(other -> !other.isEmpty() && !other.equals(id))) {
            throw ModelLoader.notFound();
        }
    }

    /** With a session open, a check that is yet to run would load the very instance that the client has written to. */
    void requireNew(String place) {
        String name = ModelFactory.getNameForParameter(parameter);
        if (binding.model().containsAttribute(name)
                ? models.hasId(binding.model().getModel().get(name))
                : models.variable(name) != null) {
            throw new IllegalStateException(
                    place + ": the client would write to the stored \"" + name
                            + "\" before it is checked.\nTake it as a @PathVariable, and bind the request to a class of its own.");
        }
        requireStartFrom(List.of());
    }
}
