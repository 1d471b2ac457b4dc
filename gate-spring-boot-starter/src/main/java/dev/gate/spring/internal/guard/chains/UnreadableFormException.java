package dev.gate.spring.internal.guard.chains;

import org.springframework.http.HttpStatusCode;
import org.springframework.web.server.ResponseStatusException;

/** A form that a guard has read ahead has no fields to give. Spring MVC answers it for a handler, the chain for a filter. */
public final class UnreadableFormException extends ResponseStatusException {

    private static final long serialVersionUID = 1L;

    public UnreadableFormException(int status, String reason) {
        super(HttpStatusCode.valueOf(status), reason);
    }
}
