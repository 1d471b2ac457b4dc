package dev.gate.spring.internal.startup;

/** A bean that inspects each other bean. All of them share one pass, which follows every {@link Verifier}. */
public interface BeanVerifier {

    /** Is called for each singleton that exists at start-up, with the class that {@link BeanClasses} gives for it. */
    default void verifySingleton(String name, Class<?> declared, Object bean, Findings findings) {}

    /** Is called once for each type of bean: at start-up, or when a lazy or prototype bean first shows it. */
    default void verifyType(BeanType type, Findings findings) {}
}
