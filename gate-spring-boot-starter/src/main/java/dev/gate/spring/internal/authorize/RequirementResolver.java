package dev.gate.spring.internal.authorize;

import dev.gate.Gate;
import dev.gate.internal.names.Names;
import dev.gate.spring.internal.authorize.transport.AuthorizedParameter;
import dev.gate.spring.internal.authorize.transport.AuthorizedParameter.Source;
import dev.gate.spring.internal.bindings.Bindings;
import dev.gate.spring.internal.model.ModelKeys;
import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.internal.model.Several;
import dev.gate.spring.internal.startup.BeanClasses;
import dev.gate.spring.internal.startup.WholeApplication;
import dev.gate.spring.internal.startup.WiringException;
import java.lang.reflect.ParameterizedType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.ResolvableType;
import org.springframework.util.StringUtils;

/** Matches one annotation to the parameters of its method and to the gate's rules. */
record RequirementResolver(
        Gate gate, RuleIndex rules, Bindings bindings, WholeApplication application, MethodInputs inputs) {

    private static final Set<String> ABOUT_THE_CLASS = Set.of("viewAny", "create");
    private static final Set<String> ABOUT_AN_INSTANCE = Set.of("view", "update", "delete");

    /** Throws a {@link WiringException} if the annotation cannot work. */
    Requirement resolve() {
        Declaration declaration = inputs.declaration();
        if (declaration.guard() != null) {
            verifyGuard(declaration.guard());
        }
        Class<?> model = declaration.model();
        if (model == null && declaration.id() != null) {
            throw inputs.fault("has an id but no model.\nSay what to load: model = YourModel.class.");
        }
        if (model != null && declaration.resource()) {
            return byConvention(model);
        }
        List<AuthorizedParameter> named = new ArrayList<>();
        declaration.args().forEach(name -> named.add(inputs.parameter(name)));
        if (model != null && declaration.id() != null) {
            return byId(model, declaration.id(), named);
        }
        return matched(model, null, named.isEmpty() && model == null ? infer() : named);
    }

    private Requirement byId(Class<?> model, String name, List<AuthorizedParameter> further) {
        Optional<AuthorizedParameter> start = inputs.startOfPath(name);
        if (start.isPresent()) {
            return byPath(model, start.get(), name, further);
        }
        AuthorizedParameter holder = inputs.id(name).orElse(null);
        if (holder != null
                && (model.isAssignableFrom(holder.type())
                        || (holder.holdsSeveral() && model.isAssignableFrom(holder.content())))) {
            return matched(
                    null,
                    null,
                    Stream.concat(Stream.of(holder), further.stream()).toList());
        }
        if (holder != null) {
            requireIds(model, holder.type(), holder.content(), holder.isFilledByClient());
        }
        requireLoadable(model);

        String key =
                holder != null && holder.isTextOfRequest() ? Objects.requireNonNullElse(holder.webName(), name) : name;
        return matched(model, new Requirement.Id(holder == null ? -1 : holder.index(), name, key, null), further);
    }

    private Requirement byPath(
            Class<?> model, AuthorizedParameter start, String name, List<AuthorizedParameter> further) {
        IdPath path = inputs.path(start, name);
        requireLoadable(model);
        // Whoever fills the argument, a path must end at an id. It reads nothing else from an untyped map.
        if (path.type() != Object.class) {
            requireIds(model, path.type(), path.type(), true);
        }
        String key = StringUtils.unqualify(name);
        return matched(model, new Requirement.Id(start.index(), key, key, path), further);
    }

    private void requireIds(Class<?> model, Class<?> type, Class<?> content, boolean byClient) {
        ModelKeys keys = bindings.loader().canLoad(model) ? bindings.loader().keysOf(model) : null;
        boolean isId = keys != null && (keys.isOneId(type) || keys.isOneId(content));
        // A converter that makes the model out of an object may well copy its fields, as a mapper does.
        boolean mayBeCopied = keys != null && (keys.becomesTheModel(type) || keys.becomesTheModel(content));
        if (byClient && (mayBeCopied || !(isId || BeanUtils.isSimpleValueType(content)))) {
            throw inputs.fault("takes its id from a " + Names.of(content) + ", which the client fills in.\n"
                    + (inputs.isHandler()
                            ? "Name a URI variable, or a parameter that is the id itself."
                            : "Name a parameter that is the id itself, or the path to it, as in id = \"input.id\"."));
        }
        if (keys != null && !isId && !keys.mayBeId(content)) {
            throw inputs.fault("takes its id from a " + Names.of(content) + ", in which Gate cannot find the id of a "
                    + Names.of(model)
                    + ".\nName a parameter that is the id itself, or a collection or an array of ids.");
        }
    }

    private Requirement byConvention(Class<?> model) {
        if (ABOUT_THE_CLASS.contains(ability())) {
            return matched(model, null, List.of());
        }
        String name = StringUtils.uncapitalize(Names.of(model));
        List<String> ids = List.of(name, name + "Id", "id");
        // The path says which row is meant. A query parameter beside it must not draw the check to another.
        Optional<String> inPath = ids.stream().filter(inputs::hasVariable).findFirst();
        List<AuthorizedParameter> instances = inputs.parameters(parameter -> model.isAssignableFrom(parameter.type())
                && parameter.isTrusted()
                && (inPath.isEmpty() || parameter.source() != Source.TEXT));
        if (!instances.isEmpty()) {
            return matched(null, null, atMostOne(instances));
        }
        Optional<String> id =
                inPath.or(() -> ids.stream().filter(inputs::hasIdParameter).findFirst());
        if (id.isPresent()) {
            return byId(model, id.get(), List.of());
        }
        if (ABOUT_AN_INSTANCE.contains(ability())
                || rules.fault(ability(), model, List.of(), List.of()).isPresent()) {
            List<AuthorizedParameter> several = inputs.parameters(
                    parameter -> model.isAssignableFrom(parameter.content()) && isTakenApart(parameter));
            if (!several.isEmpty()) {
                return matched(null, null, atMostOne(several));
            }
        }
        if (ABOUT_AN_INSTANCE.contains(ability())) {
            throw inputs.fault("cannot tell which " + Names.of(model) + " is meant.\nGive the path a variable {" + name
                    + "}, {" + name + "Id} or {id}, or list the handler under except and give it its own @Authorize.");
        }
        return matched(model, null, List.of());
    }

    private List<AuthorizedParameter> infer() {
        List<AuthorizedParameter> single = infer(parameter -> rules.takesAsModel(ability(), parameter.type()));
        return single.isEmpty() ? infer(this::isTakenApart) : single;
    }

    /** Whether it holds models that the ability's rules take one by one. A rule for the whole of it goes first. */
    private boolean isTakenApart(AuthorizedParameter parameter) {
        return parameter.holdsSeveral()
                && !rules.takesAsModel(ability(), parameter.type())
                && rules.takesAsModel(ability(), parameter.content());
    }

    private List<AuthorizedParameter> infer(Predicate<AuthorizedParameter> isModel) {
        List<AuthorizedParameter> trusted = inputs.parameters(isModel.and(AuthorizedParameter::isTrusted));
        if (trusted.isEmpty()) {
            for (AuthorizedParameter model : inputs.parameters(isModel)) {
                refuseIfFilledByClient(model);
            }
        }
        return atMostOne(innermost(trusted));
    }

    /** Leaves out each ancestor of another model of the path. To check it in that one's place would grant too much. */
    private List<AuthorizedParameter> innermost(List<AuthorizedParameter> models) {
        List<AuthorizedParameter> innermost = new ArrayList<>();
        for (AuthorizedParameter model : models) {
            List<AuthorizedParameter> children = childrenOf(model);
            if (children.isEmpty()) {
                innermost.add(model);
            }
            for (AuthorizedParameter child : children) {
                if (!models.contains(child) && childrenOf(child).isEmpty()) {
                    String type = Names.of(child.type());
                    throw inputs.fault("is about the innermost model of the path, and matches no rule for " + type
                            + ".\nAdd the rule for " + type + ", or say that the " + Names.of(model.type())
                            + " is meant: arg = " + Names.quote(inputs.nameOf(model)) + ".");
                }
            }
        }
        return innermost;
    }

    private List<AuthorizedParameter> childrenOf(AuthorizedParameter model) {
        return model.source() != Source.PATH
                ? List.of()
                : inputs.parameters(child -> child.source() == Source.PATH
                        && child.index() != model.index()
                        && bindings.isAncestor(model.webName(), model.type(), child.type()));
    }

    private List<AuthorizedParameter> atMostOne(List<AuthorizedParameter> models) {
        if (models.size() > 1) {
            List<String> names = models.stream().map(inputs::nameOf).toList();
            throw inputs.fault("could mean any of the parameters " + String.join(", ", names) + ".\nName the model"
                    + (inputs.declaration().resource() ? " in an @Authorize, and list the handler under except" : "")
                    + ": arg = \"" + names.get(0) + "\".");
        }
        return models;
    }

    private Requirement matched(
            @Nullable Class<?> model, Requirement.@Nullable Id id, List<AuthorizedParameter> passed) {
        Class<?> each = model == null && !passed.isEmpty() && isTakenApart(passed.get(0))
                ? passed.get(0).content()
                : null;
        if (id == null && !passed.isEmpty() && isModel(passed.get(0), model)) {
            refuseIfFilledByClient(passed.get(0));
            if (each != null ? passed.get(0).namesSeveral() : passed.get(0).isNamedByRequest()) {
                requireLoadable(each != null ? each : passed.get(0).type());
            }
        }
        List<Class<?>> types = typesOf(passed);
        if (each != null) {
            types.set(0, each);
        }
        if (id != null) {
            types.add(0, Objects.requireNonNull(model));
        }
        Optional<String> fault = rules.fault(ability(), id == null ? model : null, types, typesOf(inputs.parameters()));
        if (fault.isPresent()) {
            throw inputs.fault(fault.get());
        }
        List<Integer> positions = new ArrayList<>();
        passed.forEach(parameter -> positions.add(parameter.index()));
        String guard = inputs.declaration().guard();
        return new Requirement(Names.camel(ability()).intern(), model, id, List.copyOf(positions), each, guard);
    }

    // A policy does not get a leading class, so an instance right behind it lands in the place of the model.
    private static boolean isModel(AuthorizedParameter first, @Nullable Class<?> model) {
        return model == null
                || model.isAssignableFrom(first.type())
                || first.type().isAssignableFrom(model);
    }

    private void requireLoadable(Class<?> model) {
        if (application.lacks(bindings.loader().canLoad(model))) {
            throw inputs.fault(ModelLoader.cannotLoad(model));
        }
    }

    private void verifyGuard(String guard) {
        try {
            gate.forGuard(guard);
        } catch (IllegalArgumentException e) {
            throw inputs.fault("names an unknown guard.\n" + e.getMessage());
        }
    }

    private void refuseIfFilledByClient(AuthorizedParameter parameter) {
        if (parameter.isFilledByClient()) {
            Class<?> sent = unwrapped(parameter);
            boolean hasPath = !inputs.isHandler() && !arrivesLater(parameter.type());
            throw inputs.fault("would check \"" + inputs.nameOf(parameter) + "\", a " + Names.of(sent)
                    + " that the client fills in, so the client could claim to own it.\n"
                    + "Check the stored one: @Authorize(value = \"" + ability() + "\", model = "
                    + (BeanClasses.isJdk(sent) || arrivesLater(sent) ? "YourModel" : Names.of(sent)) + ".class, id = "
                    + (hasPath
                            ? Names.quote(inputs.nameOf(parameter) + ".id") + "), where id leads to its id."
                            : "\"id\"), where id names the parameter or URI variable that has its id.")
                    + " To check the creation of a new one, leave out id and arg.");
        }
    }

    /** The class inside a parameter's wrappers, as {@code Post} is in {@code Mono<List<Post>>}. */
    private Class<?> unwrapped(AuthorizedParameter parameter) {
        ResolvableType type = ResolvableType.forMethodParameter(
                inputs.method(), parameter.index(), inputs.owner().type());
        while (isWrapper(type)) {
            type = type.getGeneric();
        }
        return isTakenApart(parameter) || type.isArray() ? Several.contentOf(type) : type.toClass();
    }

    // A type variable ends the walk, since its bound may lead back to it.
    private static boolean isWrapper(ResolvableType type) {
        return type.getType() instanceof ParameterizedType
                && type.getGenerics().length == 1
                && (BeanClasses.isFramework(type.toClass()) || arrivesLater(type.toClass()));
    }

    private static boolean arrivesLater(Class<?> type) {
        return ReactiveAdapterRegistry.getSharedInstance().getAdapter(type) != null;
    }

    private String ability() {
        return inputs.declaration().ability();
    }

    private static List<Class<?>> typesOf(List<AuthorizedParameter> parameters) {
        List<Class<?>> types = new ArrayList<>();
        parameters.forEach(parameter -> types.add(parameter.type()));
        return types;
    }
}
