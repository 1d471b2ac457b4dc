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
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.web.access.intercept.RequestAuthorizationContext;

/**
 * Makes the checks of the application's filter chains, and keeps them for verification.
 *
 * @param made shared, as {@code started} is, with the copies for other guards
 */
public record AccessRules(LoginGates gates, @Nullable String guard, List<AccessRule> made, AtomicBoolean started)
        implements GateAccess, Verifier {

    public AccessRules(LoginGates gates) {
        this(gates, null, new CopyOnWriteArrayList<>(), new AtomicBoolean());
    }

    @Override
    public AuthorizationManager<RequestAuthorizationContext> can(String ability, Object... arguments) {
        if (Stream.of(arguments).anyMatch(Objects::isNull)) {
            throw new WiringException("GateAccess.can(..): " + Names.quote(ability)
                    + " has a null argument. Pass a value, or leave it out.");
        }
        AccessRule rule = new AccessRule(gates, ability, List.of(arguments), guard);
        if (started.get()) {
            rule.verify(fault -> {
                throw new WiringException(fault);
            });
        } else {
            made.add(rule);
        }
        return rule;
    }

    @Override
    public GateAccess forGuard(String other) {
        return new AccessRules(gates, Objects.requireNonNull(other, "guard"), made, started);
    }

    @Override
    public void verify(Findings findings) {
        started.set(true);
        made.forEach(rule -> rule.verify(findings::fault));
    }

    boolean isUsed() {
        return !made.isEmpty();
    }
}
