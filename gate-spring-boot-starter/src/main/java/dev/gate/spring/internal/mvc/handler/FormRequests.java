package dev.gate.spring.internal.mvc.handler;

import dev.gate.Decision;
import dev.gate.Gate;
import dev.gate.Logins;
import dev.gate.internal.invoke.Signatures;
import dev.gate.internal.names.Names;
import dev.gate.spring.internal.audit.Denials;
import dev.gate.spring.internal.check.Waivable;
import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.web.FormRequest;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpEntity;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestPart;

/** Runs the checks of request objects. */
record FormRequests(Gate gate, Denials denials, Logins logins, ModelLoader loader, RequestModels models)
        implements FormRequest.Context {

    /**
     * The check of whatever a parameter gets. The object decides, not the declared type: a body of a polymorphic type may
     * turn out to be a request object, or to hold some.
     */
    Consumer<@Nullable Object> checkOf(MethodParameter parameter) {
        boolean declared = FormRequest.class.isAssignableFrom(parameter.getParameterType());
        boolean body = parameter.hasParameterAnnotation(RequestBody.class)
                || parameter.hasParameterAnnotation(RequestPart.class)
                || HttpEntity.class.isAssignableFrom(parameter.getParameterType());
        // A validator gets what an Optional holds, and the Optional comes afterwards.
        Set<Object> passed = Collections.newSetFromMap(new IdentityHashMap<>());
        return value -> {
            if (declared && !(value instanceof FormRequest)) {
                authorize(null);
            }
            formsIn(value, body).filter(passed::add).forEachOrdered(this::authorize);
        };
    }

    private static Stream<FormRequest> formsIn(@Nullable Object value, boolean body) {
        if (value instanceof FormRequest form) {
            return Stream.of(form);
        }
        Stream<?> held = Stream.empty();
        if (value instanceof Optional<?> optional) {
            held = optional.stream();
        } else if (body && value instanceof HttpEntity<?> entity) {
            held = Stream.ofNullable(entity.getBody());
        } else if (body && value instanceof Collection<?> collection) {
            held = collection.stream();
        } else if (body && value instanceof Map<?, ?> map) {
            held = map.values().stream();
        } else if (body && value instanceof Object[] array) {
            held = Stream.of(array);
        }
        return held.flatMap(each -> formsIn(each, body));
    }

    private void authorize(@Nullable FormRequest form) {
        if (gate instanceof Waivable waivable && waivable.isWaived()) {
            return;
        }
        Decision decision = form == null ? null : form.authorize(this);
        if (decision == null || decision.denied()) {
            throw denials.of(
                    Objects.requireNonNullElse(decision, Decision.deny()),
                    null,
                    () -> form == null ? "a missing FormRequest" : Names.of(form.getClass()));
        }
    }

    @Override
    public <U> Optional<U> user(Class<U> type) {
        Object login = logins.login(null);
        Object user = login == null ? null : logins.user(login);
        return user == null
                ? Optional.empty()
                : Stream.of(user, login)
                        .filter(type::isInstance)
                        .map(type::cast)
                        .findFirst();
    }

    @Override
    @SuppressWarnings("unchecked") // A primitive's class stands for its wrapper.
    public <T> T route(String variable, Class<T> type) {
        String text = models.variable(variable);
        if (text == null) {
            throw new IllegalArgumentException("A FormRequest asked for the URI variable " + Names.quote(variable)
                    + ", but the handler's path has only " + models.variables().keySet() + ".");
        }
        Object value =
                ModelLoader.isValue(type) ? loader.asValue(text, Signatures.boxed(type)) : theModel(variable, type);
        if (value == null) {
            throw ModelLoader.notFound();
        }
        return (T) value;
    }

    /** Null where the handler takes the variable for more than one row. */
    private @Nullable Object theModel(String variable, Class<?> type) {
        List<Object> named = models.idsIn(variable, type).stream()
                .map(id -> models.load(type, id))
                .toList();
        long rows = named.stream()
                .map(model -> loader.rowOf(model).map(Object.class::cast).orElse(model))
                .distinct()
                .count();
        return rows == 1 ? named.get(0) : null;
    }
}
