package dev.gate.spring.internal.authorize;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.authorize.transport.AuthorizedParameter;
import dev.gate.spring.internal.authorize.transport.AuthorizedParameter.Source;
import dev.gate.spring.internal.authorize.transport.GraphQlTransport;
import dev.gate.spring.internal.authorize.transport.MethodDescription;
import dev.gate.spring.internal.authorize.transport.WebMethods;
import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.internal.startup.WiringException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;

/** The parameters and URI variables of a method, by the names that one of its annotations uses. */
record MethodInputs(AuthorizedClass owner, Method method, MethodDescription description, Declaration declaration) {

    List<AuthorizedParameter> parameters() {
        return description.parameters();
    }

    // This runs for every method at start-up, where a stream is slow.
    List<AuthorizedParameter> parameters(Predicate<AuthorizedParameter> wanted) {
        List<AuthorizedParameter> found = new ArrayList<>(parameters());
        found.removeIf(wanted.negate());
        return found;
    }

    AuthorizedParameter parameter(String name) {
        return find(name).orElseThrow(() -> missing("the parameter", name, Set.of()));
    }

    private Optional<AuthorizedParameter> find(String name) {
        @Nullable String[] compiled = compiledNames();
        int index = compiled == null ? -1 : Arrays.asList(compiled).indexOf(name);
        if (index >= 0) {
            return Optional.of(parameters().get(index));
        }
        // A plain parameter's own name does not count here: an implementation may have given it to another.
        List<AuthorizedParameter> annotated =
                parameters(parameter -> name.equals(parameter.webName()) && !name.equals(parameter.name()));
        return annotated.size() == 1 ? Optional.of(annotated.get(0)) : Optional.empty();
    }

    boolean hasIdParameter(String name) {
        return find(name)
                .filter(parameter -> parameter.source() != Source.CLIENT)
                .isPresent();
    }

    boolean hasVariable(String name) {
        return description.variablesByPath().stream().anyMatch(variables -> variables.contains(name));
    }

    /** The parameter that holds the id, or empty when only the URI does. */
    Optional<AuthorizedParameter> id(String name) {
        if (!hasVariable(name)) {
            Set<String> variables =
                    description.variablesByPath().stream().flatMap(Set::stream).collect(Collectors.toSet());
            return Optional.of(find(name).orElseThrow(() -> missing("the id", name, variables)));
        }
        Predicate<AuthorizedParameter> fromVariable =
                parameter -> parameter.source() == Source.PATH && name.equals(parameter.webName());
        for (AuthorizedParameter rival : parameters()) {
            boolean named = name.equals(rival.webName()) || name.equals(nameOf(rival));
            // An object of the same name is a form, not a second id.
            if (named && !fromVariable.test(rival) && (ModelLoader.isValue(rival.type()) || rival.isNamedByRequest())) {
                throw fault("is ambiguous: " + Names.quote(name)
                        + " is a URI variable, and also a parameter that is bound from "
                        + "elsewhere, so the check and the handler could see different rows.\nMake the parameter @PathVariable(\""
                        + name + "\"), or rename one of them.");
            }
        }
        if (!description.variablesByPath().stream().allMatch(variables -> variables.contains(name))) {
            throw fault("needs {" + name
                    + "}, which one of the handler's paths lacks.\nGive that path a handler of its own.");
        }
        return parameters().stream().filter(fromVariable).findFirst();
    }

    /** The parameter that a path such as {@code input.id} starts at; empty if the name is no path. */
    Optional<AuthorizedParameter> startOfPath(String name) {
        Optional<AuthorizedParameter> whole = find(name);
        if (whole.isPresent() || !name.contains(".")) {
            return whole.filter(parameter -> GraphQlTransport.isArgumentValue(parameter.content()) && !isHandler());
        }
        // A handler's checks run while its arguments are still being bound, and decide how they may be bound.
        if (isHandler()) {
            throw fault("takes its id from inside an object, which Gate does not support on a handler.\n"
                    + "Put the id into the URI, "
                    + "or move the annotation to the service method that takes the object.");
        }
        return Optional.of(parameter(name.substring(0, name.indexOf('.'))));
    }

    IdPath path(AuthorizedParameter start, String name) {
        List<String> names = find(name).isPresent() ? List.of(name) : List.of(name.split("\\.", -1));
        if (names.contains("")) {
            throw fault("has an empty name in its id.\nWrite it as in id = \"input.id\".");
        }
        ResolvableType type = ResolvableType.forMethodParameter(method, start.index(), owner.type());
        return IdPath.of(type, names.subList(1, names.size()), this::fault);
    }

    boolean isHandler() {
        return WebMethods.isCalledByMvc(method);
    }

    private WiringException missing(String what, String name, Set<String> variables) {
        if (compiledNames() == null && !parameters().isEmpty()) {
            return fault("names " + what + " " + Names.quote(name) + ", but "
                    + Names.of(declaration.namesFrom().getDeclaringClass())
                    + " was compiled without parameter names.\nCompile it with the -parameters flag.");
        }
        List<String> known = Stream.concat(
                        parameters().stream().map(this::nameOf),
                        variables.stream().sorted())
                .distinct()
                .toList();
        return fault(
                "names " + what + " " + Names.quote(name) + ", which does not exist.\n" + Names.didYouMean(name, known)
                        + (known.isEmpty()
                                ? "The method has no parameters."
                                : "The method has: " + String.join(", ", known) + "."));
    }

    String nameOf(AuthorizedParameter parameter) {
        @Nullable String[] compiled = compiledNames();
        String name = compiled != null ? compiled[parameter.index()] : parameter.webName();
        return name != null ? name : "arg" + parameter.index();
    }

    private @Nullable String @Nullable [] compiledNames() {
        return MethodDescription.parameterNames(declaration.namesFrom());
    }

    WiringException fault(String what) {
        return new WiringException(owner.place(method) + ": " + declaration.text() + " " + what);
    }
}
