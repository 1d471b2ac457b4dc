package dev.gate.spring.internal.web.handler;

import dev.gate.spring.internal.authorize.transport.AuthorizedParameter;
import dev.gate.spring.internal.identity.Scoping;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.method.annotation.ModelFactory;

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

    /** A model that a check takes is loaded past its repository's scope, so that the check gives the answer. */
    <T> T loading(Supplier<T> model) {
        return parameter.checked() ? Scoping.readingAll(model) : model.get();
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
}
