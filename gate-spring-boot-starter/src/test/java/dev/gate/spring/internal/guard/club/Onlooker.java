package dev.gate.spring.internal.guard.club;

import dev.gate.spring.guard.Guards;
import jakarta.persistence.PostLoad;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.event.EventListener;
import org.springframework.security.authentication.event.AuthenticationSuccessEvent;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/** Asks who is calling while a member is loaded, and at a login's event. The answers go into response headers. */
class Onlooker {

    private final ObjectProvider<Guards> guards;

    Onlooker(ObjectProvider<Guards> guards) {
        this.guards = guards;
    }

    @PostLoad
    void loaded(Object member) {
        tell("At-Load");
    }

    @EventListener(AuthenticationSuccessEvent.class)
    void signedIn() {
        tell("At-Event");
    }

    private void tell(String header) {
        if (RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes now
                && now.getRequest().getParameter("watch") != null) {
            now.getResponse().addHeader(header, who(guards.getObject()));
            if (now.getRequest().getParameter("fail") != null
                    && now.getRequest().getAttribute("failed") == null) {
                now.getRequest().setAttribute("failed", true);
                throw new IllegalStateException("The first lookup fails.");
            }
        }
    }

    /** As the context and as the current guard have it. */
    static String who(Guards guards) {
        return SecurityContextHolder.getContext().getAuthentication().getName() + " "
                + guards.current().user().orElse("guest");
    }
}
