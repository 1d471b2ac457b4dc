package dev.gate.spring.internal.observability.audit;

import dev.gate.Check;
import dev.gate.Decision;
import dev.gate.Logins;
import dev.gate.spring.GateDeniedException;
import dev.gate.spring.internal.identity.SecurityContextAccess;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.authorization.AuthorizationEventPublisher;
import org.springframework.security.authorization.AuthorizationResult;
import org.springframework.security.authorization.SpringAuthorizationEventPublisher;
import org.springframework.security.core.Authentication;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * Makes the exception for a denial, and publishes the denial as Spring Security publishes its own. A check that only
 * asks, as a template does to hide a button, does not come here.
 */
public final class Denials {

    private static final String AUDIT_LOG = "org.springframework.boot.actuate.audit.AuditEventRepository";

    private final Logins logins;
    private final Supplier<Optional<AuthorizationEventPublisher>> publisher;

    public Denials(Logins logins, ApplicationContext context) {
        this.logins = logins;
        this.publisher = SingletonSupplier.of(() -> Optional.ofNullable(context.getBeanProvider(
                        AuthorizationEventPublisher.class)
                .getIfUnique(() -> hasAuditLog(context) ? new SpringAuthorizationEventPublisher(context) : null)));
    }

    private static boolean hasAuditLog(ApplicationContext context) {
        return ClassUtils.isPresent(AUDIT_LOG, context.getClassLoader())
                && context.getBeanNamesForType(ClassUtils.resolveClassName(AUDIT_LOG, context.getClassLoader())).length
                        > 0;
    }

    /** For a check that the application made with {@code authorize}, perhaps for another user than the current one. */
    public GateDeniedException of(Check check, Decision denial) {
        publish(() -> check.user(Authentication.class).orElse(null), check::toString);
        String guard = check.guard();
        // A check under forUser has no guard, and says nothing about who is signed in.
        boolean nobody = guard != null && check.user() == null && logins.login(guard) == null;
        return new GateDeniedException(
                denial,
                guard == null || guard.equals(logins.guardName(null)) ? null : guard,
                text(check::toString, nobody));
    }

    /** For the user of a guard, or of the current one. */
    public GateDeniedException of(Decision denial, @Nullable String guard, Supplier<String> what) {
        publish(() -> (Authentication) logins.login(guard), what);
        return new GateDeniedException(denial, guard, text(what, logins.login(guard) == null));
    }

    /** For a check that had no model to ask about. The gate was not asked, so nothing is published. */
    public GateDeniedException ofMissingModel(@Nullable String guard, Supplier<String> what) {
        return new GateDeniedException(
                Decision.denyAsNotFound(),
                null,
                text(() -> what.get() + ", which is missing", logins.login(guard) == null));
    }

    private static Supplier<String> text(Supplier<String> what, boolean nobody) {
        return nobody ? () -> what.get() + ", and nobody is signed in" : what;
    }

    private void publish(Supplier<@Nullable Authentication> login, Supplier<String> what) {
        AuthorizationEventPublisher events = publisher.get().orElse(null);
        if (events != null) {
            // Now, since a listener may run on another thread.
            Authentication who = Objects.requireNonNullElseGet(login.get(), () -> SecurityContextAccess.guest("gate"));
            AuthorizationResult result = new AuthorizationDecision(false);
            events.publishAuthorizationEvent(() -> who, what.get(), result);
        }
    }
}
