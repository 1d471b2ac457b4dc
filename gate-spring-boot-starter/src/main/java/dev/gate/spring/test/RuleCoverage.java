package dev.gate.spring.test;

import dev.gate.Gate;
import dev.gate.GateBuilder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Assumptions;

/**
 * Which rules the tests of this JVM have seen allow and deny. The gates of Spring's test contexts take part by
 * themselves. When the JVM ends, the report is in {@code target/gate-coverage.txt}, or under {@code build} without Maven.
 */
public final class RuleCoverage {

    // Static, as Spring's cache of contexts is: nothing but the JVM spans all contexts and the tests that have none.
    static final Outcomes RUN = new Outcomes();

    private static final Path REPORT = Path.of(
                    Files.exists(Path.of("pom.xml")) ? "target" : "build", "gate-coverage.txt")
            .toAbsolutePath();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> RUN.report().writeTo(REPORT), "gate-coverage"));
    }

    private RuleCoverage() {}

    /** Builds a plain gate that takes part. A policy counts as the same here and in a context. */
    public static Gate watch(GateBuilder builder) {
        Gate gate = builder.listener(RUN::hear).build();
        RUN.expect(gate.rules());
        return gate;
    }

    /**
     * Fails unless the tests so far have seen every rule both allow and deny. Call it from the test that runs last. Under
     * Maven's {@code -Dtest} it skips that test, since the run is partial.
     *
     * @param oneSided the rules that cannot have both outcomes, as the report names them; without parameters, a name stands
     *     for all overloads. Each must still be seen with one outcome.
     */
    public static void assertNoGaps(String... oneSided) {
        CoverageReport report = RUN.report();
        report.writeTo(REPORT);
        String selection = System.getProperty("test", "");
        Assumptions.assumeTrue(selection.isEmpty(), () -> "Rule coverage is not enforced under -Dtest=" + selection);
        report.requireNoGaps(List.of(oneSided));
    }
}
