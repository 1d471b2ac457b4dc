package dev.gate.spring.internal.web.handler;

import dev.gate.spring.internal.authorize.Requirement;
import dev.gate.spring.internal.model.ModelLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.method.HandlerMethod;

/** Closes the ways in which a form, which Spring MVC binds from the request's parameters, could get around a check. */
final class BoundFormStep implements Step {

    @Override
    public boolean appliesTo(HandlerParameter parameter, HandlerPlan plan) {
        return parameter.isBound() && !parameter.declared().hasParameterAnnotation(RequestBody.class);
    }

    @Override
    public @Nullable Object resolve(Argument form) throws Exception {
        HandlerCall call = form.call();
        Class<?> type = form.parameter().type();
        List<String> ids = new ArrayList<>();
        call.models().rowsOf(type).forEach(row -> ids.add(row.id().toString()));
        boolean checkToCome =
                !call.formRequestsToCome().isEmpty() && form.parameter().isModel();
        for (Requirement requirement : call.plan().requirements()) {
            boolean related = isAbout(requirement, type, call.handler());
            checkToCome |= related && call.pending().contains(requirement);
            Requirement.Id id = requirement.id();
            if (id != null) {
                String inPath = call.models().variable(id.variable());
                requireFieldFromPath(form, type, id.variable(), inPath);
                if (related) {
                    ids.add(Objects.toString(id.isParameter() ? call.get(id.parameter()) : inPath, ""));
                }
            }
        }
        if (checkToCome) {
            requireNew(form);
            requireStartFrom(form, List.of());
        } else if (!ids.isEmpty()) {
            requireStartFrom(form, ids);
        }
        return form.proceed();
    }

    /** Whether the stored model that a check is about could be of this type. */
    private static boolean isAbout(Requirement requirement, Class<?> type, HandlerMethod handler) {
        Class<?> model = requirement.id() != null ? requirement.model() : null;
        if (requirement.model() == null && !requirement.parameters().isEmpty()) {
            model = Objects.requireNonNullElse(
                    requirement.each(),
                    handler.getMethodParameters()[requirement.parameters().get(0)].getParameterType());
        }
        return model != null && (model.isAssignableFrom(type) || type.isAssignableFrom(model));
    }

    /**
     * MVC starts a form named {@code post} from the row that a request parameter {@code post} names. That would let a
     * client have one row checked and another written.
     */
    private static void requireStartFrom(Argument form, List<String> ids) {
        String other = form.binding().request().getParameter(form.attributeName());
        if (StringUtils.hasText(other)
                && form.call().models().variable(form.attributeName()) == null
                && !form.isInModel()
                && !ids.contains(other)) {
            throw ModelLoader.notFound();
        }
    }

    /** MVC fills a form's field from the URI variable of its name, unless a request parameter says otherwise. */
    private static void requireFieldFromPath(Argument form, Class<?> type, String variable, @Nullable String id) {
        String[] sent = form.binding().request().getParameterValues(variable);
        if (sent != null
                && id != null
                && ReflectionUtils.findField(type, variable) != null
                && Stream.of(sent).anyMatch(other -> !other.isEmpty() && !other.equals(id))) {
            throw ModelLoader.notFound();
        }
    }

    /** With a session open, a check that is yet to run would load the very instance that the client has written to. */
    private static void requireNew(Argument form) {
        String name = form.attributeName();
        RequestModels models = form.call().models();
        if (form.isInModel()
                ? models.hasId(form.binding().model().getModel().get(name))
                : models.variable(name) != null) {
            throw new IllegalStateException(
                    form.call().handler().getShortLogMessage() + ": the client would write to the stored \"" + name
                            + "\" before it is checked.\nTake it as a @PathVariable, and bind the request to a class of its own.");
        }
    }
}
