package dev.gate.spring.internal.wiring;

import java.util.LinkedHashSet;
import java.util.Set;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;

/** Runs every {@link Verifier} before the application takes work, and fails once, with all their faults. */
public final class StartupVerification implements SmartInitializingSingleton {

    private final ObjectProvider<Verifier> verifiers;

    public StartupVerification(ObjectProvider<Verifier> verifiers) {
        this.verifiers = verifiers;
    }

    @Override
    public void afterSingletonsInstantiated() {
        Set<String> faults = new LinkedHashSet<>();
        verifiers.orderedStream().forEach(verifier -> verifier.verify(faults::add));
        if (!faults.isEmpty()) {
            throw new WiringException(faults);
        }
    }
}
