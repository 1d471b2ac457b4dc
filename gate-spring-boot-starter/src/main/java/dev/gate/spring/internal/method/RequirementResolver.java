package dev.gate.spring.internal.method;

import dev.gate.Gate;
import dev.gate.internal.names.Names;
import dev.gate.spring.internal.method.GuardedParameter.Source;
import dev.gate.spring.internal.wiring.WiringException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.ParameterNameDiscoverer;

/** Matches the declarations on one method to its parameters and to the gate's rules. */
final class RequirementResolver {

    private static final ParameterNameDiscoverer NAMES = new DefaultParameterNameDiscoverer();

    private final Gate gate;
    private final RuleIndex rules;
    private final String place;
    private final List<GuardedParameter> parameters;

    RequirementResolver(Gate gate, RuleIndex rules, GuardedClass owner, Method method) {
        this.gate = gate;
        this.rules = rules;
        this.place = owner.place(method);
        this.parameters = GuardedParameter.of(method, owner.type());
    }

    /** Throws a {@link WiringException} for a declaration that cannot work. */
    Requirement resolve(Declaration declaration) {
        verifyGuard(declaration);
        List<GuardedParameter> passed = declaration.args().isEmpty() && declaration.model() == null
                ? infer(declaration)
                : declaration.args().stream()
                        .map(name -> named(name, declaration))
                        .toList();
        if (!passed.isEmpty() && passed.get(0).source() == Source.CLIENT && isModel(passed.get(0), declaration)) {
            throw filledByClient(declaration, passed.get(0));
        }
        Optional<String> fault =
                rules.fault(declaration.ability(), declaration.model(), typesOf(passed), typesOf(parameters));
        if (fault.isPresent()) {
            throw fault(declaration, fault.get());
        }
        return new Requirement(
                Names.camel(declaration.ability()),
                declaration.model(),
                passed.stream().map(GuardedParameter::index).toList(),
                declaration.guard());
    }

    // A policy does not get a leading class, so an instance right behind it lands in the place of the model.
    private static boolean isModel(GuardedParameter first, Declaration declaration) {
        Class<?> model = declaration.model();
        return model == null
                || model.isAssignableFrom(first.type())
                || first.type().isAssignableFrom(model);
    }

    private void verifyGuard(Declaration declaration) {
        try {
            if (declaration.guard() != null) {
                gate.forGuard(declaration.guard());
            }
        } catch (IllegalArgumentException e) {
            throw fault(declaration, "names an unknown guard.\n" + e.getMessage());
        }
    }

    private List<GuardedParameter> infer(Declaration declaration) {
        List<GuardedParameter> models = parameters.stream()
                .filter(parameter -> rules.takesAsModel(declaration.ability(), parameter.type()))
                .toList();
        List<GuardedParameter> trusted = models.stream()
                .filter(parameter -> parameter.source() == Source.CALLER)
                .toList();
        if (trusted.size() > 1) {
            throw fault(
                    declaration,
                    "could mean any of the parameters "
                            + trusted.stream()
                                    .map(parameter -> nameOf(parameter, declaration))
                                    .collect(Collectors.joining(", "))
                            + ".\nName the model: arg = \"" + nameOf(trusted.get(0), declaration) + "\".");
        }
        for (GuardedParameter model : models) {
            if (trusted.isEmpty() && model.source() == Source.CLIENT) {
                throw filledByClient(declaration, model);
            }
        }
        return trusted;
    }

    private GuardedParameter named(String name, Declaration declaration) {
        @Nullable String[] compiled = NAMES.getParameterNames(declaration.namesFrom());
        int index = compiled == null ? -1 : Arrays.asList(compiled).indexOf(name);
        if (index >= 0) {
            return parameters.get(index);
        }
        List<GuardedParameter> annotated = parameters.stream()
                .filter(parameter -> name.equals(parameter.webName()))
                .toList();
        if (annotated.size() == 1) {
            return annotated.get(0);
        }
        if (compiled == null && !parameters.isEmpty()) {
            throw fault(
                    declaration,
                    "names the parameter " + Names.quote(name) + ", but "
                            + Names.of(declaration.namesFrom().getDeclaringClass())
                            + " was compiled without parameter names.\nCompile it with the -parameters flag.");
        }
        List<String> known = parameters.stream()
                .map(parameter -> nameOf(parameter, declaration))
                .toList();
        throw fault(
                declaration,
                "names the parameter " + Names.quote(name) + ", which does not exist.\n"
                        + Names.didYouMean(name, known)
                        + (known.isEmpty()
                                ? "The method has no parameters."
                                : "The method has: " + String.join(", ", known) + "."));
    }

    private static String nameOf(GuardedParameter parameter, Declaration declaration) {
        @Nullable String[] compiled = NAMES.getParameterNames(declaration.namesFrom());
        String name = compiled != null ? compiled[parameter.index()] : parameter.webName();
        return name != null ? name : "arg" + parameter.index();
    }

    private WiringException filledByClient(Declaration declaration, GuardedParameter parameter) {
        String model = Names.of(parameter.type());
        return fault(
                declaration,
                "would check \"" + nameOf(parameter, declaration) + "\", a " + model
                        + " that the client fills in, so the client could claim to own it.\nCheck the stored one: @Authorize(value = \""
                        + declaration.ability() + "\", model = " + model
                        + ".class, id = \"id\"). For a new one, leave out id and arg.");
    }

    private WiringException fault(Declaration declaration, String what) {
        return new WiringException(place + ": " + declaration.text() + " " + what);
    }

    private static List<Class<?>> typesOf(List<GuardedParameter> parameters) {
        return parameters.stream().<Class<?>>map(GuardedParameter::type).toList();
    }
}
