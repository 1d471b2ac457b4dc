package dev.gate.spring.internal.guard.chains;

import dev.gate.spring.internal.guard.GuardRegistry;
import dev.gate.spring.internal.guard.NamedGuard;
import dev.gate.spring.internal.guard.config.GuardCatalog;
import dev.gate.spring.internal.paths.PathRule;
import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.startup.Verifier;
import dev.gate.spring.internal.startup.WholeApplication;
import org.springframework.beans.factory.ListableBeanFactory;

/** Finds the guards' paths that no chain would protect, and the entries of {@code permit} that open nothing. */
public record ChainVerifier(
        GuardRegistry guards, GuardCatalog catalog, GuardChains chains, ChainGuards applier, ListableBeanFactory beans)
        implements Verifier {

    @Override
    public void verify(Findings findings) {
        WholeApplication application = WholeApplication.of(beans);
        ChainRouter router = chains.router();
        if (chains.areRegistered()) {
            router.verify(findings);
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
            if (catalog.hasEmptyPaths(guard.name()) && application.lacks(applier.hasApplied(guard))) {
                String text = key + ".paths: the value is empty, so the guard protects no path.\nName its paths. For "
                        + "a guard with no chain remove the key, or apply the guard to a chain of your own.";
                if (catalog.hasPathsWrittenEmpty(guard.name())) {
                    findings.warning("unused-key", key + ".paths", text);
                } else {
                    findings.fault(text);
                }
            }
            for (PathRule rule : guard.paths().permitted()) {
                if (!router.servesSomeOf(guard, rule.pattern())) {
                    String path = guard.paths().asConfigured(rule);
                    findings.warning(
                            "unused-key",
                            key + ".permit" + path,
                            key + ".permit: " + path + " opens nothing, since this guard's chain does not serve it.\n"
                                    + "Write the whole path, and permit it in the guard whose paths cover it.");
                }
            }
        }
    }
}
