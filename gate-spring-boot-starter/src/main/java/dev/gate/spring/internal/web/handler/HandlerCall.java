package dev.gate.spring.internal.web.handler;

import dev.gate.Logins;
import dev.gate.spring.internal.authorize.transport.AuthorizedParameter.Source;
import dev.gate.spring.internal.authorize.EarlyChecks;
import dev.gate.spring.internal.authorize.MethodChecks;
import dev.gate.spring.internal.authorize.Requirement;
import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.web.FormRequest;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.TypeMismatchException;
import org.springframework.core.MethodParameter;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.MissingRequestValueException;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.ModelFactory;

/**
 * One dispatch to a handler. Each check runs as soon as the arguments that it needs can be had, and the handler then gets
 * those very arguments. The advisor skips the checks that have passed, so none runs twice.
 */
final class HandlerCall implements EarlyChecks {

    private final HandlerMethod handler;
    private final List<Requirement> requirements;
    private final HandlerParameters parameters;
    private final MethodChecks checks;
    private final Logins logins;
    private final RequestModels models;
    private final @Nullable EarlyChecks outer;
    private final @Nullable Object[] arguments;
    private final boolean[] known;
    private final Map<Requirement, Optional<Object>> passedFor = new HashMap<>();
    private final List<MethodParameter> formsToCome;
    private final boolean hasChecks;
    private boolean claimed;

    HandlerCall(
            HandlerMethod handler,
            List<Requirement> requirements,
            HandlerParameters parameters,
            MethodChecks checks,
            Logins logins,
            RequestModels models) {
        this.handler = handler;
        this.requirements = requirements;
        this.parameters = parameters;
        this.checks = checks;
        this.logins = logins;
        this.models = models;
        this.outer = checks.early();
        this.arguments = new Object[handler.getMethodParameters().length];
        this.known = new boolean[arguments.length];
        this.formsToCome = Stream.of(handler.getMethodParameters())
                .filter(parameter -> FormRequest.class.isAssignableFrom(parameter.getParameterType()))
                .collect(Collectors.toCollection(ArrayList::new));
        this.hasChecks = !requirements.isEmpty() || !formsToCome.isEmpty();
    }

    /** The call that forwarded to this one, or included it. */
    @Nullable
    EarlyChecks outer() {
        return outer;
    }

    /** Resolves a parameter of the handler, or of a model attribute method that runs ahead of it. */
    @Nullable
    Object resolve(MethodParameter parameter, Binding binding, FormRequests forms) throws Exception {
        int index = parameter.getParameterIndex();
        boolean own = index < arguments.length && handler.getMethodParameters()[index].equals(parameter);
        for (Requirement requirement : requirements) {
            if (!passedFor.containsKey(requirement) && gather(requirement, parameter, own, binding)) {
                enforce(requirement);
            }
        }
        Consumer<@Nullable Object> formCheck = forms.checkOf(parameter).andThen(value -> formsToCome.remove(parameter));
        if (own && known[index]) {
            formCheck.accept(arguments[index]);
            return arguments[index];
        }
        Object model = own ? checkedModelFor(index, binding) : null;
        if (model != null) {
            return model;
        }
        boolean bound = parameters.describe(parameter).source() == Source.CLIENT;
        if (bound && !parameter.hasParameterAnnotation(RequestBody.class)) {
            keepToCheckedRows(new BoundForm(parameter, binding, models));
        }
        boolean entity = bound
                && !models.rowsOf(parameter.nestedIfOptional().getNestedParameterType())
                        .isEmpty();
        boolean awaited = own
                && requirements.stream()
                        .anyMatch(requirement -> requirement.inputs().contains(index));
        boolean needed = awaited || entity || FormRequest.class.isAssignableFrom(parameter.getParameterType());
        if (!needed && !bound) {
            Object value = hasChecks || models.hasLoaded()
                    ? parameters.resolve(parameter, binding, models, false)
                    : parameters.resolveUnchecked(parameter, binding, models);
            formCheck.accept(value);
            return value;
        }
        return binding.resolve(parameter, needed, value -> {
            if (awaited) {
                remember(index, value);
                requirements.stream()
                        .filter(requirement -> !passedFor.containsKey(requirement))
                        .filter(requirement -> requirement.inputs().stream().allMatch(input -> known[input]))
                        .forEach(this::enforce);
            }
            formCheck.accept(value);
            if (needed) {
                models.loaded().refuseAnotherRow(value);
            }
        });
    }

    /** Resolves what a check needs, short of anything that has to be bound. Tells whether that was all. */
    private boolean gather(Requirement requirement, MethodParameter next, boolean nextIsOwn, Binding binding)
            throws Exception {
        boolean complete = true;
        for (int input : requirement.inputs()) {
            complete &= known[input] || canHave(input, next, nextIsOwn, binding);
        }
        // A check that takes a body has its other arguments resolved just ahead of that body.
        if (!complete && !(nextIsOwn && requirement.inputs().contains(next.getParameterIndex()))) {
            return false;
        }
        for (int input : requirement.inputs()) {
            if (!known[input] && canHave(input, next, nextIsOwn, binding)) {
                Requirement.Id id = requirement.id();
                remember(
                        input,
                        id != null && id.parameter() == input
                                ? resolveId(input, binding)
                                : resolveEarly(input, binding));
            }
        }
        return complete;
    }

    private boolean canHave(int input, MethodParameter next, boolean nextIsOwn, Binding binding) {
        MethodParameter parameter = handler.getMethodParameters()[input];
        return switch (parameters.describe(parameter).source()) {
            case CLIENT -> false;
            // A model attribute method may yet supply it, but none may bind it before the check.
            case ATTRIBUTE -> {
                String name = ModelFactory.getNameForParameter(parameter);
                yield nextIsOwn
                        || binding.model().containsAttribute(name)
                        || (parameters.describe(next).source() == Source.CLIENT
                                && next.getParameterType() == parameter.getParameterType());
            }
            case PRINCIPAL, PATH, TEXT, CALLER -> true;
        };
    }

    private @Nullable Object resolveEarly(int input, Binding binding) throws Exception {
        MethodParameter parameter = handler.getMethodParameters()[input];
        return requirements.stream()
                        .anyMatch(any -> any.each() != null && any.parameters().get(0) == input)
                ? parameters.resolveEach(parameter, binding, models)
                : parameters.resolve(parameter, binding, models, true);
    }

    private @Nullable Object resolveId(int input, Binding binding) throws Exception {
        try {
            return resolveEarly(input, binding);
        } catch (TypeMismatchException | MissingRequestValueException noId) {
            throw ModelLoader.notFound();
        }
    }

    /** The model that a check loaded by id, for a parameter that takes that model and is no form. */
    private @Nullable Object checkedModelFor(int index, Binding binding) throws Exception {
        MethodParameter parameter = handler.getMethodParameters()[index];
        List<Requirement> loading = requirements.stream()
                .filter(requirement -> requirement.id() != null && requirement.model() == parameter.getParameterType())
                .toList();
        if (loading.stream().map(Requirement::id).distinct().count() != 1
                || !parameters.wantsStoredModel(parameter)
                || binding.model().containsAttribute(ModelFactory.getNameForParameter(parameter))) {
            return null;
        }
        Requirement.Id id = Objects.requireNonNull(loading.get(0).id());
        if (id.isParameter() && !known[id.parameter()]) {
            remember(id.parameter(), resolveId(id.parameter(), binding));
        }
        List<@Nullable Object> ids = id.isParameter()
                ? Collections.singletonList(arguments[id.parameter()])
                : idsIn(id.variable(), parameter.getParameterType());
        Object model = load(parameter.getParameterType(), ids.size() == 1 ? ids.get(0) : null);
        binding.model().addAttribute(ModelFactory.getNameForParameter(parameter), model);
        return model;
    }

    private void keepToCheckedRows(BoundForm form) {
        List<String> ids = new ArrayList<>();
        models.rowsOf(form.type()).forEach(row -> ids.add(row.id().toString()));
        boolean early = !formsToCome.isEmpty() && parameters.isModel(form.type());
        for (Requirement requirement : requirements) {
            boolean related = isAbout(requirement, form.type());
            early |= related && !passedFor.containsKey(requirement);
            Requirement.Id id = requirement.id();
            if (id != null) {
                form.requireFieldFromPath(id.variable());
                if (related) {
                    ids.add(Objects.toString(
                            id.isParameter() ? arguments[id.parameter()] : models.variable(id.variable()), ""));
                }
            }
        }
        if (early) {
            form.requireNew(handler.getShortLogMessage());
        } else if (!ids.isEmpty()) {
            form.requireStartFrom(ids);
        }
    }

    /** Whether the stored model that a check is about could be of this type. */
    private boolean isAbout(Requirement requirement, Class<?> type) {
        Class<?> model = requirement.id() != null ? requirement.model() : null;
        if (requirement.model() == null && !requirement.parameters().isEmpty()) {
            model = Objects.requireNonNullElse(
                    requirement.each(),
                    handler.getMethodParameters()[requirement.parameters().get(0)].getParameterType());
        }
        return model != null && (model.isAssignableFrom(type) || type.isAssignableFrom(model));
    }

    private void remember(int index, @Nullable Object value) {
        arguments[index] = value;
        known[index] = true;
    }

    private void enforce(Requirement requirement) {
        checks.enforce(requirement, arguments, this);
        passedFor.put(requirement, Optional.ofNullable(logins.login(requirement.guard())));
    }

    @Override
    public boolean claim(Method method, Class<?> beanClass) {
        boolean mine = !claimed
                && ClassUtils.getUserClass(beanClass) == handler.getBeanType()
                && AopUtils.getMostSpecificMethod(method, beanClass)
                        .equals(AopUtils.getMostSpecificMethod(handler.getMethod(), beanClass));
        claimed |= mine;
        return mine;
    }

    @Override
    public boolean passed(Requirement requirement, @Nullable Object[] actual) {
        Optional<Object> login = passedFor.get(requirement);
        return login != null
                && login.orElse(null) == logins.login(requirement.guard())
                && requirement.inputs().stream().allMatch(input -> isSame(arguments[input], actual[input]));
    }

    // A primitive is boxed anew on its way through the proxy.
    private static boolean isSame(@Nullable Object checked, @Nullable Object actual) {
        return checked == actual
                || (checked != null && ClassUtils.isPrimitiveWrapper(checked.getClass()) && checked.equals(actual));
    }

    @Override
    public Object load(Class<?> model, @Nullable Object id) {
        return models.load(model, id);
    }

    @Override
    public List<@Nullable Object> idsIn(String variable, Class<?> model) {
        return models.idsIn(variable, model);
    }
}
