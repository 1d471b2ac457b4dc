package dev.gate.spring.internal.reactive;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;
import reactor.util.context.ContextView;

/**
 * The users that the mapper has made for one request. It goes in Reactor's context. A second lookup could need a
 * connection while the request's transaction holds another, and under load the pool would have none.
 */
public final class RequestUsers {
    private final Map<Authentication, Optional<Object>> users = Collections.synchronizedMap(new IdentityHashMap<>(2));
    private final BooleanSupplier answered;

    public RequestUsers(BooleanSupplier answered) {
        this.answered = answered;
    }

    /** Null outside a request, and once it has become a stream or a WebSocket, which may outlast the account. */
    static @Nullable Map<Authentication, Optional<Object>> of(ContextView subscriber) {
        return subscriber
                .<RequestUsers>getOrEmpty(RequestUsers.class)
                .filter(request -> !request.answered.getAsBoolean())
                .map(request -> request.users)
                .orElse(null);
    }
}
