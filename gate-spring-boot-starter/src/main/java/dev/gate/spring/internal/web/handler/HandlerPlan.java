package dev.gate.spring.internal.web.handler;

import dev.gate.spring.internal.authorize.MethodChecks;
import dev.gate.spring.internal.authorize.Requirement;
import dev.gate.spring.internal.authorize.transport.AuthorizedParameter;
import dev.gate.spring.internal.policies.RestrictedTypes;
import dev.gate.spring.internal.web.Handlers;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.springframework.core.MethodParameter;

/** The checks of one handler, and the steps that each parameter goes through. A request only walks those lists. */
record HandlerPlan(
        MethodChecks checks,
        RestrictedTypes restricted,
        List<Requirement> requirements,
        List<MethodParameter> parameters,
        List<MethodParameter> formRequests,
        Map<MethodParameter, Steps> steps) {

    /** The way of an argument that Spring MVC asks for. Spring's own resolvers come after the last step. */
    private static final List<Step> FOR_HANDLER = List.of(
            new CheckStep(), // Run each check whose arguments can be had.
            new CheckedModelStep(), // Hand over the model that a check loaded by id.
            new BoundFormStep(), // Keep a form off the rows that are not checked.
            new PathFormStep(), // Start a form from the row that a binding finds.
            new BindStep(), // Bind, and check ahead of validation.
            new FormRequestStep(), // Check the request objects in any other value.
            new ConversionStep(), // Leave a model that nothing checks to Spring.
            new LoadStep(false), // Load the model that the request names.
            new BoundModelStep()); // Load any other that has a binding.

    /** The way of an argument that a check needs before Spring MVC asks for it. */
    private static final List<Step> FOR_CHECK =
            List.of(new LoadStep(true), new BoundModelStep(), new ModelAttributeStep());

    HandlerPlan(
            MethodChecks checks, RestrictedTypes restricted, List<Requirement> requirements, MethodParameter[] all) {
        this(
                checks,
                restricted,
                requirements,
                List.of(all),
                Stream.of(all).filter(Handlers::isFormRequest).toList(),
                new ConcurrentHashMap<>());
        parameters.forEach(parameter -> steps.put(parameter, plan(parameter)));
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

    boolean hasRules(Class<?> type) {
        return checks.rules().isModel(type);
    }

    private Steps plan(MethodParameter declared) {
        AuthorizedParameter described = checks.parametersOf(
                        Objects.requireNonNull(declared.getMethod()), declared.getContainingClass())
                .get(declared.getParameterIndex());
        boolean own = parameters.contains(declared);
        boolean checked =
                own && requirements.stream().anyMatch(any -> any.inputs().contains(described.index()));
        Class<?> type = declared.nestedIfOptional().getNestedParameterType();
        boolean isModel = checks.loader().isStored(type)
                || (hasRules(type) && checks.loader().canLoad(type));
        HandlerParameter parameter = new HandlerParameter(declared, described, type, isModel, own, checked);
        return new Steps(
                parameter,
                FOR_HANDLER.stream()
                        .filter(step -> step.appliesTo(parameter, this))
                        .toList(),
                FOR_CHECK.stream()
                        .filter(step -> checked && step.appliesTo(parameter, this))
                        .toList());
    }

    record Steps(HandlerParameter parameter, List<Step> forHandler, List<Step> forCheck) {}
}
