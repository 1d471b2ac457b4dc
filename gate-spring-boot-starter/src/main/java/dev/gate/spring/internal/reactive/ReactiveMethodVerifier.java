package dev.gate.spring.internal.reactive;

import dev.gate.internal.names.Names;
import dev.gate.spring.Authorize;
import dev.gate.spring.internal.authorize.AuthorizedClass;
import dev.gate.spring.internal.authorize.AuthorizedClasses;
import dev.gate.spring.internal.authorize.MethodChecks;
import dev.gate.spring.internal.authorize.Requirement;
import dev.gate.spring.internal.authorize.transport.AuthorizedParameter;
import dev.gate.spring.internal.authorize.transport.WebMethods;
import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.internal.startup.BeanType;
import dev.gate.spring.internal.startup.BeanVerifier;
import dev.gate.spring.internal.startup.Findings;
import java.lang.reflect.Method;
import java.util.List;
import org.springframework.core.annotation.AnnotatedMethod;

/** Finds each {@link Authorize} that cannot work in a reactive application. */
public record ReactiveMethodVerifier(AuthorizedClasses classes, MethodChecks checks) implements BeanVerifier {
    @Override
    public void verifyType(BeanType type, Findings findings) {
        AuthorizedClass owner = classes.of(type);
        for (Method method : owner.methods()) {
            if (ResultKind.of(method) == null) {
                findings.fault(notReactive(owner, method));
            }
            for (Requirement requirement : checks.ifValid(method, owner.type()).orElse(List.of())) {
                List<AuthorizedParameter> parameters = checks.parametersOf(method, owner.type());
                requirement.parameters().stream()
                        .map(parameters::get)
                        .filter(ReactiveMethodVerifier::isLoadedOnlyByMvc)
                        .forEach(parameter -> findings.fault(notLoaded(owner.place(method), requirement, parameter)));
                parameters.stream()
                        .filter(parameter -> isHandedOverByMvc(method, requirement, parameter))
                        .forEach(parameter -> findings.fault(owner.place(method) + ": WebFlux would fill "
                                + Names.quote(parameter.label())
                                + " from the request. Only Spring MVC passes the stored " + Names.of(parameter.type())
                                + " that was checked.\nLoad the model in the method. If the parameter is a form, put "
                                + "@ModelAttribute on it."));
            }
        }
    }

    static String notReactive(AuthorizedClass owner, Method method) {
        return owner.place(method) + ": " + owner.declarations(method).get(0).text()
                + " cannot tell who is calling, since the method returns " + Names.of(method.getReturnType())
                + ". In a WebFlux application the login is known only when a result is subscribed to.\n"
                + "Return a Mono or a Flux, or make it a suspend function.";
    }

    // WebFlux would make the object out of the client's text, with a constructor or by binding.
    private static boolean isLoadedOnlyByMvc(AuthorizedParameter parameter) {
        return parameter.source() == AuthorizedParameter.Source.ATTRIBUTE
                || (parameter.isTextOfRequest() && !ModelLoader.isValue(parameter.content()));
    }

    private static boolean isHandedOverByMvc(Method method, Requirement requirement, AuthorizedParameter parameter) {
        return requirement.id() != null
                && requirement.model() == parameter.type()
                && WebMethods.isHandler(method)
                && (parameter.source() == AuthorizedParameter.Source.ATTRIBUTE
                        || (parameter.source() == AuthorizedParameter.Source.CLIENT
                                && !WebMethods.isForm(
                                        new AnnotatedMethod(method).getMethodParameters()[parameter.index()])));
    }

    private static String notLoaded(String place, Requirement requirement, AuthorizedParameter parameter) {
        String model = Names.of(parameter.content());
        return place + ": the check is about " + Names.quote(parameter.label()) + ", a " + model
                + " that WebFlux would make from the request. Gate loads a handler's argument only in Spring MVC.\n"
                + "Take the id, and check the stored one: @Authorize(value = " + Names.quote(requirement.ability())
                + ", model = " + model + ".class, id = \"id\").";
    }
}
