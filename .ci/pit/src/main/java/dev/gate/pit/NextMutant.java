package dev.gate.pit;

import org.pitest.mutationtest.environment.EnvironmentResetPlugin;
import org.pitest.mutationtest.environment.ResetEnvironment;

/** Runs in the tests' JVM before each mutant, and tells the starter's {@code WholeClasses} which one it is. */
public final class NextMutant implements EnvironmentResetPlugin {

    @Override
    public String description() {
        return "Names the mutant in system properties";
    }

    @Override
    public ResetEnvironment make() {
        return mutant -> {
            System.setProperty(
                    "mutation.class", mutant.getDetails().getClassName().asJavaName());
            System.setProperty("mutation.method", mutant.getDetails().getMethod());
        };
    }
}
