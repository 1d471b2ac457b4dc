package dev.gate.spring.internal.guard.chains;

import dev.gate.spring.internal.guard.GuardRegistry;
import dev.gate.spring.internal.guard.apply.GuardApplier;
import dev.gate.spring.internal.guard.cors.DeclaredCorsFilter;
import dev.gate.spring.internal.paths.PathMatching;
import dev.gate.spring.internal.paths.PathRule;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.core.PriorityOrdered;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.ui.DefaultResourcesFilter;
import org.springframework.security.web.context.NullSecurityContextRepository;
import org.springframework.security.web.header.HeaderWriterFilter;
import org.springframework.security.web.savedrequest.NullRequestCache;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.context.WebApplicationContext;

/**
 * Makes a filter chain for each guard with paths, and one that closes whatever no chain covers. They are registered
 * just before Spring Security collects its chains, since only then have libraries contributed their guards.
 */
public final class GuardChains implements InitializingBean {

    private final ConfigurableApplicationContext context;
    private final GuardRegistry guards;
    private final GuardApplier applier;
    private final List<RequestGuard> withPaths;
    private final ChainRouter router;
    private final Filter cors;
    private boolean registered;

    public GuardChains(ConfigurableApplicationContext context, GuardRegistry guards, GuardApplier applier) {
        this.context = context;
        this.guards = guards;
        this.applier = applier;
        this.cors = new DeclaredCorsFilter(context);
        this.withPaths = guards.all().stream()
                .filter(RequestGuard.class::isInstance)
                .map(RequestGuard.class::cast)
                .filter(guard -> !guard.paths().covered().isEmpty())
                .toList();
        this.router = new ChainRouter(
                Claim.of(withPaths),
                SingletonSupplier.of(() -> ApplicationChains.of(context, Generated.class)),
                PathMatching.of(context),
                new ProbeRequests(
                        PathRule.servletPath(context.getEnvironment()),
                        context instanceof WebApplicationContext web ? web.getServletContext() : null),
                new ConcurrentHashMap<>());
    }

    @Override
    public void afterPropertiesSet() throws Exception {
        if (guards.all().stream().noneMatch(RequestGuard.class::isInstance)
                || context.getBeanNamesForType(HttpSecurity.class, true, false).length == 0) {
            return;
        }
        for (RequestGuard guard : withPaths) {
            register("gateChain." + guard.name(), chainOf(guard), Ordered.HIGHEST_PRECEDENCE);
        }
        register("gateChainOfTheRest", chainOfTheRest(), Ordered.HIGHEST_PRECEDENCE + 1);
        registered = true;
    }

    private HttpSecurity newChain() {
        return context.getBean(HttpSecurity.class).addFilterAfter(cors, HeaderWriterFilter.class);
    }

    private SecurityFilterChain chainOf(RequestGuard guard) throws Exception {
        HttpSecurity http = newChain();
        applier.apply(guard.name(), http);
        if (!guard.hasGeneratedPage()) {
            withStylesheet(http);
        }
        return http.securityMatcher(request -> guard.equals(router.guardFor(request)))
                .authorizeHttpRequests(requests -> {
                    requests.requestMatchers(GuardChains::isErrorPage).permitAll();
                    requests.requestMatchers(request -> permits(guard, request)).permitAll();
                    for (String path : guard.openPaths()) {
                        requests.requestMatchers(PathRule.of(guard.name(), List.of(), "", path)::matches)
                                .permitAll();
                    }
                    requests.requestMatchers(ProbeRequests::isFromEvaluator)
                            .access(new PrivilegeEvaluatorAccess(guard, guards.thread()));
                    requests.anyRequest().authenticated();
                })
                .build();
    }

    private boolean permits(RequestGuard guard, HttpServletRequest request) {
        return guard.paths()
                .permits(router.probes().readable(request), router.matching().get());
    }

    private SecurityFilterChain chainOfTheRest() throws Exception {
        return withStylesheet(newChain())
                .securityMatcher(router::isLeftOver)
                .securityContext(contexts -> contexts.securityContextRepository(new NullSecurityContextRepository()))
                .requestCache(cache -> cache.requestCache(new NullRequestCache()))
                .csrf(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .authorizeHttpRequests(requests -> requests.requestMatchers(GuardChains::isErrorPage)
                        .permitAll()
                        .requestMatchers(HealthRequests.matcher(context.getClassLoader()))
                        .permitAll()
                        .anyRequest()
                        .denyAll())
                .build();
    }

    /** A generated login page links to a stylesheet at the root, which is outside its own chain. */
    private HttpSecurity withStylesheet(HttpSecurity http) {
        return withPaths.stream().anyMatch(RequestGuard::hasGeneratedPage)
                ? http.addFilter(DefaultResourcesFilter.css())
                : http;
    }

    private void register(String name, SecurityFilterChain chain, int order) {
        context.getBeanFactory().registerSingleton(name, new Generated(chain, order));
    }

    private static boolean isErrorPage(HttpServletRequest request) {
        return !ProbeRequests.isFromEvaluator(request) && request.getDispatcherType() == DispatcherType.ERROR;
    }

    ChainRouter router() {
        return router;
    }

    boolean areRegistered() {
        return registered;
    }

    /** A generated chain has priority, so that no {@code @Order} puts a chain of the application's ahead of the router. */
    private record Generated(SecurityFilterChain chain, int order) implements SecurityFilterChain, PriorityOrdered {

        @Override
        public boolean matches(HttpServletRequest request) {
            return chain.matches(request);
        }

        @Override
        public List<Filter> getFilters() {
            return chain.getFilters();
        }

        @Override
        public int getOrder() {
            return order;
        }
    }
}
