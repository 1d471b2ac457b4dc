package dev.gate.spring.internal.guard.session;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedRuntimeException;
import org.springframework.core.serializer.support.SerializationFailedException;

/** Reads and writes Gate's own session attributes, which are all text. */
final class SessionText {

    private static final Log log = LogFactory.getLog(SessionText.class);

    private SessionText() {}

    /** Null if there is none, and empty for a value of another type. A store that is down throws. */
    static @Nullable String read(HttpServletRequest request, String attribute) {
        HttpSession session = request.getSession(false);
        if (session == null) {
            return null;
        }
        try {
            Object stored = session.getAttribute(attribute);
            return stored == null ? null : stored instanceof String text ? text : "";
        } catch (NestedRuntimeException failure) {
            if (!failure.contains(SerializationFailedException.class)) {
                throw failure;
            }
            // Spring Session reads an attribute in order to replace or remove it, so this one would stay for good.
            log.warn("Ended a session whose attribute " + attribute + " could not be deserialized.");
            session.invalidate();
            return null;
        }
    }

    static void write(HttpServletRequest request, String attribute, String text) {
        if (!text.equals(read(request, attribute))) {
            request.getSession().setAttribute(attribute, text);
        }
    }

    static void remove(HttpServletRequest request, String attribute) {
        if (read(request, attribute) != null) {
            request.getSession().removeAttribute(attribute);
        }
    }
}
