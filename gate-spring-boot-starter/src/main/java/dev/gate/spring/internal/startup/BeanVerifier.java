package dev.gate.spring.internal.startup;

/** A verifier that looks at each bean. All of them share one pass, which {@link StartupVerification} makes. */
public interface BeanVerifier extends Verifier {

    /** Is called first. */
    @Override
    default void verify(Findings findings) {}

    /**
     * Is called for each singleton that exists at start-up.
     *
     * @param declared the class that {@link BeanClasses} gives for it
     */
    default void verifySingleton(String name, Class<?> declared, Object bean, Findings findings) {}

    /** Is called once for each type of bean: at start-up, or when a lazy or prototype bean first shows it. */
    default void verifyType(BeanType type, Findings findings) {}
}
