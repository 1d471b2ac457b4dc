package dev.gate.spring.internal.openapi;

import dev.gate.spring.internal.authorize.MethodChecks;
import dev.gate.spring.internal.authorize.Requirement;
import dev.gate.spring.internal.authorize.transport.AuthorizedParameter;
import dev.gate.spring.internal.authorize.transport.AuthorizedParameter.Source;
import dev.gate.spring.internal.authorize.transport.WebMethods;
import dev.gate.spring.internal.currentuser.CurrentUserParameter;
import dev.gate.spring.web.FormRequest;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.security.Principal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.Assert;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.method.HandlerMethod;

/** A handler as its client sees it: with a key in the place of each model, and without what the server fills in. */
final class ClientView {

    private final HandlerMethod handler;
    private final MethodParameter[] declared;
    private final List<AuthorizedParameter> described;
    private final List<Requirement> requirements;
    private final Keys keys;
    private final Forms forms;

    ClientView(HandlerMethod handler, MethodChecks checks) {
        this.handler = handler;
        this.declared = handler.getMethodParameters();
        this.described = checks.parametersOf(handler.getMethod(), handler.getBeanType());
        this.requirements = checks.of(handler.getMethod(), handler.getBeanType());
        this.keys = new Keys(checks);
        this.forms = new Forms(checks, keys);
    }

    /** The handler for springdoc to read. Spring's copy constructor would share the real handler's parameters. */
    HandlerMethod asHandler() {
        Class<?> beanType = handler.getBeanType();
        HandlerMethod view = new HandlerMethod(handler.getBean(), handler.getMethod()) {
            @Override
            public Class<?> getBeanType() {
                return beanType;
            }
        };
        MethodParameter[] parameters = view.getMethodParameters();
        Arrays.setAll(parameters, index -> asSent(described.get(index)));
        Assert.state(parameters == view.getMethodParameters(), "Gate cannot keep users and models out of the document");
        return view;
    }

    /** Adds what springdoc cannot read from a list of parameters. */
    void complete(Operation operation, OpenAPI document) {
        boolean checked = !requirements.isEmpty()
                || described.stream().anyMatch(parameter -> FormRequest.class.isAssignableFrom(parameter.type()));
        for (AuthorizedParameter parameter : described) {
            if (namesModels(parameter)) {
                keys.ancestorsOf(modelOf(parameter)).forEach(key -> key.addTo(operation, document));
            } else if (checked && parameter.source() == Source.CLIENT && !isSuppliedModel(parameter)) {
                MergedAnnotations annotations = annotationsOf(parameter);
                boolean isBody = annotations.isPresent(RequestBody.class) || annotations.isPresent(RequestPart.class);
                forms.describe(parameter.content(), isBody, operation, document);
            }
        }
        for (Requirement requirement : requirements) {
            Requirement.Id id = requirement.id();
            if (id != null) {
                keys.inPath(Objects.requireNonNull(requirement.model()), id.isParameter() ? null : id.variable())
                        .forEach(key -> key.addTo(operation, document));
            }
        }
        if (checked) {
            CheckedOperations.note(
                    operation, requirements.stream().map(Requirement::ability).toList());
        }
    }

    private MethodParameter asSent(AuthorizedParameter parameter) {
        MethodParameter original = declared[parameter.index()];
        if (CurrentUserParameter.of(original).isPresent()) {
            return hidden(original);
        }
        if (isSuppliedModel(parameter)) {
            // An argument resolver may read text of the request, which the application then describes.
            return annotationsOf(parameter).isPresent(Parameter.class)
                    ? new Retyped(original, ResolvableType.forClass(String.class), original.getParameterAnnotations())
                    : hidden(original);
        }
        if (!namesModels(parameter)) {
            return original;
        }
        ResolvableType key = ResolvableType.forClass(
                keys.typeOf(modelOf(parameter), Objects.requireNonNullElse(parameter.webName(), "")));
        Class<?> held = original.nestedIfOptional().getNestedParameterType();
        if (!held.isAssignableFrom(modelOf(parameter))) {
            key = ResolvableType.forClassWithGenerics(List.class, key);
        }
        if (parameter.type() == Optional.class) {
            key = ResolvableType.forClassWithGenerics(Optional.class, key);
        }
        return new Retyped(original, key, original.getParameterAnnotations());
    }

    // springdoc leaves out a Principal. The parameter keeps its place, since names are looked up by position.
    private static MethodParameter hidden(MethodParameter original) {
        return new Retyped(original, ResolvableType.forClass(Principal.class), new Annotation[0]);
    }

    private boolean namesModels(AuthorizedParameter parameter) {
        Class<?> model = modelOf(parameter);
        return parameter.isTextOfRequest() && (keys.isModel(model) || (isChecked(parameter) && keys.canLoad(model)));
    }

    // A model may be Iterable itself, as an order of its lines is.
    private Class<?> modelOf(AuthorizedParameter parameter) {
        return keys.isModel(parameter.type()) ? parameter.type() : parameter.content();
    }

    private boolean isChecked(AuthorizedParameter parameter) {
        return requirements.stream().anyMatch(any -> any.parameters().contains(parameter.index()));
    }

    /** Whether it is the model of a check, and the server fills it in. */
    private boolean isSuppliedModel(AuthorizedParameter parameter) {
        boolean loaded = requirements.stream().anyMatch(any -> any.id() != null && any.model() == parameter.type());
        return switch (parameter.source()) {
            case ATTRIBUTE, CALLER -> loaded || isChecked(parameter);
            case CLIENT -> loaded && !WebMethods.isForm(declared[parameter.index()]);
            default -> false;
        };
    }

    private MergedAnnotations annotationsOf(AuthorizedParameter parameter) {
        return MergedAnnotations.from(declared[parameter.index()].getParameterAnnotations());
    }

    private static final class Retyped extends MethodParameter {

        private final ResolvableType type;
        private final Annotation[] annotations;

        Retyped(MethodParameter original, ResolvableType type, Annotation[] annotations) {
            super(original);
            this.type = type;
            this.annotations = annotations;
        }

        @Override
        public Class<?> getParameterType() {
            return type.toClass();
        }

        @Override
        public Type getGenericParameterType() {
            return type.getType();
        }

        @Override
        public Annotation[] getParameterAnnotations() {
            return annotations;
        }
    }
}
