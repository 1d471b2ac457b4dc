package dev.gate.spring.internal.method;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.method.GuardedParameter.Source;
import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.internal.wiring.Findings;
import java.lang.reflect.Method;
import java.util.List;

/** Finds where the checks of one method may be about something else than what the method acts on. */
record MethodWarnings(GuardedClass owner, Method method, MethodChecks checks, Findings findings) {

    void verify(List<Requirement> requirements) {
        for (Requirement requirement : requirements) {
            if (requirement.model() == null && !requirement.parameters().isEmpty()) {
                unknownEntryPoint(requirement.parameters().get(0));
                uncheckedCollections(requirement, requirements);
            }
            Requirement.Id id = requirement.id();
            if (requirement.model() != null && id != null && id.isParameter()) {
                ambiguousId(requirement.model(), id);
            }
        }
    }

    private void unknownEntryPoint(int model) {
        for (Class<?> annotation : UnknownAnnotations.around(owner.type(), method, model)) {
            GuardedParameter parameter = parameters().get(model);
            if (Transport.of(method, owner.type()) == Transport.CODE && !ModelLoader.isValue(parameter.content())) {
                findings.warning(
                        "unknown-entry-point",
                        Names.of(annotation),
                        owner.place(method) + ": Gate does not know @" + Names.of(annotation)
                                + ". If it lets a sender fill in " + Names.quote(parameter.label())
                                + ", the sender could claim to own that " + Names.of(parameter.content())
                                + ".\nIn that case check the stored one, with model and id.");
            }
        }
    }

    // What a request names has a warning of its own, which knows of routes.
    private void uncheckedCollections(Requirement requirement, List<Requirement> all) {
        if (method.getParameterCount() < 2) {
            return;
        }
        for (GuardedParameter parameter : parameters()) {
            if (parameter.holdsSeveral()
                    && !parameter.namesSeveral()
                    && parameter.source() != Source.PRINCIPAL
                    && checks.rules().takesAsModel(requirement.ability(), parameter.content())
                    && all.stream().noneMatch(any -> any.inputs().contains(parameter.index()))
                    && owner.declarations(method).stream().anyMatch(Declaration::infersItsModel)) {
                findings.warning(
                        "unchecked-model",
                        owner.name(method) + "." + parameter.label(),
                        owner.place(method) + ": the check is about one " + Names.of(parameter.content())
                                + ", and not about those in " + Names.quote(parameter.label())
                                + ".\nAdd an @Authorize with arg = " + Names.quote(parameter.label()) + ".");
            }
        }
    }

    private void ambiguousId(Class<?> model, Requirement.Id id) {
        if (checks.loader().canLoad(model)
                && checks.loader().keysOf(model).isAmbiguous(id.variable())
                && parameters().get(id.parameter()).content() == String.class) {
            findings.warning(
                    "ambiguous-id",
                    owner.name(method),
                    owner.place(method) + ": " + ModelLoader.ambiguous(model, id.variable()));
        }
    }

    private List<GuardedParameter> parameters() {
        return checks.parametersOf(method, owner.type());
    }
}
