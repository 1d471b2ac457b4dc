package dev.gate.spring.internal.guard.chains;

import dev.gate.spring.internal.paths.PathMatching;
import dev.gate.spring.internal.paths.PathOverlap;
import dev.gate.spring.internal.paths.PathRule;
import dev.gate.spring.internal.paths.TrailingSlashes;

import dev.gate.spring.internal.guard.NamedGuard;
import dev.gate.spring.internal.startup.Findings;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.PathContainer;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;

/**
 * Decides whose chain serves a request: the guard with the most specific path, unless a chain of the application's is
 * narrower still. Bean order plays no part, so nothing is shadowed by accident.
 */
final class ChainRouter {

    private final List<Claim> claims = new ArrayList<>();
    private final Supplier<ApplicationChains> applicationChains;
    private final Supplier<PathMatching> matching;
    private final Supplier<Map<Claim, List<SecurityFilterChain>>> narrower;
    private final ProbeRequest probes;

    ChainRouter(
            List<RequestGuard> guards,
            Supplier<ApplicationChains> applicationChains,
            Supplier<PathMatching> matching,
            ProbeRequest probes) {
        for (RequestGuard guard : guards) {
            guard.paths().covered().forEach(rule -> claims.add(new Claim(guard, rule.pattern())));
            guard.ownPaths()
                    .forEach(path -> claims.add(new Claim(guard, PathPatternParser.defaultInstance.parse(path))));
        }
        claims.sort(Claim.MOST_SPECIFIC_FIRST);
        this.applicationChains = applicationChains;
        this.matching = matching;
        this.probes = probes;
        this.narrower = SingletonSupplier.of(() -> claims.stream()
                .distinct()
                .collect(Collectors.toMap(
                        claim -> claim,
                        claim -> applicationChains.get().own().stream()
                                .filter(chain -> isNarrower(chain, claim))
                                .toList())));
    }

    /** The guard whose generated chain serves the request, if any does. */
    @Nullable
    RequestGuard guardFor(HttpServletRequest asked) {
        HttpServletRequest request = probes.readable(asked);
        if (errorOrigin(request) instanceof RequestGuard origin) {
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
        List<SecurityFilterChain> rivals = narrower.get().getOrDefault(claim, List.of());
        if (!anyTakes(rivals, request)) {
            return false;
        }
        // It is the first chain that matches which would serve, and that may be a broader one.
        return applicationChains.get().own().stream()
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
        if (errorOrigin(request) instanceof RequestGuard) {
            return true;
        }
        ApplicationChains chains = applicationChains.get();
        return !claims.isEmpty()
                && (isAmbiguous(readings(request))
                        || (chains.standIns().isEmpty() && !anyTakes(chains.own(), request)));
    }

    /** Whether the guard's chain serves a path that the pattern matches, as far as other guards have a say. */
    boolean servesSomeOf(RequestGuard guard, PathPattern pattern) {
        PathOverlap overlap = new PathOverlap(matching.get().ignoresCase());
        for (Claim claim : claims) {
            if (claim.guard().equals(guard)) {
                if (overlap.between(claim.pattern().getPatternString(), pattern.getPatternString())) {
                    return true;
                }
            } else if (claim.pattern()
                    .matches(PathContainer.parsePath(Claim.sampleOf(pattern).replace("%", "%25")))) {
                return false;
            }
        }
        return false;
    }

    /** An error stays with the guard in whose chain it arose, or another's login page would take its place. */
    private static @Nullable NamedGuard errorOrigin(HttpServletRequest request) {
        return request.getDispatcherType() == DispatcherType.ERROR
                        && request.getAttribute(ActiveChainFilter.FIRST) instanceof ActiveChainFilter first
                ? first.guard()
                : null;
    }

    private static boolean anyTakes(List<SecurityFilterChain> chains, HttpServletRequest request) {
        for (SecurityFilterChain chain : chains) {
            if (chain.matches(request)) {
                return true;
            }
        }
        return false;
    }

    void verify(Findings findings) {
        List<SecurityFilterChain> own = applicationChains.get().own();
        verifyStandIns(findings);
        for (Claim claim : claims) {
            for (Claim rival : claims.subList(0, claims.indexOf(claim))) {
                if (!rival.guard().equals(claim.guard()) && rival.normalized().equals(claim.normalized())) {
                    findings.fault(claim.key() + ": the guards \""
                            + rival.guard().name() + "\" and \"" + claim.guard().name()
                            + "\" both have " + claim.pattern() + ", so one would never be asked.\n"
                            + "Give each its own paths, login-page and logout-url.");
                }
            }
            for (SecurityFilterChain chain : own) {
                if (takesAllOf(chain, claim.sample())
                        && claim.wider().stream().noneMatch(path -> takesAllOf(chain, path))) {
                    findings.fault(claim.key() + ": " + claim.pattern()
                            + " is also what a SecurityFilterChain of the application's "
                            + "matches, so one of them would never run.\nNarrow one, or drop the guard's paths and apply it to "
                            + "your chain: http.with(GuardConfigurer.guard(\""
                            + claim.guard().name() + "\"), withDefaults()).");
                }
            }
        }
    }

    private void verifyStandIns(Findings findings) {
        String everything = probes.servletPath() + "/**";
        if (claims.isEmpty()
                || claims.stream()
                        .anyMatch(claim -> claim.normalized().getPatternString().equals(everything))) {
            return;
        }
        for (String name : applicationChains.get().standIns()) {
            findings.warning(
                    "boot-chain",
                    name,
                    "Spring Boot's " + name + " serves the paths that no guard covers, and admits every user of "
                            + "its identity provider.\nGive a guard the paths /**, or declare a SecurityFilterChain.");
        }
    }

    /** A chain for one method, such as GET /**, is broader too if its paths are. */
    private boolean isNarrower(SecurityFilterChain chain, Claim claim) {
        return !takesAllOf(chain, claim.sample())
                && PathRule.METHODS.stream()
                        .filter(method -> takes(chain, method, claim.sample()))
                        .noneMatch(method -> claim.wider().stream().anyMatch(path -> takes(chain, method, path)));
    }

    private boolean takesAllOf(SecurityFilterChain chain, String path) {
        return takes(chain, "GET", path) && takes(chain, "POST", path);
    }

    private boolean takes(SecurityFilterChain chain, String method, String path) {
        try {
            return chain.matches(probes.of(method, path));
        } catch (RuntimeException needsMoreThanAPath) {
            return false;
        }
    }
}
