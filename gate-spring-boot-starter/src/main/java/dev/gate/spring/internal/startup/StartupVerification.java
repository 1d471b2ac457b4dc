package dev.gate.spring.internal.startup;

import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.core.env.Environment;

/** Runs every {@link Verifier} before the application takes work, and reports all that they find at once. */
public final class StartupVerification implements SmartInitializingSingleton {

    private final ListableBeanFactory beans;
    private final Environment environment;

    public StartupVerification(ListableBeanFactory beans, Environment environment) {
        this.beans = beans;
        this.environment = environment;
    }

    @Override
    public void afterSingletonsInstantiated() {
        Findings.report(
                environment,
                findings -> beans.getBeanProvider(Verifier.class)
                        .orderedStream()
                        .filter(WholeApplication.of(beans)::canRun)
                        .forEach(verifier -> verifier.verify(findings)));
    }
}
