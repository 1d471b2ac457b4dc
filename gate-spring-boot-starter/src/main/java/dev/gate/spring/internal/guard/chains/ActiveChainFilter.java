package dev.gate.spring.internal.guard.chains;

import dev.gate.spring.internal.guard.ActiveChain;
import dev.gate.spring.internal.guard.CallingThread;
import dev.gate.spring.internal.guard.NamedGuard;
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
import org.springframework.security.web.context.SecurityContextRepository;

/** Notes which chain is serving, and gives a request that is forwarded to another guard's chain that chain's login. */
final class ActiveChainFilter implements Filter {

    /** The filter of the guard's chain that a request first entered. */
    static final String FIRST = ActiveChainFilter.class.getName();

    private final @Nullable NamedGuard guard;
    private final ChainProtection traits;
    private final SecurityContextRepository repository;
    private final CallingThread thread;

    ActiveChainFilter(
            @Nullable NamedGuard guard,
            ChainProtection traits,
            SecurityContextRepository repository,
            CallingThread thread) {
        this.guard = guard;
        this.traits = traits;
        this.repository = repository;
        this.thread = thread;
    }

    @Nullable
    NamedGuard guard() {
        return guard;
    }

    @Override
    public void doFilter(ServletRequest servletRequest, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) servletRequest;
        if (guard != null && request.getDispatcherType() == DispatcherType.REQUEST) {
            request.setAttribute(FIRST, this);
        }
        ActiveChain outer = thread.chain();
        SecurityContextHolderStrategy holder = thread.contexts().holder();
        // Spring Security loads the context once a request, so a forward would carry the first chain's user along.
        Supplier<SecurityContext> outerContext =
                outer != null && !Objects.equals(outer.guard(), guard) ? holder.getDeferredContext() : null;
        thread.setChain(new ActiveServletChain(guard, traits, request, (HttpServletResponse) response));
        try {
            if (outerContext != null) {
                holder.setDeferredContext(repository.loadDeferredContext(request));
            }
            chain.doFilter(request, response);
        } finally {
            thread.setChain(outer);
            if (outerContext != null) {
                holder.setDeferredContext(outerContext);
            }
        }
    }
}
