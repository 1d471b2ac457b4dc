package dev.gate.spring.internal.startup;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.core.env.Environment;

/** Runs every {@link Verifier} before the application takes work, and reports all that they find at once. */
public final class StartupVerification implements SmartInitializingSingleton {

    private final ObjectProvider<Verifier> verifiers;
    private final Environment environment;

    public StartupVerification(ObjectProvider<Verifier> verifiers, Environment environment) {
        this.verifiers = verifiers;
        this.environment = environment;
    }

    @Override
    public void afterSingletonsInstantiated() {
        Findings.report(environment, findings -> verifiers.orderedStream().forEach(each -> each.verify(findings)));
    }
}
