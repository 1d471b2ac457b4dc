package dev.gate.spring.internal.routes.access;

import dev.gate.Decision;
import dev.gate.Gate;
import dev.gate.spring.GateDeniedException;
import dev.gate.spring.internal.check.ConfiguredCheck;
import dev.gate.spring.internal.check.LoginGates;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.core.Authentication;
import org.springframework.security.web.access.intercept.RequestAuthorizationContext;

/** One check in a filter chain. It returns its denial rather than throw it, so that it combines with other rules. */
record AccessRule(
        LoginGates gates,
        String ability,
        List<Object> arguments,
        @Nullable String guard) implements AuthorizationManager<RequestAuthorizationContext> {

    @Override
    public AuthorizationDecision authorize(
            Supplier<? extends @Nullable Authentication> login, RequestAuthorizationContext request) {
        Gate gate = guard == null ? gates.of(login.get()) : gates.gate().forGuard(guard);
        Decision decision = gate.inspect(ability, arguments.toArray());
        return decision.allowed()
                ? new AuthorizationDecision(true)
                : new Denied(new GateDeniedException(decision, guard));
    }

    /**
     * Spring Security 6 calls this. Its interface's method is erased to {@code Object}, and the compiler, which sees
     * version 7, makes no bridge to it.
     */
    public AuthorizationDecision check(Supplier<? extends @Nullable Authentication> login, Object request) {
        return authorize(login, (RequestAuthorizationContext) request);
    }

    void verify(Consumer<String> faults) {
        Class<?> model = !arguments.isEmpty() && arguments.get(0) instanceof Class<?> type ? type : null;
        List<Class<?>> types = arguments.stream()
                .skip(model == null ? 0 : 1)
                .<Class<?>>map(Object::getClass)
                .toList();
        new ConfiguredCheck(ability, model, types, guard)
                .verify(
                        gates.gate(),
                        "GateAccess.can(..)",
                        "Pass arguments of those types; to check a model that the path names, use gate.routes.",
                        faults);
    }

    /** Carries the gate's denial through Spring Security's filter. */
    static final class Denied extends AuthorizationDecision {

        private static final long serialVersionUID = 1L;

        final GateDeniedException denial;

        Denied(GateDeniedException denial) {
            super(false);
            this.denial = denial;
        }
    }
}
