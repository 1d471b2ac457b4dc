package dev.gate.spring.internal.guard.chains;

import dev.gate.spring.internal.paths.PathMatching;
import dev.gate.spring.internal.paths.PathRule;
import dev.gate.spring.internal.paths.TrailingSlashes;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.PathContainer;
import org.springframework.security.web.SecurityFilterChain;

/**
 * Decides whose chain serves a request: the guard with the most specific path, unless a chain of the application's is
 * narrower still. Bean order plays no part, so nothing is shadowed by accident.
 *
 * @param claims those of the guards, the most specific first
 * @param narrower caches the application's chains that are narrower than a claim
 */
record ChainRouter(
        List<Claim> claims,
        Supplier<ApplicationChains> applicationChains,
        Supplier<PathMatching> matching,
        ProbeRequests probes,
        Map<Claim, List<SecurityFilterChain>> narrower) {

    /** The guard whose generated chain serves the request, if any does. */
    @Nullable
    RequestGuard guardFor(HttpServletRequest asked) {
        HttpServletRequest request = probes.readable(asked);
        RequestGuard origin = ActiveChainFilter.errorOrigin(request);
        if (origin != null) {
            return claims.stream().anyMatch(claim -> claim.guard().equals(origin)) ? origin : null;
        }
        List<PathContainer> readings = readings(request);
        Claim claim = isAmbiguous(readings) ? null : claimOf(readings);
        return claim == null || isTakenFrom(claim, request) ? null : claim.guard();
    }

    private List<PathContainer> readings(HttpServletRequest request) {
        PathContainer path = PathRule.pathOf(request);
        List<PathContainer> readings = matching.get().readings(path, request, probes.servletPath());
        boolean keepsSlash = readings.size() > 1
                && path.value().endsWith("/")
                && matching.get().slashes().get().hasOwnHandler(path);
        return keepsSlash ? TrailingSlashes.restored(readings) : readings;
    }

    private @Nullable Claim claimOf(List<PathContainer> readings) {
        for (Claim claim : claims) {
            for (PathContainer path : readings) {
                if (claim.matches(path, matching.get())) {
                    return claim;
                }
            }
        }
        return null;
    }

    /** Past a lax firewall, /a/../b may reach a handler of one guard or a file of another. Neither may serve it. */
    private boolean isAmbiguous(List<PathContainer> readings) {
        return readings.size() > 1
                && PathMatching.climbs(readings.get(0))
                && readings.stream()
                                .map(path -> Optional.ofNullable(claimOf(List.of(path)))
                                        .map(Claim::guard))
                                .distinct()
                                .count()
                        > 1;
    }

    private boolean isTakenFrom(Claim claim, HttpServletRequest request) {
        List<SecurityFilterChain> rivals = narrower.computeIfAbsent(claim, this::narrowerChains);
        // It is the first chain that matches which would serve, and that may be a broader one.
        return anyTakes(rivals, request)
                && applicationChains.get().own().stream()
                        .filter(chain -> chain.matches(request))
                        .findFirst()
                        .filter(chain -> rivals.contains(chain) && !takesWiderPathsToo(chain, claim, request))
                        .isPresent();
    }

    /**
     * A chain that goes by a header, host or parameter takes none of the bare probes, and so looks narrow. Unless it is
     * asked with the real request, a client could choose it, and its users, for a guard's paths.
     */
    private boolean takesWiderPathsToo(SecurityFilterChain chain, Claim claim, HttpServletRequest request) {
        if (claim.guard().ownPaths().contains(claim.pattern().getPatternString())) {
            return false;
        }
        try {
            return claim.wider().stream()
                    .filter(path -> path.startsWith(probes.servletPath() + "/"))
                    .anyMatch(path -> chain.matches(probes.like(request, path)));
        } catch (RuntimeException cannotTell) {
            return true;
        }
    }

    /** Whether the request is left over, once the guards' generated chains have passed on it. */
    boolean isLeftOver(HttpServletRequest asked) {
        HttpServletRequest request = probes.readable(asked);
        if (ActiveChainFilter.errorOrigin(request) != null) {
            return true;
        }
        ApplicationChains chains = applicationChains.get();
        return !claims.isEmpty()
                && (isAmbiguous(readings(request))
                        || (chains.bootDefaults().isEmpty() && !anyTakes(chains.own(), request)));
    }

    private static boolean anyTakes(List<SecurityFilterChain> chains, HttpServletRequest request) {
        for (SecurityFilterChain chain : chains) {
            if (chain.matches(request)) {
                return true;
            }
        }
        return false;
    }

    /** A chain for one method, such as GET /**, is broader too if its paths are. */
    private List<SecurityFilterChain> narrowerChains(Claim claim) {
        return applicationChains.get().own().stream()
                .filter(chain -> !probes.takesAllOf(chain, claim.sample()))
                .filter(chain -> PathRule.METHODS.stream()
                        .filter(method -> probes.takes(chain, method, claim.sample()))
                        .noneMatch(
                                method -> claim.wider().stream().anyMatch(path -> probes.takes(chain, method, path))))
                .toList();
    }
}
