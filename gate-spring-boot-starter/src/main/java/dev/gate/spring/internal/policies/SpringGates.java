package dev.gate.spring.internal.policies;

import dev.gate.Gate;
import dev.gate.GateBuilder;
import dev.gate.Logins;
import dev.gate.spring.internal.identity.SecurityLogins;
import dev.gate.spring.internal.observability.audit.Denials;
import java.util.Objects;
import org.springframework.aop.framework.Advised;

/** Starts builders that know Spring: its logins, its exception, its proxies and its callbacks. */
public final class SpringGates {

    private SpringGates() {}

    public static GateBuilder builder(Logins logins, Denials denials) {
        return Gate.builder()
                .logins(logins)
                .denialException(denials::of)
                .ignoreMethods(SpringCallbacks::include)
                .unwrapProxies(Advised.class, SpringGates::target);
    }

    /** Ties the gate's idea of the caller to Spring Security's context, and to the guards if there are any. */
    static void bindToContext(GateBuilder builder, SecurityLogins logins) {
        // The deferred context, since a check for a named user must not make a guard load its own.
        builder.watchThreadLogin(() -> logins.contexts().holder().getDeferredContext());
        if (logins.hasGuards()) {
            builder.fixLogins(
                    "The application has guards, and the gate would check another user than the one whom they "
                            + "signed in. Remove the call; to turn a login of your own into your user, declare a UserMapper bean.");
        }
    }

    private static Object target(Advised proxy) {
        try {
            return Objects.requireNonNullElse(proxy.getTargetSource().getTarget(), proxy);
        } catch (Exception e) {
            throw new IllegalStateException("Cannot reach the object behind a proxy of " + proxy.getTargetClass(), e);
        }
    }
}
