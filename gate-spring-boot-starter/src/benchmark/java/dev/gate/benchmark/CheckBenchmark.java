package dev.gate.benchmark;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.springframework.util.StringUtils;

/** Runs the benchmarks of checks, each in a JVM of its own, and prints their ratios beside the targets. */
public final class CheckBenchmark {

    private static final Path LARGE = Path.of("target", "benchmark", "large").toAbsolutePath();

    private static final String CLOSE =
            "\\.(byHand|allows|allowsOnTwoThreads|emptyProxy|authorize|typical(ByHand|Allows|Heard|Proxy|Authorize))$";

    private final Map<String, List<RunResult>> results = new TreeMap<>();

    private CheckBenchmark() {}

    public static void main(String[] arguments) throws IOException, RunnerException {
        LargeApplication.compileInto(LARGE);
        // JMH gives each fork this class path.
        System.setProperty("java.class.path", System.getProperty("java.class.path") + File.pathSeparator + LARGE);
        CheckBenchmark benchmark = new CheckBenchmark();
        // Timings are erratic with a shorter warm-up, and the close ratios differ from one JVM to the next.
        benchmark.run(1, timed("TypicalChecks|AdHocChecks|AnnotatedCalls", 7).exclude(CLOSE));
        benchmark.run(3, timed(CLOSE, 7));
        // The JIT needs this long for 1,600 rules.
        benchmark.run(1, timed("ManyPolicies", 25));
        benchmark.run(
                9,
                options("StartUp")
                        .mode(Mode.SingleShotTime)
                        .timeUnit(TimeUnit.MILLISECONDS)
                        .warmupIterations(0)
                        .measurementIterations(1));
        benchmark.report();
    }

    private static ChainedOptionsBuilder timed(String names, int warmUpSeconds) {
        return options(names)
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .warmupIterations(warmUpSeconds)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(12)
                .measurementTime(TimeValue.milliseconds(500))
                .addProfiler(GCProfiler.class);
    }

    private static ChainedOptionsBuilder options(String names) {
        return new OptionsBuilder()
                .include(names)
                .forks(1)
                .jvmArgs("-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch")
                .shouldFailOnError(true);
    }

    /** The benchmarks take turns, so that a slow minute of the machine does not fall on one of them alone. */
    private void run(int rounds, ChainedOptionsBuilder options) throws RunnerException {
        for (int round = 0; round < rounds; round++) {
            for (RunResult result : new Runner(options.build()).run()) {
                results.computeIfAbsent(
                                StringUtils.unqualify(result.getParams().getBenchmark()), name -> new ArrayList<>())
                        .add(result);
            }
        }
    }

    private void report() {
        System.out.printf(Locale.ROOT, "%n%-30s %14s %12s%n", "Benchmark", "time", "bytes");
        results.forEach((name, jvms) -> System.out.printf(
                Locale.ROOT,
                "%-30s %,11.1f %s %12s%n",
                name,
                time(name),
                jvms.get(0).getPrimaryResult().getScoreUnit().substring(0, 2),
                Double.isNaN(bytes(name)) ? "" : Math.round(bytes(name))));

        System.out.printf(Locale.ROOT, "%n%-58s %8s   %s%n", "Ratio", "measured", "target");
        atMost("typical allows / its logic and counter by hand", ratio("typicalAllows", "typicalByHand"), 5);
        atLeast("jCasbin / typical allows", ratio("typicalCasbin", "typicalAllows"), 30);
        atMost("bytes for each typical allows", Math.rint(bytes("typicalAllows")), 96);
        atMost("typical @Authorize / a proxy with its logic", ratio("typicalAuthorize", "typicalProxy"), 2.5);
        atLeast("@PreAuthorize / typical @Authorize", ratio("typicalPreAuthorize", "typicalAuthorize"), 40);
        atMost("typical allows with a listener / without", ratio("typicalHeard", "typicalAllows"), 1.5);
        atMost("allows / the policy by hand", ratio("allows", "byHand"), 5);
        atLeast("jCasbin / allows", ratio("casbin", "allows"), 30);
        atLeast("Shiro / allows", ratio("shiro", "allows"), 15);
        atMost("bytes for each allows", Math.rint(bytes("allows")), 24);
        atMost("@Authorize / an empty proxy", ratio("authorize", "emptyProxy"), 2);
        atLeast("@PreAuthorize with a bean call / @Authorize", ratio("preAuthorize", "authorize"), 30);
        atLeast("@PreAuthorize, inline and compiled / @Authorize", ratio("preAuthorizeCompiled", "authorize"), 10);
        atLeast("denied @PreAuthorize / denied @Authorize", ratio("preAuthorizeDenied", "authorizeDenied"), 10);
        atMost("1,600 rules by the gate / by resolved invokers", ratio("manyThroughTheGate", "resolvedInvokers"), 2.5);
        atMost(
                "a Condition / the same rule as a method",
                ratio("threeComparisonsByCondition", "threeComparisonsByMethod"),
                10);
        atLeast("throughput of two threads / of one", 2 * ratio("allows", "allowsOnTwoThreads"), 1.8);
        atMost("start-up with Gate / with @PreAuthorize", ratio("startWithGate", "startWithPreAuthorize"), 1.1);
        atMost("start-up with ten times the rules", ratio("startWithGate", "startATenthWithGate"), 10);
    }

    /** The median of all iterations, whichever JVM ran them. */
    private double time(String benchmark) {
        double[] iterations = results.get(benchmark).stream()
                .flatMap(jvm -> jvm.getAggregatedResult().getIterationResults().stream())
                .mapToDouble(iteration -> iteration.getPrimaryResult().getScore())
                .sorted()
                .toArray();
        return (iterations[(iterations.length - 1) / 2] + iterations[iterations.length / 2]) / 2;
    }

    /** The most of any JVM. */
    private double bytes(String benchmark) {
        return results.get(benchmark).stream()
                .map(jvm -> jvm.getSecondaryResults().get("gc.alloc.rate.norm"))
                .filter(Objects::nonNull)
                .mapToDouble(allocated -> allocated.getScore())
                .max()
                .orElse(Double.NaN);
    }

    private double ratio(String benchmark, String baseline) {
        return time(benchmark) / time(baseline);
    }

    private static void atMost(String what, double measured, double target) {
        print(what, measured, "at most " + target, measured <= target);
    }

    private static void atLeast(String what, double measured, double target) {
        print(what, measured, "at least " + target, measured >= target);
    }

    private static void print(String what, double measured, String target, boolean met) {
        System.out.printf(Locale.ROOT, "%-58s %8.2f   %-14s %s%n", what, measured, target, met ? "met" : "MISSED");
    }
}
