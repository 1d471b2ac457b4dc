package dev.gate.spring.internal.guard.session;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedRuntimeException;
import org.springframework.core.serializer.support.SerializationFailedException;

/**
 * Reads and writes Gate's own session attributes, which are all text. Another request may end the session at any moment,
 * and it then counts as absent.
 */
final class SessionText {

    private static final Log log = LogFactory.getLog(SessionText.class);

    private SessionText() {}

    /** Null if there is none, and empty for a value of another type. A store that is down throws. */
    static @Nullable String read(HttpServletRequest request, String attribute) {
        try {
            return ifAlive(request, session -> session.getAttribute(attribute))
                    .map(stored -> stored instanceof String text ? text : "")
                    .orElse(null);
        } catch (NestedRuntimeException failure) {
            if (!failure.contains(SerializationFailedException.class)) {
                throw failure;
            }
            // Spring Session reads an attribute in order to replace or remove it, so this one would stay for good.
            log.warn("Ended a session whose attribute " + attribute + " could not be deserialized.");
            end(request);
            return null;
        }
    }

    /** Starts a session if there is none. */
    static void write(HttpServletRequest request, String attribute, String text) {
        if (!text.equals(read(request, attribute))) {
            request.getSession().setAttribute(attribute, text);
        }
    }

    /** Starts no session. Null removes the attribute. */
    static void update(HttpServletRequest request, String attribute, @Nullable String text) {
        String stored = read(request, attribute);
        if (stored == null ? text != null : !stored.equals(text)) {
            ifAlive(request, session -> {
                session.setAttribute(attribute, text);
                return true;
            });
        }
    }

    static void remove(HttpServletRequest request, String attribute) {
        update(request, attribute, null);
    }

    static List<String> attributes(HttpServletRequest request) {
        return ifAlive(request, session -> Collections.list(session.getAttributeNames()))
                .map(List::copyOf)
                .orElse(List.of());
    }

    /** Does nothing if another request has just changed the id: whoever knew only the old one must not learn a new one. */
    static void changeId(HttpServletRequest request) {
        ifAlive(
                request,
                session -> session.isNew() || request.isRequestedSessionIdValid() ? request.changeSessionId() : null);
    }

    static void end(HttpServletRequest request) {
        ifAlive(request, session -> {
            session.invalidate();
            return true;
        });
    }

    private static <T> Optional<T> ifAlive(HttpServletRequest request, Function<HttpSession, @Nullable T> work) {
        HttpSession session = request.getSession(false);
        try {
            return session == null ? Optional.empty() : Optional.ofNullable(work.apply(session));
        } catch (IllegalStateException failure) {
            if (request.getSession(false) != null) {
                throw failure;
            }
            return Optional.empty();
        }
    }
}
