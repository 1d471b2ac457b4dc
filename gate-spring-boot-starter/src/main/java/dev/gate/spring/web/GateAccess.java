package dev.gate.spring.web;

import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.web.access.intercept.RequestAuthorizationContext;

/**
 * The bean that lets a filter chain ask the gate.
 *
 * <pre>{@code
 * requests.requestMatchers("/reports/**").access(gateAccess.can("view-reports"))
 * }</pre>
 *
 * <p>A denial is answered as that of an {@code @Authorize} is. Start-up fails for an unknown guard, and for an ability
 * that no rule answers with these arguments.
 */
public interface GateAccess {

    /**
     * Allows a request when the gate allows the ability.
     *
     * @param arguments the same for every request, such as a model's class
     */
    AuthorizationManager<RequestAuthorizationContext> can(String ability, Object... arguments);

    /** Asks about the user of this guard instead of the current one's. */
    GateAccess forGuard(String guard);
}
