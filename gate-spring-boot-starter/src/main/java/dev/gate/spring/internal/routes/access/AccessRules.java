package dev.gate.spring.internal.routes.access;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.check.LoginGates;
import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.startup.Verifier;
import dev.gate.spring.internal.startup.WiringException;
import dev.gate.spring.web.GateAccess;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.web.access.intercept.RequestAuthorizationContext;

/** Makes the checks of the application's filter chains, and keeps them for verification. */
public final class AccessRules implements GateAccess, Verifier {

    private final LoginGates gates;
    private final List<AccessRule> made = new CopyOnWriteArrayList<>();
    private volatile boolean started;

    public AccessRules(LoginGates gates) {
        this.gates = gates;
    }

    @Override
    public AuthorizationManager<RequestAuthorizationContext> can(String ability, Object... arguments) {
        return make(null, ability, arguments);
    }

    @Override
    public GateAccess forGuard(String guard) {
        return new ForGuard(this, Objects.requireNonNull(guard, "guard"));
    }

    @Override
    public void verify(Findings findings) {
        started = true;
        made.forEach(rule -> rule.verify(findings::fault));
    }

    boolean isUsed() {
        return !made.isEmpty();
    }

    private AccessRule make(@Nullable String guard, String ability, Object[] arguments) {
        if (Stream.of(arguments).anyMatch(Objects::isNull)) {
            throw new WiringException("GateAccess.can(..): " + Names.quote(ability)
                    + " has a null argument. Pass a value, or leave it out.");
        }
        AccessRule rule = new AccessRule(gates, ability, List.of(arguments), guard);
        if (started) {
            rule.verify(fault -> {
                throw new WiringException(fault);
            });
        } else {
            made.add(rule);
        }
        return rule;
    }

    private record ForGuard(AccessRules rules, String guard) implements GateAccess {

        @Override
        public AuthorizationManager<RequestAuthorizationContext> can(String ability, Object... arguments) {
            return rules.make(guard, ability, arguments);
        }

        @Override
        public GateAccess forGuard(String other) {
            return rules.forGuard(other);
        }
    }
}
