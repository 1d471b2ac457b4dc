package dev.gate.spring.internal.authorize;

import dev.gate.spring.internal.authorize.transport.AuthorizedParameter;

import dev.gate.Gate;
import dev.gate.internal.names.Names;
import dev.gate.spring.internal.authorize.transport.AuthorizedParameter.Source;
import dev.gate.spring.internal.model.ModelKeys;
import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.internal.startup.WholeApplication;
import dev.gate.spring.internal.startup.WiringException;
import jakarta.persistence.Id;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.util.StringUtils;

/** Matches the declarations on one method to its parameters and to the gate's rules. */
record RequirementResolver(
        Gate gate, RuleIndex rules, Supplier<ModelLoader> loader, WholeApplication application, MethodInputs inputs) {

    private static final Set<String> ABOUT_THE_CLASS = Set.of("viewAny", "create");
    private static final Set<String> ABOUT_AN_INSTANCE = Set.of("view", "update", "delete");

    /** Throws a {@link WiringException} for a declaration that cannot work. */
    Requirement resolve(Declaration declaration) {
        verifyGuard(declaration);
        Class<?> model = declaration.model();
        if (model == null && declaration.id() != null) {
            throw inputs.fault(declaration, "has an id but no model.\nSay what to load: model = YourModel.class.");
        }
        if (model != null && declaration.resource()) {
            return byConvention(declaration, model);
        }
        List<AuthorizedParameter> named = declaration.args().stream()
                .map(name -> inputs.parameter(name, declaration))
                .toList();
        if (model != null && declaration.id() != null) {
            return byId(declaration, model, declaration.id(), named);
        }
        return matched(declaration, model, null, named.isEmpty() && model == null ? infer(declaration) : named);
    }

    private Requirement byId(Declaration declaration, Class<?> model, String name, List<AuthorizedParameter> further) {
        AuthorizedParameter holder = inputs.id(name, declaration).orElse(null);
        if (holder != null
                && (model.isAssignableFrom(holder.type())
                        || (holder.holdsSeveral() && model.isAssignableFrom(holder.content())))) {
            return matched(
                    declaration,
                    null,
                    null,
                    Stream.concat(Stream.of(holder), further.stream()).toList());
        }
        if (holder != null) {
            requireIds(declaration, model, holder);
        }
        requireLoadable(declaration, model);
        return matched(declaration, model, new Requirement.Id(holder == null ? -1 : holder.index(), name), further);
    }

    private void requireIds(Declaration declaration, Class<?> model, AuthorizedParameter holder) {
        ModelKeys keys = loader.get().canLoad(model) ? loader.get().keysOf(model) : null;
        boolean isId = keys != null && (keys.isOneId(holder.type()) || keys.isOneId(holder.content()));
        // A converter that makes the model out of an object may well copy its fields, as a mapper does.
        boolean mayBeCopied =
                keys != null && (keys.becomesTheModel(holder.type()) || keys.becomesTheModel(holder.content()));
        if (holder.isFilledByClient() && (mayBeCopied || !(isId || BeanUtils.isSimpleValueType(holder.content())))) {
            throw inputs.fault(
                    declaration,
                    "takes its id from a " + Names.of(holder.content())
                            + ", which the client fills in.\nName a URI variable, or a parameter that is the id itself.");
        }
        if (keys != null && !isId && !keys.mayBeId(holder.content())) {
            throw inputs.fault(
                    declaration,
                    "takes its id from a " + Names.of(holder.content()) + ", in which Gate cannot find the id of a "
                            + Names.of(model)
                            + ".\nName a parameter that is the id itself, or a collection or an array of ids.");
        }
    }

    private Requirement byConvention(Declaration declaration, Class<?> model) {
        if (ABOUT_THE_CLASS.contains(declaration.ability())) {
            return matched(declaration, model, null, List.of());
        }
        String name = StringUtils.uncapitalize(Names.of(model));
        List<String> ids = List.of(name, name + "Id", "id");
        // The path says which row is meant. A query parameter beside it must not draw the check to another.
        Optional<String> inPath = ids.stream().filter(inputs::hasVariable).findFirst();
        List<AuthorizedParameter> instances = inputs.parameters().stream()
                .filter(parameter -> model.isAssignableFrom(parameter.type()) && parameter.isTrusted())
                .filter(parameter -> inPath.isEmpty() || parameter.source() != Source.TEXT)
                .toList();
        if (!instances.isEmpty()) {
            return matched(declaration, null, null, atMostOne(declaration, instances));
        }
        Optional<String> id = inPath.or(() -> ids.stream()
                .filter(candidate -> inputs.hasIdParameter(candidate, declaration))
                .findFirst());
        if (id.isPresent()) {
            return byId(declaration, model, id.get(), List.of());
        }
        if (ABOUT_AN_INSTANCE.contains(declaration.ability())
                || rules.fault(declaration.ability(), model, List.of(), List.of())
                        .isPresent()) {
            List<AuthorizedParameter> several = inputs.parameters().stream()
                    .filter(parameter ->
                            model.isAssignableFrom(parameter.content()) && isTakenApart(declaration, parameter))
                    .toList();
            if (!several.isEmpty()) {
                return matched(declaration, null, null, atMostOne(declaration, several));
            }
        }
        if (ABOUT_AN_INSTANCE.contains(declaration.ability())) {
            throw inputs.fault(
                    declaration,
                    "cannot tell which " + Names.of(model) + " is meant.\nGive the path a variable {" + name + "}, {"
                            + name + "Id} or {id}, or list the handler under except and give it its own @Authorize.");
        }
        return matched(declaration, model, null, List.of());
    }

    private List<AuthorizedParameter> infer(Declaration declaration) {
        List<AuthorizedParameter> single =
                infer(declaration, parameter -> rules.takesAsModel(declaration.ability(), parameter.type()));
        return single.isEmpty() ? infer(declaration, parameter -> isTakenApart(declaration, parameter)) : single;
    }

    /** Whether it holds models that the ability's rules take one by one. A rule for the whole of it goes first. */
    private boolean isTakenApart(Declaration declaration, AuthorizedParameter parameter) {
        return parameter.holdsSeveral()
                && !rules.takesAsModel(declaration.ability(), parameter.type())
                && rules.takesAsModel(declaration.ability(), parameter.content());
    }

    private List<AuthorizedParameter> infer(Declaration declaration, Predicate<AuthorizedParameter> isModel) {
        List<AuthorizedParameter> models =
                inputs.parameters().stream().filter(isModel).toList();
        List<AuthorizedParameter> trusted = atMostOne(
                declaration,
                models.stream().filter(AuthorizedParameter::isTrusted).toList());
        for (AuthorizedParameter model : models) {
            if (trusted.isEmpty() && model.isFilledByClient()) {
                throw filledByClient(declaration, model);
            }
        }
        return trusted;
    }

    private List<AuthorizedParameter> atMostOne(Declaration declaration, List<AuthorizedParameter> models) {
        if (models.size() > 1) {
            List<String> names = models.stream()
                    .map(parameter -> inputs.nameOf(parameter, declaration))
                    .toList();
            throw inputs.fault(
                    declaration,
                    "could mean any of the parameters " + String.join(", ", names) + ".\nName the model"
                            + (declaration.resource() ? " in an @Authorize, and list the handler under except" : "")
                            + ": arg = \"" + names.get(0) + "\".");
        }
        return models;
    }

    private Requirement matched(
            Declaration declaration,
            @Nullable Class<?> model,
            Requirement.@Nullable Id id,
            List<AuthorizedParameter> passed) {
        Class<?> each = model == null && !passed.isEmpty() && isTakenApart(declaration, passed.get(0))
                ? passed.get(0).content()
                : null;
        if (id == null && !passed.isEmpty() && isModel(passed.get(0), model)) {
            if (passed.get(0).isFilledByClient()) {
                throw filledByClient(declaration, passed.get(0));
            }
            if (each != null ? passed.get(0).namesSeveral() : passed.get(0).isNamedByRequest()) {
                requireLoadable(declaration, each != null ? each : passed.get(0).type());
            }
        }
        List<Class<?>> types = new ArrayList<>(typesOf(passed));
        if (each != null) {
            types.set(0, each);
        }
        if (id != null) {
            types.add(0, Objects.requireNonNull(model));
        }
        Optional<String> fault =
                rules.fault(declaration.ability(), id == null ? model : null, types, typesOf(inputs.parameters()));
        if (fault.isPresent()) {
            throw inputs.fault(declaration, fault.get());
        }
        return new Requirement(
                Names.camel(declaration.ability()).intern(),
                model,
                id,
                passed.stream().map(AuthorizedParameter::index).toList(),
                each,
                declaration.guard());
    }

    // A policy does not get a leading class, so an instance right behind it lands in the place of the model.
    private static boolean isModel(AuthorizedParameter first, @Nullable Class<?> model) {
        return model == null
                || model.isAssignableFrom(first.type())
                || first.type().isAssignableFrom(model);
    }

    private void requireLoadable(Declaration declaration, Class<?> model) {
        if (application.lacks(loader.get().canLoad(model))) {
            throw inputs.fault(declaration, ModelLoader.cannotLoad(model));
        }
    }

    private void verifyGuard(Declaration declaration) {
        try {
            if (declaration.guard() != null) {
                gate.forGuard(declaration.guard());
            }
        } catch (IllegalArgumentException e) {
            throw inputs.fault(declaration, "names an unknown guard.\n" + e.getMessage());
        }
    }

    private WiringException filledByClient(Declaration declaration, AuthorizedParameter parameter) {
        String model = Names.of(isTakenApart(declaration, parameter) ? parameter.content() : parameter.type());
        return inputs.fault(
                declaration,
                "would check \"" + inputs.nameOf(parameter, declaration) + "\", a " + model
                        + " that the client fills in, so the client could claim to own it.\nCheck the stored one: @Authorize(value = \""
                        + declaration.ability() + "\", model = " + model
                        + ".class, id = \"id\"), where id names the parameter or URI variable that has its id. For a new one, leave out id and arg.");
    }

    private static List<Class<?>> typesOf(List<AuthorizedParameter> parameters) {
        return parameters.stream().<Class<?>>map(AuthorizedParameter::type).toList();
    }
}
