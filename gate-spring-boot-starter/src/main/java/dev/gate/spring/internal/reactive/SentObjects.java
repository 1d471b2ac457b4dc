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
import org.reactivestreams.Publisher;
import org.springframework.core.MethodParameter;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ReactiveAdapterRegistry;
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
                    arguments[parameter.index()] = verify(parameter, sent);
                }
            }
        }
        return arguments;
    }

    private Object verify(AuthorizedParameter described, Object sent) {
        MethodParameter parameter = new AnnotatedMethod(call.method()).getMethodParameters()[described.index()];
        ReactiveAdapter later = ReactiveAdapterRegistry.getSharedInstance().getAdapter(described.type());
        ResolvableType declared = ResolvableType.forMethodParameter(parameter.withContainingClass(call.beanClass()));
        Class<?> content = Several.contentOf(later != null ? declared.getGeneric() : declared);
        // A request and a session have an id too.
        boolean isForm = !parameter.hasParameterAnnotation(RequestBody.class)
                && !parameter.hasParameterAnnotation(RequestPart.class)
                && !BeanClasses.isFramework(content);
        boolean isGraphQl = described.sent() && GraphQlTransport.isCalled(call.method());
        if (later == null) {
            refuse(sent instanceof HttpEntity<?> entity ? entity.getBody() : sent, isForm, isGraphQl);
            return sent;
        }
        if (!isForm && !call.checks().loader().isStored(content)) {
            return sent;
        }
        // A future subscribes by itself, and so has no context of its own.
        Function<Object, Mono<Void>> refusal =
                arrived -> calls.run(() -> refuse(arrived, isForm, isGraphQl)).contextWrite(call.context());
        Publisher<Object> arriving = later.toPublisher(sent);
        return later.fromPublisher(
                later.isMultiValue()
                        ? Flux.from(arriving).delayUntil(refusal)
                        : Mono.from(arriving).delayUntil(refusal));
    }

    private void refuse(@Nullable Object sent, boolean isForm, boolean isGraphQl) {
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
