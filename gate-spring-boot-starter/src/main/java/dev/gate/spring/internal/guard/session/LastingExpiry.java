package dev.gate.spring.internal.guard.session;

import org.springframework.context.ApplicationListener;
import org.springframework.core.Ordered;
import org.springframework.security.core.session.SessionIdChangedEvent;
import org.springframework.security.core.session.SessionInformation;
import org.springframework.security.core.session.SessionRegistry;

/**
 * Keeps a session that is over the limit expired when its id changes, as at another guard's login or logout. The default
 * registry would register it anew, and its login would count again.
 */
record LastingExpiry(SessionRegistry registry) implements ApplicationListener<SessionIdChangedEvent>, Ordered {

    @Override
    public void onApplicationEvent(SessionIdChangedEvent change) {
        SessionInformation old = registry.getSessionInformation(change.getOldSessionId());
        if (old == null || !old.isExpired()) {
            return;
        }
        registry.removeSessionInformation(change.getOldSessionId());
        registry.registerNewSession(change.getNewSessionId(), old.getPrincipal());
        SessionInformation moved = registry.getSessionInformation(change.getNewSessionId());
        if (moved != null) {
            moved.expireNow();
        }
    }

    /** Before the registry itself. */
    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }
}
