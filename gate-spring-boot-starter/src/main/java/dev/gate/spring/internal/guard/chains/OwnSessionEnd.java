package dev.gate.spring.internal.guard.chains;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSessionEvent;
import jakarta.servlet.http.HttpSessionListener;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/**
 * Notes that a request has ended its session itself. If it goes on to use that session, the fault is the application's,
 * though the container reports it just as it does a logout by another request.
 */
public final class OwnSessionEnd implements HttpSessionListener {

    private static final String ATTRIBUTE = OwnSessionEnd.class.getName();

    static boolean isIn(HttpServletRequest request) {
        return request.getAttribute(ATTRIBUTE) != null;
    }

    /** The container calls this on the thread that ends the session. */
    @Override
    public void sessionDestroyed(HttpSessionEvent event) {
        if (RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
                && event.getSession().getId().equals(current.getRequest().getRequestedSessionId())) {
            current.getRequest().setAttribute(ATTRIBUTE, true);
        }
    }
}
