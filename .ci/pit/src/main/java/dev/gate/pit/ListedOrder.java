package dev.gate.pit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Properties;
import org.pitest.classpath.CodeSource;
import org.pitest.coverage.CoverageDatabase;
import org.pitest.coverage.TestInfo;
import org.pitest.mutationtest.build.DefaultTestPrioritiser;
import org.pitest.mutationtest.build.TestPrioritiser;
import org.pitest.mutationtest.build.TestPrioritiserFactory;

/** Runs the starter's test classes as they are listed. PIT would go by times that mostly tell which one ran first. */
public final class ListedOrder implements TestPrioritiserFactory {

    @Override
    public String description() {
        return "Runs whole test classes in the listed order";
    }

    @Override
    public TestPrioritiser makeTestPrioritiser(Properties properties, CodeSource code, CoverageDatabase coverage) {
        TestPrioritiser byTime = new DefaultTestPrioritiser(coverage);
        if (!Mutate.runsWholeClasses()) {
            return byTime;
        }
        return mutant -> {
            List<TestInfo> tests = new ArrayList<>(byTime.assignTests(mutant));
            tests.sort(Comparator.comparingInt(
                    test -> Integer.parseInt(test.getName().replaceAll(".*#(\\d+).*", "$1"))));
            return tests;
        };
    }
}
