package dev.gate.spring.internal.mvc.model;

import dev.gate.internal.names.Names;
import dev.gate.spring.SkipAuthorization;
import dev.gate.spring.internal.method.GuardedParameter;
import dev.gate.spring.internal.method.GuardedParameter.Source;
import dev.gate.spring.internal.method.MethodChecks;
import dev.gate.spring.internal.method.Requirement;
import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.internal.mvc.Handlers;
import dev.gate.spring.internal.mvc.route.UriVariables;
import dev.gate.spring.internal.policy.RestrictedTypes;
import dev.gate.spring.internal.wiring.Findings;
import dev.gate.spring.internal.wiring.Verifier;
import dev.gate.spring.internal.wiring.WiringException;
import dev.gate.spring.web.FormRequest;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedMethod;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.ModelFactory;

/** Warns of a model that a request chooses and a handler gets, which has rules, and which no check names. */
public record UncheckedModels(
        MethodChecks checks, ModelLoader loader, RestrictedTypes restricted, ListableBeanFactory beans)
        implements Verifier {

    @Override
    public void verify(Findings findings) {
        Map<Class<?>, List<Method>> attributeMethods = new HashMap<>();
        for (Mapping mapping : Mapping.all(beans)) {
            HandlerMethod handler = mapping.handler();
            List<Loaded> loaded = new ArrayList<>(loadedFor(handler.getMethod(), mapping));
            attributeMethods
                    .computeIfAbsent(handler.getBeanType(), type -> Handlers.modelAttributeMethods(handler))
                    .forEach(method -> loaded.addAll(loadedFor(method, mapping)));
            for (Loaded model : loaded) {
                if (!mayCheckInCode(handler) && !isNamed(model, mapping)) {
                    warn(findings, handler, model.parameter());
                }
            }
        }
    }

    private List<Loaded> loadedFor(Method method, Mapping mapping) {
        Class<?> controller = mapping.handler().getBeanType();
        List<Loaded> loaded = new ArrayList<>();
        if (Stream.of(method.getParameterTypes()).allMatch(BeanUtils::isSimpleProperty) || isAnnotatedSkip(method)) {
            return loaded;
        }
        for (GuardedParameter parameter : checks.parametersOf(method, controller)) {
            String key = hasRules(parameter.content()) ? keyOf(parameter, method, mapping) : null;
            if (key != null) {
                loaded.add(new Loaded(method, parameter, key));
            }
        }
        return loaded;
    }

    private static boolean isAnnotatedSkip(Method method) {
        return new AnnotatedMethod(method).hasMethodAnnotation(SkipAuthorization.class);
    }

    private boolean hasRules(Class<?> type) {
        return !ModelLoader.isValue(type)
                && (checks.rules().isModel(type) || restricted.cover(type))
                && loader.canLoad(type);
    }

    /** The name in the request by which a stored model is loaded for the parameter, if one is. */
    private static @Nullable String keyOf(GuardedParameter parameter, Method method, Mapping mapping) {
        List<String> variables = UriVariables.of(mapping.pattern());
        if (parameter.source() == Source.TEXT
                || (parameter.source() == Source.PATH && variables.contains(parameter.webName()))) {
            return parameter.webName();
        }
        // Spring starts a form from the row that the URI variable of the form's name names.
        MethodParameter form = new AnnotatedMethod(method)
                .getMethodParameters()[parameter.index()].withContainingClass(
                        mapping.handler().getBeanType());
        boolean isForm = (parameter.source() == Source.CLIENT || parameter.source() == Source.ATTRIBUTE)
                && parameter.type() == parameter.content()
                && !form.hasParameterAnnotation(RequestBody.class)
                && !form.hasParameterAnnotation(RequestPart.class);
        return isForm && variables.contains(ModelFactory.getNameForParameter(form))
                ? ModelFactory.getNameForParameter(form)
                : null;
    }

    private static boolean mayCheckInCode(HandlerMethod handler) {
        return Handlers.annotation(handler, SkipAuthorization.class) != null
                || Stream.of(handler.getMethod().getParameterTypes()).anyMatch(FormRequest.class::isAssignableFrom);
    }

    private boolean isNamed(Loaded model, Mapping mapping) {
        HandlerMethod handler = mapping.handler();
        Class<?> type = model.parameter().content();
        PreAuthorize expression = Handlers.annotation(handler, PreAuthorize.class);
        return isNamedByAnnotation(model, handler.getMethod(), handler)
                || isNamedByAnnotation(model, model.method(), handler)
                || mapping.loadedByRoutes(beans).stream()
                        .anyMatch(route -> model.key().equals(route.variable()) && isRelated(route.type(), type))
                || (expression != null
                        && Pattern.compile("#" + Pattern.quote(model.parameter().label()) + "\\b")
                                .matcher(expression.value())
                                .find());
    }

    private boolean isNamedByAnnotation(Loaded model, Method annotated, HandlerMethod handler) {
        List<Requirement> requirements;
        try {
            requirements = checks.of(annotated, handler.getBeanType());
        } catch (WiringException reportedAsAFault) {
            return true;
        }
        List<GuardedParameter> parameters = checks.parametersOf(annotated, handler.getBeanType());
        Class<?> type = model.parameter().content();
        for (Requirement requirement : requirements) {
            Requirement.Id id = requirement.id();
            if (id != null
                    && isRelated(Objects.requireNonNull(requirement.model()), type)
                    && model.key()
                            .equals(
                                    id.isParameter()
                                            ? parameters.get(id.parameter()).webName()
                                            : id.variable())) {
                return true;
            }
            for (int passed : requirement.parameters()) {
                GuardedParameter parameter = parameters.get(passed);
                boolean same = annotated.equals(model.method())
                        && passed == model.parameter().index();
                // A model attribute method and the handler get one instance, by the same key or through the model.
                boolean shared = isRelated(parameter.content(), type)
                        && !annotated.equals(model.method())
                        && (model.key().equals(parameter.webName()) || parameter.source() == Source.ATTRIBUTE);
                if (same || shared) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean isRelated(Class<?> one, Class<?> other) {
        return one.isAssignableFrom(other) || other.isAssignableFrom(one);
    }

    private void warn(Findings findings, HandlerMethod handler, GuardedParameter parameter) {
        findings.warning(
                "unchecked-model",
                Names.of(handler.getBeanType()) + "." + handler.getMethod().getName() + "." + parameter.label(),
                Handlers.place(handler) + ": the request chooses " + Names.quote(parameter.label())
                        + ", and no check names it, so the "
                        + (restricted.cover(parameter.content()) ? "restriction" : "rules") + " of "
                        + Names.of(parameter.content()) + " would not be asked.\nAdd an @Authorize that names it, or "
                        + "@SkipAuthorization if the handler checks it in code.");
    }

    private record Loaded(Method method, GuardedParameter parameter, String key) {}
}
