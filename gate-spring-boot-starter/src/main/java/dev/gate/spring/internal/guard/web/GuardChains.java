package dev.gate.spring.internal.guard.web;

import dev.gate.spring.internal.guard.GuardRegistry;
import dev.gate.spring.internal.guard.apply.GuardApplier;
import dev.gate.spring.internal.policy.SliceRuleScanner;
import dev.gate.spring.internal.wiring.Findings;
import dev.gate.spring.internal.wiring.Verifier;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.core.PriorityOrdered;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.ui.DefaultResourcesFilter;
import org.springframework.security.web.context.NullSecurityContextRepository;
import org.springframework.security.web.savedrequest.NullRequestCache;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.context.WebApplicationContext;

/**
 * Makes a filter chain for each guard with paths, and one that closes whatever no chain covers. They are registered
 * just before Spring Security collects its chains, since only then have libraries contributed their guards.
 */
public final class GuardChains implements InitializingBean, Verifier {

    // Spring Boot's stand-ins for an application that has no chain. They stay, unreachable, behind ours.
    private static final Set<String> BOOT_DEFAULTS =
            Set.of("defaultSecurityFilterChain", "managementSecurityFilterChain");

    private final ConfigurableApplicationContext context;
    private final GuardRegistry guards;
    private final GuardApplier applier;
    private final List<RequestGuard> withPaths;
    private final ChainRouter router;
    private boolean registered;

    public GuardChains(ConfigurableApplicationContext context, GuardRegistry guards, GuardApplier applier) {
        this.context = context;
        this.guards = guards;
        this.applier = applier;
        this.withPaths = guards.all().stream()
                .filter(RequestGuard.class::isInstance)
                .map(RequestGuard.class::cast)
                .filter(guard -> !guard.paths().covered().isEmpty())
                .toList();
        this.router = new ChainRouter(
                withPaths,
                SingletonSupplier.of(this::applicationChains),
                new ProbeRequest(
                        PathRule.servletPath(context.getEnvironment()),
                        context instanceof WebApplicationContext web ? web.getServletContext() : null));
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

    private SecurityFilterChain chainOf(RequestGuard guard) throws Exception {
        HttpSecurity http = context.getBean(HttpSecurity.class);
        applier.apply(guard.name(), http);
        if (!guard.hasGeneratedPage()) {
            withStylesheet(http);
        }
        return http.securityMatcher(request -> guard.equals(router.guardFor(request)))
                .authorizeHttpRequests(requests -> {
                    requests.dispatcherTypeMatchers(DispatcherType.ERROR).permitAll();
                    guard.paths()
                            .permitted()
                            .forEach(rule -> requests.requestMatchers(rule).permitAll());
                    guard.openPaths()
                            .forEach(path -> requests.requestMatchers(PathRule.of(guard.name(), List.of(), "", path))
                                    .permitAll());
                    requests.anyRequest().authenticated();
                })
                .build();
    }

    private SecurityFilterChain chainOfTheRest() throws Exception {
        return withStylesheet(context.getBean(HttpSecurity.class))
                .securityMatcher(router::isLeftOver)
                .securityContext(contexts -> contexts.securityContextRepository(new NullSecurityContextRepository()))
                .requestCache(cache -> cache.requestCache(new NullRequestCache()))
                .csrf(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .authorizeHttpRequests(requests -> requests.dispatcherTypeMatchers(DispatcherType.ERROR)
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

    private List<SecurityFilterChain> applicationChains() {
        ConfigurableListableBeanFactory beans = context.getBeanFactory();
        return beans.getBeansOfType(SecurityFilterChain.class).entrySet().stream()
                .filter(bean -> !(bean.getValue() instanceof Generated) && !isBootDefault(bean.getKey()))
                .map(Map.Entry::getValue)
                .toList();
    }

    private boolean isBootDefault(String name) {
        return BOOT_DEFAULTS.contains(name)
                && String.valueOf(
                                context.getBeanFactory().getBeanDefinition(name).getFactoryBeanName())
                        .startsWith("org.springframework.boot.");
    }

    @Override
    public void verify(Findings findings) {
        if (registered) {
            router.verify(findings::fault);
        } else if (!withPaths.isEmpty() && !SliceRuleScanner.isSlice(context)) {
            findings.fault(
                    "gate.guards." + withPaths.get(0).name()
                            + ".paths: Spring Security's web support is not switched on, "
                            + "so these paths would be open.\nAdd spring-boot-starter-security, and do not exclude its auto-configuration.");
        }
    }

    /** Has priority, so that no {@code @Order} puts a chain of the application's ahead of the router. */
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
