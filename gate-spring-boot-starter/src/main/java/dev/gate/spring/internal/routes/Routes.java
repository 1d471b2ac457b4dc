package dev.gate.spring.internal.routes;

import dev.gate.Gate;
import dev.gate.spring.internal.bindings.Bindings;
import dev.gate.spring.internal.paths.PathMatching;
import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.startup.Verifier;
import dev.gate.spring.internal.web.handler.RequestModels;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;
import org.springframework.http.server.PathContainer;
import org.springframework.http.server.RequestPath;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.cors.PreFlightRequestHandler;
import org.springframework.web.util.ServletRequestPathUtils;

/** The application's routes. Every one that matches a dispatch must allow it. */
public final class Routes implements Verifier, RouteChecks {

    private static final String PASSED = Routes.class.getName();

    private final List<Route> routes = new ArrayList<>();
    private final List<String> unreadable = new ArrayList<>();
    private final Supplier<Gate> gate;
    private final Supplier<Bindings> bindings;
    private final Supplier<PathMatching> matching;

    /** The beans are looked up late, since a servlet filter is made before the application's own beans. */
    public Routes(Map<String, RouteSettings> settings, ApplicationContext context) {
        this.gate = SingletonSupplier.of(() -> context.getBean(Gate.class));
        this.bindings = SingletonSupplier.of(() -> context.getBean(Bindings.class));
        this.matching = PathMatching.of(context);
        settings.forEach((name, route) -> {
            try {
                routes.add(Route.of("gate.routes." + name, route, context));
            } catch (IllegalArgumentException e) {
                unreadable.add(String.valueOf(e.getMessage()));
            }
        });
    }

    @Override
    public void verify(Findings findings) {
        unreadable.forEach(findings::fault);
        routes.forEach(route -> route.verify(gate.get(), bindings.get().loader(), findings::fault));
        routes.forEach(route -> route.warnOfMissingParents(bindings.get(), findings));
    }

    List<Route> all() {
        return routes;
    }

    /** The routes that a handler's mapping falls under, whatever its variables hold. No methods means all. */
    public List<String> describeFor(List<String> methods, List<String> patterns) {
        return over(methods, patterns)
                .map(route -> route.key() + ": " + route.ability())
                .toList();
    }

    /** Whether any route applies to such a request. */
    public boolean cover(String method, String path) {
        return over(List.of(method), List.of(path)).findAny().isPresent();
    }

    @Override
    public List<String> abilitiesFor(String method, String pattern) {
        return over(List.of(method), List.of(pattern)).map(Route::ability).toList();
    }

    @Override
    public List<RouteModel> modelsFor(List<String> methods, String pattern) {
        return over(methods, List.of(pattern))
                .filter(route -> methods.isEmpty()
                        ? route.rule().methods().isEmpty()
                        : methods.stream().allMatch(route.rule()::takes))
                .flatMap(route -> route.modelFor(pattern).stream())
                .toList();
    }

    /** Every model that a route loads. */
    public List<RouteModel> models() {
        return routes.stream().flatMap(route -> route.modelFor("").stream()).toList();
    }

    private Stream<Route> over(List<String> methods, List<String> patterns) {
        List<PathContainer> samples = patterns.stream()
                .map(pattern -> PathContainer.parsePath(pattern.replaceAll("\\{[^/]*}|\\*+", "0")))
                .toList();
        return routes.stream()
                .filter(route -> methods.isEmpty() || methods.stream().anyMatch(route.rule()::takes))
                .filter(route -> samples.stream().anyMatch(route.rule().pattern()::matches));
    }

    /** Throws the denial of a request that Spring MVC has found this handler for. */
    void authorizeHandler(HttpServletRequest request, Object handler) {
        // A browser sends no credentials with a CORS preflight, and Spring answers it without the real handler.
        if (!(handler instanceof PreFlightRequestHandler)) {
            authorize(request, request.getMethod(), readings(request));
        }
    }

    /** The path as Spring MVC looked up the handler: without the context path and the servlet's prefix. */
    private List<PathContainer> readings(HttpServletRequest request) {
        RequestPath cached = ServletRequestPathUtils.hasParsedRequestPath(request)
                ? ServletRequestPathUtils.getParsedRequestPath(request)
                : null;
        // What is cached may be from before a forward.
        PathContainer path = ServletRequestPathUtils.parseAndCache(request).pathWithinApplication();
        ServletRequestPathUtils.setParsedRequestPath(cached, request);
        return matching.get().readings(path, request, "");
    }

    /** Throws the denial. A route applies if it matches any of the ways to read the path. */
    public void authorize(HttpServletRequest request, String method, List<PathContainer> paths) {
        // The container chooses the error page, and a denial there would hide the error.
        if (request.getDispatcherType() == DispatcherType.ERROR) {
            return;
        }
        Set<Route.Match> matches = new LinkedHashSet<>();
        for (Route route : routes) {
            paths.forEach(path -> route.match(method, path).ifPresent(matches::add));
        }
        for (Route.Match match : matches) {
            Passed passed =
                    request.getAttribute(PASSED) instanceof Passed earlier ? earlier : new Passed(new HashSet<>());
            request.setAttribute(PASSED, passed);
            // An asynchronous dispatch mostly delivers what was allowed, but it may also lead to another path.
            if (request.getDispatcherType() != DispatcherType.ASYNC || !passed.matches.contains(match)) {
                match.authorize(gate.get(), new RequestModels(bindings.get(), request));
                passed.matches.add(match);
            }
        }
    }

    private record Passed(Set<Route.Match> matches) {}
}
