package dev.gate.spring.internal.web.handler;

import dev.gate.spring.internal.authorize.Requirement;
import dev.gate.spring.internal.authorize.transport.AuthorizedParameter;
import dev.gate.spring.internal.web.Handlers;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.core.MethodParameter;
import org.springframework.web.method.HandlerMethod;

/** The checks of one handler, and the steps that each parameter goes through. A request only walks those lists. */
final class HandlerPlan {

    /** The way of an argument that Spring MVC asks for. Spring's own resolvers come after the last step. */
    private static final List<Step> FOR_HANDLER = List.of(
            new CheckStep(), // Run each check whose arguments can be had.
            new CheckedModelStep(), // Hand over the model that a check loaded by id.
            new BoundFormStep(), // Keep a form off the rows that are not checked.
            new BindStep(), // Bind, and check ahead of validation.
            new FormRequestStep(), // Check the request objects in any other value.
            new ConversionStep(), // Leave a model that nothing checks to Spring.
            new LoadStep(false)); // Load the model that the request names.

    /** The way of an argument that a check needs before Spring MVC asks for it. */
    private static final List<Step> FOR_CHECK = List.of(new LoadStep(true), new ModelAttributeStep());

    private final List<MethodParameter> parameters;
    private final List<MethodParameter> formRequests;
    private final List<Requirement> requirements;
    private final ModelTypes types;
    private final Map<MethodParameter, Steps> steps = new ConcurrentHashMap<>();

    HandlerPlan(HandlerMethod handler, List<Requirement> requirements, ModelTypes types) {
        this.parameters = List.of(handler.getMethodParameters());
        this.formRequests = parameters.stream().filter(Handlers::isFormRequest).toList();
        this.requirements = requirements;
        this.types = types;
        parameters.forEach(parameter -> steps.put(parameter, plan(parameter)));
    }

    List<Requirement> requirements() {
        return requirements;
    }

    List<MethodParameter> formRequests() {
        return formRequests;
    }

    ModelTypes types() {
        return types;
    }

    /** A parameter at its first step. Only a request shows the methods around the handler, so theirs are planned then. */
    Argument forHandler(MethodParameter declared, HandlerCall call, Binding binding) {
        Steps planned = steps.computeIfAbsent(declared, this::plan);
        return new Argument(call, binding, declared, planned.parameter(), planned.forHandler());
    }

    /** A parameter of the handler that a check takes, at its first step. */
    Argument forCheck(int index, HandlerCall call, Binding binding) {
        Steps planned = steps.computeIfAbsent(parameters.get(index), this::plan);
        return new Argument(call, binding, parameters.get(index), planned.parameter(), planned.forCheck());
    }

    private Steps plan(MethodParameter declared) {
        AuthorizedParameter described = types.checks()
                .parametersOf(Objects.requireNonNull(declared.getMethod()), declared.getContainingClass())
                .get(declared.getParameterIndex());
        boolean own = parameters.contains(declared);
        boolean checked =
                own && requirements.stream().anyMatch(any -> any.inputs().contains(described.index()));
        Class<?> type = declared.nestedIfOptional().getNestedParameterType();
        HandlerParameter parameter =
                new HandlerParameter(this, declared, described, type, types.isModel(type), own, checked);
        return new Steps(
                parameter,
                FOR_HANDLER.stream().filter(step -> step.appliesTo(parameter)).toList(),
                FOR_CHECK.stream()
                        .filter(step -> checked && step.appliesTo(parameter))
                        .toList());
    }

    private record Steps(HandlerParameter parameter, List<Step> forHandler, List<Step> forCheck) {}
}
