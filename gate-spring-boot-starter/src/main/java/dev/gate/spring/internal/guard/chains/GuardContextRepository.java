package dev.gate.spring.internal.guard.chains;

import dev.gate.spring.internal.guard.CallingThread;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.web.context.HttpRequestResponseHolder;
import org.springframework.security.web.context.SecurityContextRepository;

/** Lets a guard load and save its chain's security context. */
record GuardContextRepository(RequestGuard guard, CallingThread thread) implements SecurityContextRepository {

    @Override
    @SuppressWarnings("deprecation") // The inherited loadDeferredContext puts this off until somebody asks.
    public SecurityContext loadContext(HttpRequestResponseHolder exchange) {
        SecurityContext context = thread.contexts().holder().createEmptyContext();
        context.setAuthentication(guard.resolve(exchange.getRequest()));
        return context;
    }

    @Override
    public void saveContext(SecurityContext context, HttpServletRequest request, HttpServletResponse response) {
        Authentication login = context.getAuthentication();
        if (!(login instanceof AnonymousAuthenticationToken)) {
            guard.save(login, request);
        }
    }

    @Override
    public boolean containsContext(HttpServletRequest request) {
        return guard.resolve(request) != null;
    }
}
