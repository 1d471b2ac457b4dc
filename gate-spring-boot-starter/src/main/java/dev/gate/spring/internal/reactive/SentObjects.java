package dev.gate.spring.internal.reactive;

import dev.gate.spring.internal.authorize.IdPath;
import dev.gate.spring.internal.authorize.Requirement;
import dev.gate.spring.internal.authorize.transport.AuthorizedParameter;
import dev.gate.spring.internal.authorize.transport.GraphQlTransport;
import dev.gate.spring.internal.model.Several;
import dev.gate.spring.internal.startup.BeanClasses;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedMethod;
import org.springframework.http.HttpEntity;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestPart;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Refuses an object from the client that names another row than the one that was checked. */
record SentObjects(SubscribedCall call, List<Requirement> requirements, SubscriberCalls calls) {
    /** Gives the arguments, in which an object that has yet to arrive is verified when it does. It may block. */
    @Nullable
    Object[] verify() {
        @Nullable Object[] arguments = call.arguments();
        if (requirements.stream().anyMatch(requirement -> requirement.id() != null)) {
            for (AuthorizedParameter parameter : call.checks().parametersOf(call.method(), call.beanClass())) {
                Object sent = arguments[parameter.index()];
                if (sent != null && parameter.isFilledByClient()) {
                    arguments[parameter.index()] =
                            verify(new AnnotatedMethod(call.method()).getMethodParameters()[parameter.index()], sent);
                }
            }
        }
        return arguments;
    }

    private Object verify(MethodParameter parameter, Object sent) {
        boolean later = parameter.getParameterType() == Mono.class || parameter.getParameterType() == Flux.class;
        ResolvableType declared = ResolvableType.forMethodParameter(parameter.withContainingClass(call.beanClass()));
        Class<?> content = Several.contentOf(later ? declared.getGeneric() : declared);
        // A request and a session have an id too.
        boolean isForm = !parameter.hasParameterAnnotation(RequestBody.class)
                && !parameter.hasParameterAnnotation(RequestPart.class)
                && !BeanClasses.isFramework(content);
        if (!later) {
            refuse(sent instanceof HttpEntity<?> entity ? entity.getBody() : sent, isForm);
            return sent;
        }
        if (!isForm && !call.checks().loader().isStored(content)) {
            return sent;
        }
        Function<Object, Mono<Void>> refusal = arrived -> calls.run(() -> refuse(arrived, isForm));
        return sent instanceof Mono<?> one ? one.delayUntil(refusal) : ((Flux<?>) sent).delayUntil(refusal);
    }

    private void refuse(@Nullable Object sent, boolean isForm) {
        boolean isGraphQl = GraphQlTransport.isCalled(call.method());
        for (Object each : IdPath.contentsOf(sent)) {
            call.loaded().refuseAnotherRow(each, isGraphQl);
            if (each != null && isForm) {
                requirements.forEach(requirement -> refuseAnotherId(requirement, each));
            }
        }
    }

    /** WebFlux fills a form's field from the URI variable of its name, unless the query or the body says otherwise. */
    private void refuseAnotherId(Requirement requirement, Object form) {
        Requirement.Id id = requirement.id();
        String inPath = id == null ? null : call.variable(id.key());
        if (id != null && inPath != null) {
            call.loaded().refuseAnotherId(Objects.requireNonNull(requirement.model()), inPath, form, id.key());
        }
    }
}
