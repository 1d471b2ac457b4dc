package dev.gate.spring.internal.authorize;

import dev.gate.spring.internal.authorize.transport.AuthorizedParameter;
import dev.gate.spring.internal.authorize.transport.CustomResolvers;
import dev.gate.spring.internal.authorize.transport.ParameterNames;
import dev.gate.spring.internal.authorize.transport.WebMethods;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.internal.startup.WiringException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The parameters and URI variables of one method, by the names that its annotations use. */
final class MethodInputs {

    private final String place;
    private final List<AuthorizedParameter> parameters;
    private final List<Set<String>> variablesByPath;

    MethodInputs(AuthorizedClass owner, Method method, CustomResolvers resolvers) {
        this.place = owner.place(method);
        this.parameters = AuthorizedParameter.of(method, owner.type(), resolvers);
        this.variablesByPath = WebMethods.variables(method, owner.type());
    }

    List<AuthorizedParameter> parameters() {
        return parameters;
    }

    AuthorizedParameter parameter(String name, Declaration declaration) {
        return find(name, declaration).orElseThrow(() -> missing("the parameter", name, declaration, Set.of()));
    }

    private Optional<AuthorizedParameter> find(String name, Declaration declaration) {
        @Nullable String[] compiled = ParameterNames.of(declaration.namesFrom());
        int index = compiled == null ? -1 : Arrays.asList(compiled).indexOf(name);
        if (index >= 0) {
            return Optional.of(parameters.get(index));
        }
        // A plain parameter's own name does not count here: an implementation may have given it to another.
        List<AuthorizedParameter> annotated = parameters.stream()
                .filter(parameter -> name.equals(parameter.webName()) && !name.equals(parameter.name()))
                .toList();
        return annotated.size() == 1 ? Optional.of(annotated.get(0)) : Optional.empty();
    }

    boolean hasIdParameter(String name, Declaration declaration) {
        return find(name, declaration)
                .filter(parameter -> parameter.source() != AuthorizedParameter.Source.CLIENT)
                .isPresent();
    }

    boolean hasVariable(String name) {
        return variablesByPath.stream().anyMatch(variables -> variables.contains(name));
    }

    /** The parameter that holds the id, or empty when only the URI does. */
    Optional<AuthorizedParameter> id(String name, Declaration declaration) {
        if (!hasVariable(name)) {
            Set<String> variables =
                    variablesByPath.stream().flatMap(Set::stream).collect(Collectors.toSet());
            return Optional.of(
                    find(name, declaration).orElseThrow(() -> missing("the id", name, declaration, variables)));
        }
        Predicate<AuthorizedParameter> fromVariable =
                parameter -> parameter.source() == AuthorizedParameter.Source.PATH && name.equals(parameter.webName());
        for (AuthorizedParameter rival : parameters) {
            boolean named = name.equals(rival.webName()) || name.equals(nameOf(rival, declaration));
            // An object of the same name is a form, not a second id.
            if (named && !fromVariable.test(rival) && (ModelLoader.isValue(rival.type()) || rival.isNamedByRequest())) {
                throw fault(
                        declaration,
                        "is ambiguous: " + Names.quote(name)
                                + " is a URI variable, and also a parameter that is bound from "
                                + "elsewhere, so the check and the handler could see different rows.\nMake the parameter @PathVariable(\""
                                + name + "\"), or rename one of them.");
            }
        }
        if (!variablesByPath.stream().allMatch(variables -> variables.contains(name))) {
            throw fault(
                    declaration,
                    "needs {" + name
                            + "}, which one of the handler's paths lacks.\nGive that path a handler of its own.");
        }
        return parameters.stream().filter(fromVariable).findFirst();
    }

    private WiringException missing(String what, String name, Declaration declaration, Set<String> variables) {
        if (ParameterNames.of(declaration.namesFrom()) == null && !parameters.isEmpty()) {
            return fault(
                    declaration,
                    "names " + what + " " + Names.quote(name) + ", but "
                            + Names.of(declaration.namesFrom().getDeclaringClass())
                            + " was compiled without parameter names.\nCompile it with the -parameters flag.");
        }
        List<String> known = Stream.concat(
                        parameters.stream().map(parameter -> nameOf(parameter, declaration)),
                        variables.stream().sorted())
                .distinct()
                .toList();
        return fault(
                declaration,
                "names " + what + " " + Names.quote(name) + ", which does not exist.\n" + Names.didYouMean(name, known)
                        + (known.isEmpty()
                                ? "The method has no parameters."
                                : "The method has: " + String.join(", ", known) + "."));
    }

    String nameOf(AuthorizedParameter parameter, Declaration declaration) {
        @Nullable String[] compiled = ParameterNames.of(declaration.namesFrom());
        String name = compiled != null ? compiled[parameter.index()] : parameter.webName();
        return name != null ? name : "arg" + parameter.index();
    }

    WiringException fault(Declaration declaration, String what) {
        return new WiringException(place + ": " + declaration.text() + " " + what);
    }
}
