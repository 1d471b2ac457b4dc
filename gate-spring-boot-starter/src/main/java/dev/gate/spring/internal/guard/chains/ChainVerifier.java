package dev.gate.spring.internal.guard.chains;

import dev.gate.spring.internal.guard.GuardRegistry;
import dev.gate.spring.internal.guard.NamedGuard;
import dev.gate.spring.internal.guard.config.GuardCatalog;
import dev.gate.spring.internal.paths.PathOverlap;
import dev.gate.spring.internal.paths.PathRule;
import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.startup.Verifier;
import dev.gate.spring.internal.startup.WholeApplication;
import java.util.List;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.http.server.PathContainer;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.util.pattern.PathPattern;

/** Finds the paths that no chain would protect or that two compete for, and each {@code permit} that opens nothing. */
public record ChainVerifier(GuardRegistry guards, GuardCatalog catalog, GuardChains chains, ListableBeanFactory beans)
        implements Verifier {

    @Override
    public void verify(Findings findings) {
        WholeApplication application = WholeApplication.of(beans);
        ChainRouter router = chains.router();
        if (chains.areRegistered()) {
            verifyBootDefaults(router, findings);
            router.claims().forEach(claim -> verifyRivals(claim, router, findings));
        }
        for (NamedGuard named : guards.all()) {
            if (!(named instanceof RequestGuard guard)) {
                continue;
            }
            String key = "gate.guards." + guard.name();
            if (application.lacks(chains.areRegistered())
                    && !guard.paths().covered().isEmpty()) {
                findings.fault(key + ".paths: Spring Security's web support is not switched on, so these paths would "
                        + "be open.\nAdd spring-boot-starter-security, and do not exclude its auto-configuration.");
            }
            if (catalog.hasEmptyPaths(guard.name()) && application.lacks(guard.isApplied())) {
                String text = key + ".paths: the value is empty, so the guard protects no path.\n"
                        + "Name its paths. If the guard needs no filter chain, remove the key. To use a "
                        + "SecurityFilterChain of your own, apply the guard to it with GuardConfigurer.";
                if (catalog.hasPathsWrittenEmpty(guard.name())) {
                    findings.warning("unused-key", key + ".paths", text);
                } else {
                    findings.fault(text);
                }
            }
            if (guard.also() != null && guard.isApplied() && guard.ownCsrf() == null) {
                findings.warning(
                        "unused-key",
                        key + ".also",
                        key + ".also: the guard's filter chain has no CSRF protection, so Gate ignores this key and "
                                + "accepts only API tokens there.\n"
                                + "Do not disable csrf on that chain. A request with a token needs no CSRF token.");
            }
            for (PathRule rule : guard.paths().permitted()) {
                if (!servesSomeOf(guard, rule.pattern(), router)) {
                    String path = guard.paths().asConfigured(rule);
                    findings.warning(
                            "unused-key",
                            key + ".permit" + path,
                            key + ".permit: " + path
                                    + " opens nothing, since it is outside this guard's paths, or another guard serves it.\n"
                                    + "Write the whole path, and permit it in the guard whose paths cover it.");
                }
            }
        }
    }

    private static void verifyRivals(Claim claim, ChainRouter router, Findings findings) {
        String name = claim.guard().name();
        String key = "gate.guards." + name + ".paths";
        for (Claim rival : router.claims().subList(0, router.claims().indexOf(claim))) {
            if (!rival.guard().equals(claim.guard()) && rival.normalized().equals(claim.normalized())) {
                findings.fault(key + ": the guards \"" + rival.guard().name() + "\" and \"" + name + "\" both have "
                        + claim.pattern() + ", so one would never be asked.\n"
                        + "Give each its own paths, login-page and logout-url.");
            }
        }
        ProbeRequests probes = router.probes();
        for (SecurityFilterChain chain : router.applicationChains().get().own()) {
            if (probes.takesAllOf(chain, claim.sample())
                    && claim.wider().stream().noneMatch(path -> probes.takesAllOf(chain, path))) {
                findings.fault(key + ": " + claim.pattern()
                        + " is also matched by one of your SecurityFilterChain beans, so either that chain or the "
                        + "guard would never run.\nMake one of the two match less, or remove the guard's paths and "
                        + "apply it to " + "your chain: http.with(GuardConfigurer.guard(\"" + name
                        + "\"), withDefaults()).");
            }
        }
    }

    private static void verifyBootDefaults(ChainRouter router, Findings findings) {
        List<String> bootDefaults = router.applicationChains().get().bootDefaults();
        String everything = router.probes().servletPath() + "/**";
        if (router.claims().isEmpty()
                || router.claims().stream()
                        .anyMatch(claim -> claim.normalized().getPatternString().equals(everything))) {
            return;
        }
        for (String name : bootDefaults) {
            findings.warning(
                    "boot-chain",
                    name,
                    "Spring Boot's " + name + " serves the paths that no guard covers, and admits every user of "
                            + "its identity provider.\nGive a guard the paths /**, or declare a SecurityFilterChain.");
        }
    }

    /** Whether the guard's chain serves a path that the pattern matches, as far as other guards have a say. */
    private static boolean servesSomeOf(RequestGuard guard, PathPattern pattern, ChainRouter router) {
        PathOverlap overlap = new PathOverlap(router.matching().get().ignoresCase());
        for (Claim claim : router.claims()) {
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
}
