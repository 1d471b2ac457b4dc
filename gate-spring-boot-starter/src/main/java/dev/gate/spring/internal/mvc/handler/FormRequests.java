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
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the checks of request objects. */
record FormRequests(Gate gate, Denials denials, Logins logins, ModelLoader loader, RequestModels models)
        implements FormRequest.Context {

    void authorize(@Nullable Object form) {
        if (gate instanceof Waivable waivable && waivable.isWaived()) {
            return;
        }
        Decision decision = form instanceof FormRequest own ? own.authorize(this) : null;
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
                ModelLoader.isValue(type) ? loader.asValue(text, Signatures.boxed(type)) : models.load(type, text);
        if (value == null) {
            throw ModelLoader.notFound();
        }
        return (T) value;
    }
}
