package dev.gate.spring.internal.guard.chains;

import dev.gate.spring.internal.guard.ActiveChain;
import dev.gate.spring.internal.guard.GuardDefinition;
import dev.gate.spring.internal.guard.NamedGuard;
import dev.gate.spring.internal.paths.PathRule;
import dev.gate.spring.internal.unsupported.CsrfSettings;
import dev.gate.spring.internal.unsupported.RequestHandledEvents;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.security.Principal;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.authentication.AuthenticationEventPublisher;
import org.springframework.security.authentication.DefaultAuthenticationEventPublisher;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.web.AuthenticationEntryPoint;
import org.springframework.security.web.access.ExceptionTranslationFilter;
import org.springframework.security.web.context.HttpRequestResponseHolder;
import org.springframework.security.web.context.SecurityContextRepository;
import org.springframework.security.web.csrf.CsrfFilter;
import org.springframework.security.web.savedrequest.NullRequestCache;
import org.springframework.security.web.servletapi.SecurityContextHolderAwareRequestFilter;
import org.springframework.security.web.util.matcher.AnyRequestMatcher;
import org.springframework.util.function.SingletonSupplier;

/** A guard that finds its user in the request, at most once and only when somebody asks. */
public abstract class RequestGuard extends NamedGuard {

    private final LoginLookup lookup;
    private final GuardPaths paths;
    private final Supplier<AuthenticationEventPublisher> events;
    private volatile boolean applied;
    private volatile @Nullable AuthenticationEntryPoint chainEntryPoint;
    private volatile @Nullable CsrfSettings ownCsrf;
    private volatile @Nullable RequestGuard also;

    protected RequestGuard(GuardDefinition guard) {
        super(guard);
        this.lookup = new LoginLookup(guard, this::authenticate);
        this.paths = GuardPaths.of(
                guard.name(),
                guard.settings(),
                PathRule.servletPath(guard.context().getEnvironment()));
        this.events = SingletonSupplier.of(() -> guard.context()
                .getBeanProvider(AuthenticationEventPublisher.class)
                .getIfUnique(() -> new DefaultAuthenticationEventPublisher(guard.context())));
    }

    protected final AuthenticationEventPublisher events() {
        return events.get();
    }

    /** The login that the request's credentials make, or null. */
    protected abstract @Nullable Authentication authenticate(HttpServletRequest request);

    /**
     * Whether the request has credentials for this guard at all, be they good, bad or malformed. It makes no query. By
     * default every request counts as having some, so that none is left to another guard.
     */
    protected boolean presentsCredentials(HttpServletRequest request) {
        return true;
    }

    /**
     * Reads ahead for credentials in the body, and returns the request that still has the whole body. With {@code also}
     * it is called before {@link #presentsCredentials}, at the start of the chain, so a second call must do no harm.
     */
    protected HttpServletRequest searchBody(HttpServletRequest request) throws IOException {
        return request;
    }

    /** Whether a browser sends the credentials by itself, so that another site could make it send them. */
    protected abstract boolean needsCsrfProtection();

    /** How a guest is answered, unless the application's chain says otherwise. */
    protected abstract AuthenticationEntryPoint entryPoint();

    /** Sets up what is particular to the driver. */
    protected abstract void configure(HttpSecurity http) throws Exception;

    /** Called when Spring Security saves a login, or its absence. By default it lasts for this request. */
    protected void save(@Nullable Authentication login, HttpServletRequest request) {
        assume(login, request);
    }

    /** The paths that the guard's own filters answer, which its chain must therefore cover. */
    protected List<String> ownPaths() {
        return List.of();
    }

    /** Those of its own paths that guests may reach. */
    protected List<String> openPaths() {
        return List.of();
    }

    /** Whether Spring Security draws its login page. */
    protected boolean hasGeneratedPage() {
        return false;
    }

    public final GuardPaths paths() {
        return paths;
    }

    public final @Nullable Authentication resolve(HttpServletRequest request) {
        return lookup.resolve(request);
    }

    /** Sets the login for this request alone. */
    public final void assume(@Nullable Authentication login, HttpServletRequest request) {
        lookup.assume(login, request);
    }

    @Override
    protected final @Nullable Authentication loginOnOtherChain(ActiveChain active) {
        ActiveServletChain chain = (ActiveServletChain) active;
        return needsCsrfProtection() && !chain.isCsrfProtected() ? null : resolve(chain.request());
    }

    @Override
    protected final @Nullable Authentication limitingLogin() {
        if (!(thread().chain() instanceof ActiveServletChain chain)) {
            return login();
        }
        // On another guard's paths, a search for a token that nobody has asked for would use up a posted form.
        if (equals(chain.guard()) || chain.request().getHeader(HttpHeaders.AUTHORIZATION) != null) {
            resolve(chain.request());
        }
        return lookup.byToken(chain.request());
    }

    /** Answers a guest who is on another guard's chain as this guard's own chain would. */
    public void challenge(HttpServletRequest request, HttpServletResponse response, AuthenticationException reason)
            throws IOException, ServletException {
        commence(request, response, reason);
    }

    private void commence(HttpServletRequest request, HttpServletResponse response, AuthenticationException reason)
            throws IOException, ServletException {
        Objects.requireNonNullElseGet(chainEntryPoint, this::entryPoint).commence(request, response, reason);
    }

    final boolean isApplied() {
        return applied;
    }

    /** The CSRF protection of the guard's own chain, once that is built and if it has any. */
    final @Nullable CsrfSettings ownCsrf() {
        return ownCsrf;
    }

    final void setOwnCsrf(CsrfSettings csrf) {
        ownCsrf = csrf;
    }

    /** The session guard whose login counts on this guard's chain too. */
    final @Nullable RequestGuard also() {
        return also;
    }

    /** Called before any chain is built. */
    public final void setAlso(RequestGuard session) {
        also = session;
    }

    final void applyTo(HttpSecurity http) throws Exception {
        applied = true;
        RequestGuard session = also;
        SessionFallback fallback = session == null ? null : new SessionFallback(this, session);
        if (fallback != null) {
            fallback.applyTo(http);
        }
        http.securityContext(context -> context.securityContextRepository(new ContextRepository(fallback)));
        http.exceptionHandling(handling -> handling.defaultAuthenticationEntryPointFor(
                        entryPoint(), AnyRequestMatcher.INSTANCE)
                .addObjectPostProcessor(new OnBuilt<>(
                        ExceptionTranslationFilter.class,
                        filter -> chainEntryPoint = filter.getAuthenticationEntryPoint())));
        http.addFilterAfter(new UnaskedPrincipalFilter(), SecurityContextHolderAwareRequestFilter.class);
        http.addFilterBefore(new SessionConflictFilter(this::commence), CsrfFilter.class);
        configure(http);
    }

    /** For a guard that keeps nothing between requests. */
    protected final void configureStateless(HttpSecurity http) throws Exception {
        http.requestCache(cache -> cache.requestCache(new NullRequestCache()));
        http.logout(AbstractHttpConfigurer::disable);
        if (!needsCsrfProtection() && also == null) {
            http.csrf(AbstractHttpConfigurer::disable);
        }
    }

    /** Lets the guard load and save its chain's security context. */
    private final class ContextRepository implements SecurityContextRepository {

        private final @Nullable SessionFallback fallback;

        ContextRepository(@Nullable SessionFallback fallback) {
            this.fallback = fallback;
        }

        private RequestGuard serving(HttpServletRequest request) {
            return fallback == null ? RequestGuard.this : fallback.guardFor(request);
        }

        @Override
        @SuppressWarnings("deprecation") // The inherited loadDeferredContext puts this off until somebody asks.
        public SecurityContext loadContext(HttpRequestResponseHolder exchange) {
            SecurityContext context = thread().contexts().holder().createEmptyContext();
            context.setAuthentication(serving(exchange.getRequest()).resolve(exchange.getRequest()));
            return context;
        }

        @Override
        public void saveContext(SecurityContext context, HttpServletRequest request, HttpServletResponse response) {
            Authentication login = context.getAuthentication();
            if (login instanceof AnonymousAuthenticationToken) {
                return;
            }
            if (fallback == null) {
                save(login, request);
            } else {
                // What a filter of a token guard's chain saves never goes into the session.
                serving(request).assume(login, request);
            }
        }

        @Override
        public boolean containsContext(HttpServletRequest request) {
            return serving(request).resolve(request) != null;
        }
    }

    /**
     * Spares a query on requests that never need the user. Spring MVC asks for the principal after every request, only to
     * name it in its {@code RequestHandledEvent}; that one caller gets the user only if it has been loaded anyway.
     */
    private final class UnaskedPrincipalFilter implements Filter {

        @Override
        public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            HttpServletRequest wrapped = new HttpServletRequestWrapper((HttpServletRequest) request) {
                @Override
                public @Nullable Principal getUserPrincipal() {
                    return !lookup.isResolved(this) && RequestHandledEvents.isCaller()
                            ? null
                            : super.getUserPrincipal();
                }
            };
            chain.doFilter(wrapped, response);
        }
    }
}
