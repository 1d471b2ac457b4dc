package dev.gate.spring.internal.graphql;

import dev.gate.internal.names.Names;
import dev.gate.spring.guard.CurrentUser;
import dev.gate.spring.internal.authorize.MethodChecks;
import dev.gate.spring.internal.authorize.transport.AuthorizedParameter;
import dev.gate.spring.internal.authorize.transport.GraphQlTransport;
import dev.gate.spring.internal.currentuser.CurrentUserParameter;
import dev.gate.spring.internal.currentuser.CurrentUserVerifier;
import dev.gate.spring.internal.currentuser.CurrentUserVerifier.Handler;
import dev.gate.spring.internal.currentuser.Obstacles;
import dev.gate.spring.internal.guard.config.GuardCatalog;
import dev.gate.spring.internal.startup.AnnotationNames;
import dev.gate.spring.internal.startup.BeanType;
import dev.gate.spring.internal.startup.BeanVerifier;
import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.web.forms.FormRequestTypes;
import dev.gate.spring.web.FormRequest;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.graphql.data.federation.EntityMapping;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.Arguments;
import org.springframework.graphql.data.method.annotation.BatchMapping;
import org.springframework.graphql.data.method.annotation.ContextValue;
import org.springframework.graphql.data.method.annotation.LocalContextValue;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.util.ReflectionUtils;

/** Finds each {@link CurrentUser} of a GraphQL mapping that would not get the user, and each check in an argument. */
public record MappingVerifier(GuardCatalog catalog, AnnotationNames names, MethodChecks checks)
        implements BeanVerifier {

    private static final Obstacles OBSTACLES = new Obstacles(
            "Spring for GraphQL",
            List.of(BatchMapping.class, EntityMapping.class),
            "Remove it, and take the Principal. On a servlet server you can also ask Guards.current().user().",
            Set.<Class<?>>of(
                    Argument.class,
                    Arguments.class,
                    ContextValue.class,
                    LocalContextValue.class,
                    AuthenticationPrincipal.class)::contains);

    @Override
    public void verifyType(BeanType bean, Findings findings) {
        Class<?> type = bean.target();
        if (Collections.disjoint(GraphQlTransport.CALLED, names.within(type))) {
            return;
        }
        List<Handler> handlers = Stream.of(
                        ReflectionUtils.getUniqueDeclaredMethods(type, ReflectionUtils.USER_DECLARED_METHODS))
                .filter(GraphQlTransport::isCalled)
                .map(method -> new Handler(type, method))
                .toList();
        new CurrentUserVerifier(catalog, handlers::stream).verify(findings);
        handlers.forEach(handler -> handler.users().forEach(user -> verify(handler, user, findings)));
        handlers.forEach(handler -> verifyArguments(handler, findings));
    }

    /** An argument that is a {@link FormRequest} itself is reported with those of other callers. */
    private void verifyArguments(Handler handler, Findings findings) {
        for (AuthorizedParameter parameter : checks.parametersOf(handler.method(), handler.beanType())) {
            ResolvableType type =
                    ResolvableType.forMethodParameter(handler.method(), parameter.index(), handler.beanType());
            if (parameter.isFilledByClient()
                    && !FormRequest.class.isAssignableFrom(parameter.type())
                    && (FormRequestTypes.holdsOne(type)
                            || FormRequestTypes.fieldOf(type).isPresent())) {
                findings.fault(
                        handler.place() + ": " + Names.quote(parameter.label()) + " holds a FormRequest, whose "
                                + "check only Spring MVC runs.\nTake a class that is no FormRequest, and check with @Authorize.");
            }
        }
    }

    private static void verify(Handler handler, CurrentUserParameter user, Findings findings) {
        MethodParameter parameter = user.parameter();
        OBSTACLES
                .first(handler.method(), parameter, parameter.getParameterType())
                .ifPresent(obstacle -> findings.fault(handler.place() + ": " + obstacle));
    }
}
