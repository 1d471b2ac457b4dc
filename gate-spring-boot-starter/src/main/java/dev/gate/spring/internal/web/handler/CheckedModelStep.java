package dev.gate.spring.internal.web.handler;

import dev.gate.spring.internal.authorize.Requirement;
import dev.gate.spring.internal.authorize.transport.AuthorizedParameter.Source;
import dev.gate.spring.internal.authorize.transport.WebMethods;
import dev.gate.spring.internal.identity.Scoping;
import dev.gate.spring.internal.model.ModelLoader;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;

/** Gives the model that a check loaded by id to a parameter of its type that shows no sign of being meant as a form. */
final class CheckedModelStep implements Step {

    @Override
    public boolean appliesTo(HandlerParameter parameter, HandlerPlan plan) {
        MethodParameter declared = parameter.declared();
        return parameter.own()
                && !WebMethods.isFollowedByErrors(declared)
                && loading(declared.getParameterType(), plan)
                                .map(Requirement::id)
                                .distinct()
                                .count()
                        == 1
                && (parameter.described().source() == Source.ATTRIBUTE
                        || (parameter.isBound() && !declared.hasParameterAnnotations()));
    }

    @Override
    public @Nullable Object resolve(Argument argument) throws Exception {
        if (argument.isInModel()) {
            return argument.proceed();
        }
        HandlerCall call = argument.call();
        Class<?> type = argument.declared().getParameterType();
        Requirement requirement = loading(type, call.plan()).findFirst().orElseThrow();
        Requirement.Id id = Objects.requireNonNull(requirement.id());
        if (id.isParameter() && !call.has(id.parameter())) {
            call.resolveForCheck(id.parameter(), requirement, argument.binding());
        }
        RequestModels models = call.models();
        List<@Nullable Object> ids = id.isParameter()
                ? Collections.singletonList(models.bindings().key(type, id.key(), call.get(id.parameter())))
                : models.idsIn(id.variable(), type);
        if (ids.size() != 1) {
            throw ModelLoader.notFound();
        }
        Object model = Scoping.readingAll(() -> models.load(type, ids)).get(0);
        argument.binding().model().addAttribute(argument.attributeName(), model);
        return model;
    }

    private static Stream<Requirement> loading(Class<?> type, HandlerPlan plan) {
        return plan.requirements().stream().filter(any -> any.id() != null && any.model() == type);
    }
}
