package dev.gate.spring.internal.guard.chains;

import dev.gate.spring.internal.paths.PathMatching;
import java.util.List;
import java.util.function.Supplier;

/**
 * The guards and chains that compete for an application's paths. The router goes by them, and start-up verifies them.
 *
 * @param claims those of the guards, the most specific first
 */
record ChainLayout(
        List<Claim> claims,
        Supplier<ApplicationChains> applicationChains,
        Supplier<PathMatching> matching,
        ProbeRequests probes) {}
