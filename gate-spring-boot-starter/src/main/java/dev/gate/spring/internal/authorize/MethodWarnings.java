package dev.gate.spring.internal.authorize;

import dev.gate.internal.invoke.Signatures;
import dev.gate.internal.kotlin.Kotlin;
import dev.gate.internal.kotlin.ValueClass;
import dev.gate.internal.names.Names;
import dev.gate.internal.registration.DeclaredMethod;
import dev.gate.spring.internal.authorize.transport.AuthorizedParameter;
import dev.gate.spring.internal.authorize.transport.AuthorizedParameter.Source;
import dev.gate.spring.internal.authorize.transport.WebMethods;
import dev.gate.spring.internal.bindings.Bindings;
import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.internal.startup.Findings;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.util.ReflectionUtils;

/** Finds where the checks of one method may be about something else than what the method acts on. */
record MethodWarnings(AuthorizedClass owner, Method method, MethodChecks checks, Findings findings) {

    void verify(List<Requirement> requirements) {
        for (Requirement requirement : requirements) {
            if (requirement.model() == null && !requirement.parameters().isEmpty()) {
                uncheckedCollections(requirement, requirements);
            }
            surplusModels(requirement, requirements);
            if (Kotlin.REFLECT) {
                defaultArguments(requirement);
            }
            Requirement.Id id = requirement.id();
            if (id == null && !requirement.parameters().isEmpty() && isModel(requirement)) {
                unknownEntryPoint(requirement.parameters().get(0));
            }
            if (requirement.model() != null && id != null) {
                ambiguousId(requirement.model(), id);
            }
        }
    }

    // A policy does not get a leading class, so an instance right behind it lands in the place of the model.
    private boolean isModel(Requirement requirement) {
        Class<?> model = requirement.model();
        return model == null
                || model.isAssignableFrom(
                        parameters().get(requirement.parameters().get(0)).type());
    }

    private void unknownEntryPoint(int model) {
        AuthorizedParameter parameter = parameters().get(model);
        if (ModelLoader.isValue(parameter.content())) {
            return;
        }
        for (Class<?> unknown :
                checks.transports().describe(method, owner.type()).unknowns().apply(model)) {
            String name = Names.of(unknown);
            String kind = unknown.isAnnotation() ? "@" : "the argument resolver ";
            findings.warning(
                    "unknown-entry-point",
                    name,
                    owner.place(method) + ": Gate does not know " + kind + name
                            + ". If it lets a client fill in " + Names.quote(parameter.label())
                            + ", the client could claim to own that " + Names.of(parameter.content())
                            + ".\nIn that case check the stored model: give the @Authorize a model and an id.");
        }
    }

    // What a request names has a warning of its own, which knows of routes.
    private void uncheckedCollections(Requirement requirement, List<Requirement> all) {
        for (AuthorizedParameter parameter : parameters()) {
            if (parameter.holdsSeveral()
                    && !parameter.namesSeveral()
                    && parameter.source() != Source.PRINCIPAL
                    && checks.rules().takesAsModel(requirement.ability(), parameter.content())
                    && all.stream().noneMatch(any -> any.inputs().contains(parameter.index()))
                    && owner.declarations(method).stream().anyMatch(Declaration::infersItsModel)) {
                warnOfUnchecked(
                        parameter,
                        "the check is about one " + Names.of(parameter.content())
                                + ", and not about those in " + Names.quote(parameter.label())
                                + ".\nAdd an @Authorize with arg = " + Names.quote(parameter.label()) + ".");
            }
        }
    }

    /** A model that is named behind the arguments which the rules take is passed, and no rule looks at it. */
    private void surplusModels(Requirement requirement, List<Requirement> all) {
        int loaded = requirement.id() == null ? 0 : 1;
        List<Integer> passed = requirement.parameters();
        if (loaded + passed.size() < 2) {
            return;
        }
        int taken = Math.max(1, checks.rules().mostArguments(requirement.ability()));
        for (int index : passed.subList(Math.min(taken - loaded, passed.size()), passed.size())) {
            AuthorizedParameter parameter = parameters().get(index);
            if (checks.rules().takesAsModel(requirement.ability(), parameter.content())
                    && all.stream()
                            .noneMatch(
                                    any -> any.id() == null && any.parameters().indexOf(index) == 0)) {
                warnOfUnchecked(
                        parameter,
                        "no rule for " + Names.quote(requirement.ability()) + " takes "
                                + Names.quote(parameter.label())
                                + ", so it is not checked. All the parameters in arg go to one check.\n"
                                + "Give it an @Authorize of its own, with arg = " + Names.quote(parameter.label())
                                + ".");
            }
        }
    }

    /** A Kotlin rule's default hides that arg lacks a parameter, which would otherwise be a fault. */
    private void defaultArguments(Requirement requirement) {
        List<Integer> passed = requirement.parameters();
        Class<?> model = requirement.model();
        List<Class<?>> defaulted = checks.rules()
                .defaulted(
                        requirement.ability(),
                        model != null || passed.isEmpty()
                                ? model
                                : parameters().get(passed.get(0)).content(),
                        model != null && requirement.id() == null,
                        passed.size() + (model == null ? 0 : 1));
        if (defaulted.isEmpty()) {
            return;
        }
        List<Class<?>> types = DeclaredMethod.of(method, owner.type()).parameterTypes();
        for (AuthorizedParameter parameter : parameters()) {
            Class<?> type = Signatures.boxed(types.get(parameter.index()));
            if (parameter.source() != Source.PRINCIPAL
                    && !requirement.inputs().contains(parameter.index())
                    && defaulted.stream()
                            .anyMatch(wanted ->
                                    wanted.isAssignableFrom(type) || ValueClass.contentType(wanted) == type)) {
                findings.warning(
                        "default-argument",
                        owner.name(method) + "." + parameter.label(),
                        owner.place(method) + ": the rule for " + Names.quote(requirement.ability())
                                + " would use its default " + Names.of(type) + ", since the check does not pass "
                                + Names.quote(parameter.label())
                                + ".\nName the parameter in arg, after the rule's other arguments.");
            }
        }
    }

    private void warnOfUnchecked(AuthorizedParameter parameter, String text) {
        findings.warning(
                "unchecked-model", owner.name(method) + "." + parameter.label(), owner.place(method) + ": " + text);
    }

    private void ambiguousId(Class<?> model, Requirement.Id id) {
        if (checks.bindings().cover(model)) {
            ambiguousSlug(model, id);
        } else if (checks.loader().canLoad(model)
                && checks.loader().keysOf(model).isAmbiguous(id.variable())
                && (id.isParameter() ? isText(id) : !showsItsReading(model, id.variable()))) {
            findings.warning(
                    "ambiguous-id",
                    owner.name(method),
                    owner.place(method) + ": " + ModelLoader.ambiguous(model, id.variable()));
        }
    }

    /** The name and the type of a key say whether it is a slug. This finds those that say one thing each. */
    private void ambiguousSlug(Class<?> model, Requirement.Id id) {
        if (!id.isParameter() || !checks.bindings().isSlug(model, id.key())) {
            return;
        }
        String name = id.path() == null ? parameters().get(id.parameter()).label() : id.key();
        String label = Names.quote(name);
        String type = Names.of(model);
        String doubt = null;
        if (isText(id)) {
            if (!checks.bindings().isSlug(model, name)) {
                doubt = label + " arrives as " + Names.quote(id.key()) + ", so Gate reads it as the slug of the "
                        + type;
            }
        } else if (checks.bindings().slugTypeOf(model) != String.class) {
            doubt = label + " is not a String, so Gate reads it as the primary key of the " + type
                    + ", and not as the key of its ModelBinding";
        }
        if (doubt != null) {
            findings.warning(
                    "ambiguous-id",
                    owner.name(method),
                    owner.place(method) + ": " + doubt
                            + ". If the method reads it otherwise, the two may mean different"
                            + " rows.\nTake the " + type + " itself, or call a primary key "
                            + Names.quote(Bindings.variablesOf(model).get(1)) + " everywhere.");
        }
    }

    // GraphQL puts an ID into an untyped map as text.
    private boolean isText(Requirement.Id id) {
        IdPath path = id.path();
        return path == null
                ? parameters().get(id.parameter()).content() == String.class
                : path.type().isAssignableFrom(String.class);
    }

    // Otherwise the handler may get the variable in a form's field, in a map or from the request.
    private boolean showsItsReading(Class<?> model, String variable) {
        return parameters().stream().anyMatch(parameter -> parameter.type() == model)
                || Stream.of(ReflectionUtils.getUniqueDeclaredMethods(owner.type()))
                        .filter(WebMethods::supportsHandlers)
                        .flatMap(around -> checks.parametersOf(around, owner.type()).stream())
                        .anyMatch(parameter -> parameter.source() == Source.PATH
                                && variable.equals(parameter.webName())
                                && parameter.content() != String.class);
    }

    private List<AuthorizedParameter> parameters() {
        return checks.parametersOf(method, owner.type());
    }
}
