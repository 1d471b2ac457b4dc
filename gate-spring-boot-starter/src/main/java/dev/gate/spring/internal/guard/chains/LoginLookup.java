package dev.gate.spring.internal.guard.chains;

import dev.gate.spring.internal.guard.GuardDefinition;
import dev.gate.spring.internal.identity.GuardLogin;
import dev.gate.spring.internal.identity.Outages;
import dev.gate.spring.internal.unsupported.OpenSessions;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.function.Function;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;

/**
 * Looks a guard's login up at most once a request, and keeps it in the request. To whatever the lookup itself sets off,
 * the caller is a guest.
 */
final class LoginLookup {

    private static final Log log = LogFactory.getLog(LoginLookup.class);
    private static final String FAILED = LoginLookup.class.getName() + "#failed";
    private static final String BY_TOKEN = "#token";

    private final GuardDefinition guard;
    private final String attribute;
    private final Function<HttpServletRequest, @Nullable Authentication> authenticate;

    @SuppressWarnings("ThreadLocalUsage") // One for each guard, whose lookup may ask another guard.
    private final ThreadLocal<@Nullable PendingLogin> underWay = new ThreadLocal<>();

    LoginLookup(GuardDefinition guard, Function<HttpServletRequest, @Nullable Authentication> authenticate) {
        this.guard = guard;
        this.attribute = LoginLookup.class.getName() + "." + guard.name();
        this.authenticate = authenticate;
    }

    @Nullable
    Authentication resolve(HttpServletRequest request) {
        if (request.getAttribute(attribute) instanceof Resolved resolved) {
            return resolved.login();
        }
        if (underWay.get() != null) {
            return null;
        }
        Authentication login =
                request.getDispatcherType() == DispatcherType.ERROR ? lookUpForErrorPage(request) : lookUp(request);
        assume(login, request);
        return login;
    }

    boolean isResolved(HttpServletRequest request) {
        return request.getAttribute(attribute) != null;
    }

    /** The login that a token of a table has made in this request, whatever has taken its place since. */
    @Nullable
    Authentication byToken(HttpServletRequest request) {
        return (Authentication) request.getAttribute(attribute + BY_TOKEN);
    }

    void assume(@Nullable Authentication login, HttpServletRequest request) {
        if (GuardLogin.tokenOf(login) != null) {
            request.setAttribute(attribute + BY_TOKEN, login);
        }
        request.setAttribute(attribute, new Resolved(login));
        PendingLogin pending = underWay.get();
        if (pending != null) {
            pending.settle();
        }
    }

    private @Nullable Authentication lookUp(HttpServletRequest request) {
        try (PendingLogin pending = new PendingLogin(guard)) {
            underWay.set(pending);
            return Outages.<@Nullable Authentication>ofLogin(
                    () -> OpenSessions.<@Nullable Authentication>lookUp(() -> authenticate.apply(request)));
        } catch (RuntimeException failure) {
            request.setAttribute(FAILED, true);
            throw failure;
        } finally {
            underWay.remove();
        }
    }

    /** The page that reports an outage is drawn as for a guest, and does not wait for the store once for each guard. */
    private @Nullable Authentication lookUpForErrorPage(HttpServletRequest request) {
        try {
            return request.getAttribute(FAILED) == null ? lookUp(request) : null;
        } catch (RuntimeException failure) {
            log.warn(
                    "The guard " + guard.name() + " could not look its user up, so the error page is a guest's.",
                    failure);
            return null;
        }
    }

    private record Resolved(@Nullable Authentication login) {}
}
