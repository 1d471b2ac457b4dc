package dev.gate.spring.internal.guard.chains;

import dev.gate.spring.internal.guard.ActiveChain;
import dev.gate.spring.internal.guard.CallingThread;
import dev.gate.spring.internal.guard.NamedGuard;
import dev.gate.spring.internal.unsupported.CsrfSettings;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.security.web.authentication.session.SessionAuthenticationStrategy;
import org.springframework.security.web.context.SecurityContextRepository;

/** Notes which chain is serving, and gives a request that is forwarded to another guard's chain that chain's login. */
record ActiveChainFilter(
        @Nullable NamedGuard guard,
        @Nullable SessionFallback also,
        Supplier<@Nullable CsrfSettings> csrf,
        @Nullable SessionAuthenticationStrategy onLogin,
        SecurityContextRepository repository,
        CallingThread thread)
        implements Filter {

    private static final String FIRST_GUARD = ActiveChainFilter.class.getName();

    /** An error stays with the guard in whose chain it arose, or another's login page would take its place. */
    static @Nullable RequestGuard errorOrigin(HttpServletRequest request) {
        return request.getDispatcherType() == DispatcherType.ERROR
                        && request.getAttribute(FIRST_GUARD) instanceof RequestGuard first
                ? first
                : null;
    }

    @Override
    public void doFilter(ServletRequest servletRequest, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest arrived = (HttpServletRequest) servletRequest;
        HttpServletRequest request = also == null ? arrived : also.enter(arrived);
        Supplier<@Nullable NamedGuard> serving = () -> also == null ? guard : also.guardFor(request);
        if (guard != null && request.getDispatcherType() == DispatcherType.REQUEST) {
            request.setAttribute(FIRST_GUARD, guard);
        }
        ActiveChain outer = thread.chain();
        SecurityContextHolderStrategy holder = thread.contexts().holder();
        // Spring Security loads the context once a request, so a forward would carry the first chain's user along.
        Supplier<SecurityContext> outerContext =
                outer != null && !Objects.equals(outer.guard(), guard) ? holder.getDeferredContext() : null;
        thread.setChain(new ActiveServletChain(serving, csrf.get(), onLogin, request, (HttpServletResponse) response));
        try {
            if (outerContext != null) {
                holder.setDeferredContext(repository.loadDeferredContext(request));
            }
            chain.doFilter(request, response);
        } catch (UnreadableFormException unreadable) {
            ((HttpServletResponse) response)
                    .sendError(unreadable.getStatusCode().value(), unreadable.getReason());
        } finally {
            thread.setChain(outer);
            if (outerContext != null) {
                holder.setDeferredContext(outerContext);
            }
        }
    }
}
