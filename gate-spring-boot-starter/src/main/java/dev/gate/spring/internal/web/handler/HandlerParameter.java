package dev.gate.spring.internal.web.handler;

import dev.gate.spring.internal.authorize.transport.AuthorizedParameter;
import dev.gate.spring.internal.authorize.transport.AuthorizedParameter.Source;
import dev.gate.spring.internal.web.Handlers;
import org.springframework.core.MethodParameter;

/**
 * What is known of a parameter before any request.
 *
 * @param type its type, or what it holds if it is an {@code Optional}
 * @param isModel whether that type is stored, or has rules and can be loaded
 * @param own whether it is the handler's, and not that of a method which runs around the handler
 * @param checked whether one of the handler's checks takes it
 */
record HandlerParameter(
        MethodParameter declared,
        AuthorizedParameter described,
        Class<?> type,
        boolean isModel,
        boolean own,
        boolean checked) {

    /** Whether Spring MVC binds the request to it. */
    boolean isBound() {
        return described.source() == Source.CLIENT;
    }

    /** Whether the request must name one model for it. */
    boolean requiresModel() {
        return described.isNamedByRequest() && isModel && Handlers.isRequired(declared);
    }
}
