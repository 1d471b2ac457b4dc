package dev.gate.spring.internal.web.handler;

import dev.gate.spring.internal.authorize.transport.AuthorizedParameter;
import dev.gate.spring.internal.authorize.transport.AuthorizedParameter.Source;
import dev.gate.spring.internal.authorize.MethodChecks;
import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.internal.policies.RestrictedTypes;
import dev.gate.spring.internal.web.Handlers;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodClassKey;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.validation.Errors;
import org.springframework.web.bind.MissingRequestValueException;
import org.springframework.web.method.annotation.ModelFactory;

/** Resolves controller parameters, and loads those that are models itself, so that a missing one is 404. */
final class HandlerParameters {

    private final MethodChecks checks;
    private final ModelLoader loader;
    private final RestrictedTypes restricted;
    private final Map<MethodClassKey, List<AuthorizedParameter>> described = new ConcurrentHashMap<>();
    private final Map<Class<?>, Boolean> models = new ConcurrentHashMap<>();

    HandlerParameters(MethodChecks checks, ModelLoader loader, RestrictedTypes restricted) {
        this.checks = checks;
        this.loader = loader;
        this.restricted = restricted;
    }

    AuthorizedParameter describe(MethodParameter parameter) {
        Method method = Objects.requireNonNull(parameter.getMethod());
        Class<?> controller = parameter.getContainingClass();
        return described
                .computeIfAbsent(new MethodClassKey(method, controller), key -> checks.parametersOf(method, controller))
                .get(parameter.getParameterIndex());
    }

    /** A parameter that no check needs is loaded here only if it is required, and is stored or known to rules. */
    @Nullable
    Object resolve(MethodParameter parameter, Binding binding, RequestModels loaded, boolean checked) throws Exception {
        AuthorizedParameter kind = describe(parameter);
        if (kind.isNamedByRequest()
                && (checked
                        ? loader.canLoad(kind.type()) || isKnownToRules(kind.type())
                        : isModel(kind.type()) && Handlers.isRequired(parameter))) {
            String id;
            try {
                id = binding.text(parameter, kind);
            } catch (MissingRequestValueException absent) {
                throw checked ? ModelLoader.notFound() : absent;
            }
            return binding.expose(
                    kind, id == null && !Handlers.isRequired(parameter) ? null : loaded.load(kind.type(), id));
        }
        if (checked && kind.source() == Source.ATTRIBUTE) {
            // Left to itself MVC would make the object out of the request, even with binding off.
            String name = ModelFactory.getNameForParameter(parameter);
            if (!binding.model().containsAttribute(name)) {
                String variable = loaded.variable(name);
                binding.model()
                        .addAttribute(
                                name,
                                loaded.load(
                                        kind.type(),
                                        variable != null
                                                ? variable
                                                : binding.request().getParameter(name)));
            }
            Object model = binding.model().getModel().get(name);
            if (model == null) {
                throw ModelLoader.notFound();
            }
            return model;
        }
        return binding.resolve(parameter);
    }

    /**
     * Resolves a parameter in a request that has no check. A stored type without rules is left to Spring, with its
     * editors and its formats, and only a missing row is answered as Gate answers one.
     */
    @Nullable
    Object resolveUnchecked(MethodParameter parameter, Binding binding, RequestModels loaded) throws Exception {
        AuthorizedParameter kind = describe(parameter);
        if (kind.isNamedByRequest()
                && isModel(kind.type())
                && Handlers.isRequired(parameter)
                && !isKnownToRules(kind.type())
                && !restricted.cover(kind.type())) {
            Object converted = binding.converted(parameter);
            // With no id it came from a constructor or from a test's mock, and Gate loads the stored one.
            if (loaded.hasId(converted)) {
                return converted;
            }
        }
        return resolve(parameter, binding, loaded, false);
    }

    /** Loads the models of a collection or an array that is checked one by one. */
    @Nullable
    Object resolveEach(MethodParameter parameter, Binding binding, RequestModels loaded) throws Exception {
        AuthorizedParameter kind = describe(parameter);
        if (!kind.namesSeveral()) {
            return resolve(parameter, binding, loaded, true);
        }
        List<String> ids;
        try {
            ids = binding.texts(parameter, kind);
        } catch (MissingRequestValueException absent) {
            throw ModelLoader.notFound();
        }
        List<Object> each = ids.stream()
                .map(id -> loaded.load(kind.content(), id))
                .collect(Collectors.toCollection(ArrayList::new));
        return binding.expose(
                kind,
                DefaultConversionService.getSharedInstance()
                        .convert(each, TypeDescriptor.forObject(each), new TypeDescriptor(parameter)));
    }

    /** Whether a parameter that MVC would bind shows no sign of being meant as a form. */
    boolean wantsStoredModel(MethodParameter parameter) {
        Source source = describe(parameter).source();
        Class<?>[] types = parameter.getExecutable().getParameterTypes();
        int next = parameter.getParameterIndex() + 1;
        boolean takesErrors = next < types.length && Errors.class.isAssignableFrom(types[next]);
        return !takesErrors
                && (source == Source.ATTRIBUTE || (source == Source.CLIENT && !parameter.hasParameterAnnotations()));
    }

    boolean isModel(Class<?> type) {
        return models.computeIfAbsent(
                type, key -> loader.isStored(type) || (isKnownToRules(type) && loader.canLoad(type)));
    }

    private boolean isKnownToRules(Class<?> type) {
        return checks.rules().isModel(type);
    }
}
