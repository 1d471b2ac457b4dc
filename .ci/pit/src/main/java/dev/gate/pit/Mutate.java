package dev.gate.pit;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Properties;
import org.pitest.mutationtest.build.MutationGrouperFactory;
import org.pitest.mutationtest.config.PluginServices;
import org.pitest.mutationtest.config.ReportOptions;
import org.pitest.mutationtest.config.SettingsFactory;
import org.pitest.mutationtest.tooling.AnalysisResult;
import org.pitest.mutationtest.tooling.EntryPoint;
import org.pitest.testapi.TestGroupConfig;
import org.pitest.util.Glob;
import org.pitest.util.Verbosity;

/** Runs PIT with its default mutators and one thread, in the folder of the module that has the tests. */
public final class Mutate {

    // Without the last two, PIT takes a full survivor space of the serial collector for a mutant that uses up memory.
    private static final List<String> JVM =
            List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xms2g", "-Xmx2g", "-Xmn700m", "-XX:+AlwaysTenure");

    private Mutate() {}

    /** The values of one of the settings that {@code .ci/mutate} passes. */
    static List<String> setting(String name) {
        String value = System.getProperty(name, "").strip();
        return value.isEmpty() ? List.of() : List.of(value.split("[,\\s]+"));
    }

    /** Whether the tests are the starter's, which run through its {@code WholeClasses}. */
    static boolean runsWholeClasses() {
        return Boolean.getBoolean("whole");
    }

    public static void main(String[] arguments) {
        Path module = Path.of(System.getProperty("module"));
        ReportOptions options = new ReportOptions();
        options.setProjectBase(module);
        options.setClassPathElements(
                new ArrayList<>(List.of(System.getenv("TEST_PATH").split(File.pathSeparator))));
        options.setIncludeLaunchClasspath(false);
        options.setCodePaths(List.of(module.resolve("target/classes").toString()));
        options.setSourceDirs(List.of(module.resolve("src/main/java")));
        options.setTargetClasses(setting("classes"));
        options.setExcludedClasses(setting("excluded"));
        options.setDetectInlinedCode(true);
        if (!setting("methods").isEmpty()) {
            // PIT can only exclude methods. A lambda has the name of its method after "lambda$".
            options.setExcludedMethods(
                    List.of("~(?!(lambda.)?(" + String.join("|", setting("methods")) + ")(?!\\w)).*"));
        }

        options.addChildJVMArgs(JVM);
        if (runsWholeClasses()) {
            options.setTargetTests(Glob.toGlobPredicates(List.of("dev.gate.spring.support.WholeClasses")));
            options.addChildJVMArgs(List.of(
                    "-Dmutation.tests=" + String.join(",", setting("tests")),
                    "-XX:ReservedCodeCacheSize=400m",
                    "-Dgate.seeds=320"));
        } else {
            options.setTargetTests(Glob.toGlobPredicates(setting("tests")));
        }
        // The first reads class files, which a mutant does not change. The second would kill one that only allocates.
        options.setExcludedTestClasses(
                Glob.toGlobPredicates(List.of("*.ArchitectureTest", "*.AllocationTest", "dev.gate.pit.*")));
        options.setGroupConfig(TestGroupConfig.emptyConfig());
        // Long, so that a cold JVM or a busy machine does not pass for an endless loop.
        options.setTimeoutConstant(runsWholeClasses() ? 30_000 : 15_000);
        options.setTimeoutFactor(1.5f);

        options.setReportDir(System.getProperty("report"));
        options.addOutputFormats(List.of("HTML", "XML"));
        options.setShouldCreateTimestampedReports(false);
        options.setFailWhenNoMutations(true);
        options.setVerbosity(Verbosity.NO_SPINNER);
        options.setInputEncoding(StandardCharsets.UTF_8);
        options.setOutputEncoding(StandardCharsets.UTF_8);
        options.setFreeFormProperties(new Properties());

        // PIT looks for no grouper among its plugins.
        SettingsFactory settings = new SettingsFactory(options, PluginServices.makeForContextLoader()) {
            @Override
            public MutationGrouperFactory getMutationGrouper() {
                return new NotYetKilled();
            }
        };
        AnalysisResult result =
                new EntryPoint().execute(new File("").getAbsoluteFile(), options, settings, new HashMap<>());
        result.getError().ifPresent(Throwable::printStackTrace);
        System.exit(result.getError().isPresent() ? 1 : 0);
    }
}
