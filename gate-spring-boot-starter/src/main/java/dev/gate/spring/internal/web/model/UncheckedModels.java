package dev.gate.spring.internal.web.model;

import dev.gate.internal.names.Names;
import dev.gate.spring.SkipAuthorization;
import dev.gate.spring.internal.authorize.MethodChecks;
import dev.gate.spring.internal.authorize.Requirement;
import dev.gate.spring.internal.authorize.transport.AuthorizedParameter;
import dev.gate.spring.internal.authorize.transport.AuthorizedParameter.Source;
import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.internal.policies.RestrictedTypes;
import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.startup.Verifier;
import dev.gate.spring.internal.web.Handlers;
import dev.gate.spring.web.FormRequest;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.annotation.AnnotatedMethod;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.method.HandlerMethod;

/** Warns of a model that a request chooses and a handler gets, which has rules, and which no check names. */
public record UncheckedModels(MethodChecks checks, RestrictedTypes restricted, ListableBeanFactory beans)
        implements Verifier {

    @Override
    public void verify(Findings findings) {
        Map<Class<?>, List<Method>> attributeMethods = new HashMap<>();
        for (Mapping mapping : Mapping.all(beans)) {
            HandlerMethod handler = mapping.handler();
            if (mayCheckInCode(handler)) {
                continue;
            }
            List<ChosenModel> chosen = new ArrayList<>(chosenFor(handler.getMethod(), mapping));
            attributeMethods
                    .computeIfAbsent(handler.getBeanType(), type -> Handlers.modelAttributeMethods(handler))
                    .forEach(method -> chosen.addAll(chosenFor(method, mapping)));
            Map<Boolean, List<ChosenModel>> checked = chosen.stream()
                    .collect(Collectors.partitioningBy(model -> isNamed(model, mapping) || isHandedToACheck(model)));
            for (ChosenModel model : checked.getOrDefault(false, List.of())) {
                boolean viewed = mapping.onlyReads() && checks.loader().loadsScoped(model.type());
                if (!viewed && !isAncestorOfAChecked(model, checked.getOrDefault(true, List.of()), mapping)) {
                    warn(findings, handler, model);
                }
            }
        }
    }

    /** A child that a request may leave out is not always there to be compared. */
    private boolean isAncestorOfAChecked(ChosenModel model, List<ChosenModel> checked, Mapping mapping) {
        Stream<Class<?>> children = Stream.concat(
                checked.stream().filter(ChosenModel::nameable).map(ChosenModel::type),
                Stream.concat(
                                LoadedModel.byAnnotations(mapping, checks).stream(),
                                LoadedModel.byRoutes(mapping, beans).stream())
                        .map(LoadedModel::type));
        return !model.isInAField()
                && model.parameter().source() != Source.TEXT
                && children.anyMatch(child -> checks.bindings().isAncestor(model.key(), model.type(), child));
    }

    private List<ChosenModel> chosenFor(Method method, Mapping mapping) {
        if (Stream.of(method.getParameterTypes()).allMatch(BeanUtils::isSimpleProperty)
                || new AnnotatedMethod(method).hasMethodAnnotation(SkipAuthorization.class)) {
            return List.of();
        }
        return checks.parametersOf(method, mapping.handler().getBeanType()).stream()
                .flatMap(parameter -> ChosenModel.of(method, parameter, mapping, this::hasRules).stream())
                .toList();
    }

    private boolean isHandedToACheck(ChosenModel model) {
        return !model.isInAField()
                && new ChecksInCode(checks)
                        .cover(model.method(), model.parameter().index());
    }

    private boolean hasRules(Class<?> type) {
        return !ModelLoader.isValue(type)
                && (checks.rules().isModel(type) || restricted.cover(type))
                && checks.loader().canLoad(type);
    }

    static boolean mayCheckInCode(HandlerMethod handler) {
        return Handlers.annotation(handler, SkipAuthorization.class) != null
                || Stream.of(handler.getMethod().getParameterTypes()).anyMatch(FormRequest.class::isAssignableFrom);
    }

    private boolean isNamed(ChosenModel model, Mapping mapping) {
        HandlerMethod handler = mapping.handler();
        Class<?> type = model.type();
        // Spring fills a field by the primary key, whereas a check of the same key goes by the slug.
        if (model.isInAField() && checks.bindings().isSlug(type, model.key()) && !isUnbound(model, mapping)) {
            return false;
        }
        PreAuthorize expression = Handlers.annotation(handler, PreAuthorize.class);
        return Stream.of(handler.getMethod(), model.method())
                        .distinct()
                        .anyMatch(annotated -> isNamedByAnnotation(model, annotated, handler))
                || mapping.loadedByRoutes(beans).stream()
                        .anyMatch(route -> model.key().equals(route.variable()) && isRelated(route.type(), type))
                || (expression != null
                        && Pattern.compile("#" + Pattern.quote(model.label()) + "\\b")
                                .matcher(expression.value())
                                .find());
    }

    private boolean isUnbound(ChosenModel field, Mapping mapping) {
        return LoadedModel.byAnnotations(mapping, checks).stream().anyMatch(loaded -> isUnbound(field, loaded.type()));
    }

    /** Such a parameter gets the model that was checked, and nothing is bound to its fields. */
    private static boolean isUnbound(ChosenModel field, @Nullable Class<?> checked) {
        return field.parameter().type() == checked
                && field.method().getParameterAnnotations()[field.parameter().index()].length == 0;
    }

    private boolean isNamedByAnnotation(ChosenModel model, Method annotated, HandlerMethod handler) {
        List<Requirement> requirements =
                checks.ifValid(annotated, handler.getBeanType()).orElse(null);
        if (requirements == null) {
            return true;
        }
        List<AuthorizedParameter> parameters = checks.parametersOf(annotated, handler.getBeanType());
        Class<?> type = model.type();
        for (Requirement requirement : requirements) {
            Requirement.Id id = requirement.id();
            String key = id == null
                    ? null
                    : id.isParameter() ? parameters.get(id.parameter()).webName() : id.variable();
            if (id != null && isLoadedBy(model, requirement, key)) {
                return true;
            }
            for (int passed : requirement.parameters()) {
                AuthorizedParameter parameter = parameters.get(passed);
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

    private static boolean isLoadedBy(ChosenModel model, Requirement requirement, @Nullable String key) {
        return (model.isInAField() && isUnbound(model, requirement.model()))
                || (model.key().equals(key) && isRelated(Objects.requireNonNull(requirement.model()), model.type()));
    }

    private static boolean isRelated(Class<?> one, Class<?> other) {
        return one.isAssignableFrom(other) || other.isAssignableFrom(one);
    }

    private void warn(Findings findings, HandlerMethod handler, ChosenModel model) {
        String type = Names.of(model.type());
        String fix = !model.nameable()
                ? "Check it in the handler, and say so with @SkipAuthorization."
                : "Add an @Authorize that names it"
                        + (checks.rules().isModel(model.type()) ? "" : ", with a rule for " + type)
                        + ", or @SkipAuthorization if it is checked elsewhere.";
        findings.warning(
                "unchecked-model",
                Handlers.name(handler) + "." + model.label(),
                Handlers.place(handler) + ": the request chooses " + Names.quote(model.label())
                        + ", and Gate finds no check of it, though " + type + " has "
                        + (restricted.cover(model.type()) ? "a restriction" : "rules") + ".\n" + fix);
    }
}
