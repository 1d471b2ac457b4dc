package dev.gate.spring.internal.guard.web;

import dev.gate.spring.internal.guard.NamedGuard;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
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

    private static final String ANY_SEGMENT = "gate-probe";

    private final List<Claim> claims = new ArrayList<>();
    private final Supplier<List<SecurityFilterChain>> applicationChains;
    private final Supplier<Map<Claim, List<SecurityFilterChain>>> narrower;
    private final ProbeRequest probes;

    ChainRouter(List<RequestGuard> guards, Supplier<List<SecurityFilterChain>> applicationChains, ProbeRequest probes) {
        for (RequestGuard guard : guards) {
            guard.paths().covered().forEach(rule -> claims.add(new Claim(guard, rule.pattern())));
            guard.ownPaths()
                    .forEach(path -> claims.add(new Claim(guard, PathPatternParser.defaultInstance.parse(path))));
        }
        claims.sort(Comparator.comparing(Claim::pattern, ChainRouter::bySpecificity));
        this.applicationChains = applicationChains;
        this.probes = probes;
        this.narrower = SingletonSupplier.of(() -> claims.stream()
                .distinct()
                .collect(Collectors.toMap(
                        claim -> claim,
                        claim -> applicationChains.get().stream()
                                .filter(chain -> isNarrower(chain, claim))
                                .toList())));
    }

    // Spring's comparator ranks patterns that end in ** by their length alone, which a long variable name would win.
    private static int bySpecificity(PathPattern one, PathPattern other) {
        return PathPattern.SPECIFICITY_COMPARATOR.compare(normalized(one), normalized(other));
    }

    private static PathPattern normalized(PathPattern pattern) {
        return PathPatternParser.defaultInstance.parse(
                pattern.getPatternString().replaceAll("\\{\\*\\w+}", "**").replaceAll("\\{\\w+}", "*"));
    }

    /** The guard whose generated chain serves the request, if any does. */
    @Nullable
    RequestGuard guardFor(HttpServletRequest request) {
        if (errorOrigin(request) instanceof RequestGuard origin) {
            return claims.stream().anyMatch(claim -> claim.guard().equals(origin)) ? origin : null;
        }
        PathContainer path = PathRule.pathOf(request);
        for (Claim claim : claims) {
            if (claim.pattern().matches(path)) {
                return isTakenFrom(claim, request) ? null : claim.guard();
            }
        }
        return null;
    }

    private boolean isTakenFrom(Claim claim, HttpServletRequest request) {
        List<SecurityFilterChain> rivals = narrower.get().getOrDefault(claim, List.of());
        if (!anyTakes(rivals, request)) {
            return false;
        }
        // It is the first chain that matches which would serve, and that may be a broader one.
        return applicationChains.get().stream()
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
    boolean isLeftOver(HttpServletRequest request) {
        return errorOrigin(request) instanceof RequestGuard
                || (!claims.isEmpty() && !anyTakes(applicationChains.get(), request));
    }

    /** An error stays with the guard in whose chain it arose, or another's login page would take its place. */
    private static @Nullable NamedGuard errorOrigin(HttpServletRequest request) {
        return request.getDispatcherType() == DispatcherType.ERROR
                        && request.getAttribute(VisitFilter.FIRST) instanceof VisitFilter first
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

    void verify(Consumer<String> faults) {
        for (Claim claim : claims) {
            for (Claim rival : claims.subList(0, claims.indexOf(claim))) {
                if (!rival.guard().equals(claim.guard())
                        && normalized(rival.pattern()).equals(normalized(claim.pattern()))) {
                    faults.accept(claim.key() + ": the guards \""
                            + rival.guard().name() + "\" and \"" + claim.guard().name()
                            + "\" both have " + claim.pattern() + ", so one would never be asked.\n"
                            + "Give each its own paths, login-page and logout-url.");
                }
            }
            for (SecurityFilterChain chain : applicationChains.get()) {
                if (takesAllOf(chain, claim.sample())
                        && claim.wider().stream().noneMatch(path -> takesAllOf(chain, path))) {
                    faults.accept(claim.key() + ": " + claim.pattern()
                            + " is also what a SecurityFilterChain of the application's "
                            + "matches, so one of them would never run.\nNarrow one, or drop the guard's paths and apply it to "
                            + "your chain: http.with(GuardConfigurer.guard(\""
                            + claim.guard().name() + "\"), withDefaults()).");
                }
            }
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

    private record Claim(RequestGuard guard, PathPattern pattern) {

        String key() {
            return "gate.guards." + guard.name() + ".paths";
        }

        /** A path that it matches, and that a narrower pattern would not. */
        String sample() {
            return sampleOf(normalized(pattern).getPatternString());
        }

        /** Paths just outside it: a chain that takes one of them too is the broader one. */
        List<String> wider() {
            String fixed = normalized(pattern).getPatternString();
            List<String> paths = new ArrayList<>();
            if (fixed.endsWith("/**")) {
                fixed = fixed.substring(0, fixed.length() - "/**".length());
            } else {
                paths.add(sampleOf(fixed + "/**"));
            }
            if (!fixed.isEmpty()) {
                paths.add(sampleOf(fixed.substring(0, fixed.lastIndexOf('/')) + "/**"));
            }
            return paths;
        }

        private static String sampleOf(String pattern) {
            return pattern.replace("**", ANY_SEGMENT + "/" + ANY_SEGMENT)
                    .replaceAll("\\*|\\{[^/]*}", ANY_SEGMENT)
                    .replace('?', 'x')
                    .replace("//", "/");
        }
    }
}
