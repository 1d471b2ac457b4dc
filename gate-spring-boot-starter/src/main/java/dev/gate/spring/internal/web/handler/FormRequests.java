package dev.gate.spring.internal.web.handler;

import dev.gate.Decision;
import dev.gate.Gate;
import dev.gate.Logins;
import dev.gate.internal.invoke.Signatures;
import dev.gate.internal.names.Names;
import dev.gate.spring.internal.check.Waivable;
import dev.gate.spring.internal.identity.Scoping;
import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.internal.model.Several;
import dev.gate.spring.internal.observability.audit.Denials;
import dev.gate.spring.internal.web.Handlers;
import dev.gate.spring.web.FormRequest;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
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
import org.springframework.util.ClassUtils;

/** Runs the checks of request objects. */
record FormRequests(Gate gate, Denials denials, Logins logins, RequestModels models) implements FormRequest.Context {

    /**
     * The check of whatever a parameter gets. The object decides, not the declared type: a body of a polymorphic type may
     * turn out to be a request object, or to hold some.
     */
    Consumer<@Nullable Object> checkOf(MethodParameter parameter) {
        boolean declared = Handlers.isFormRequest(parameter);
        boolean body = Handlers.isBody(parameter) || HttpEntity.class.isAssignableFrom(parameter.getParameterType());
        // A validator gets what an Optional holds, and the Optional comes afterwards. A body may also hold itself.
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>(0));
        return value -> {
            if (declared && !(value instanceof FormRequest)) {
                authorize(null);
            }
            authorizeAllIn(value, body, seen);
        };
    }

    // The client chooses how deep a body is, so this does not recurse.
    private void authorizeAllIn(@Nullable Object value, boolean body, Set<Object> seen) {
        Deque<Iterable<?>> open = new ArrayDeque<>(List.of(Collections.singleton(value)));
        while (!open.isEmpty()) {
            for (Object each : open.remove()) {
                if (each instanceof FormRequest form) {
                    if (seen.add(form)) {
                        authorize(form);
                    }
                } else if (each != null && (body || each instanceof Optional)) {
                    Iterable<?> held = heldBy(each);
                    if (held != null && seen.add(each)) {
                        open.add(held);
                    }
                }
            }
        }
    }

    private static @Nullable Iterable<?> heldBy(Object value) {
        Class<?> type = value.getClass();
        if (Several.isContainer(type) && !ClassUtils.isPrimitiveArray(type)) {
            return Several.heldBy(value);
        }
        if (value instanceof HttpEntity<?> entity) {
            return Collections.singleton(entity.getBody());
        }
        return value instanceof Map<?, ?> map ? map.values() : null;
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
        Object value = ModelLoader.isValue(type)
                ? models.loader().asValue(text, Signatures.boxed(type))
                : Scoping.readingAll(() -> models.theModel(variable, type));
        if (value == null) {
            throw ModelLoader.notFound();
        }
        return (T) value;
    }
}
