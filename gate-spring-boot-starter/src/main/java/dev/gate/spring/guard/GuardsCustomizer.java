package dev.gate.spring.guard;

/**
 * A bean by which a library contributes guards and providers. Several run in their {@code @Order}; then the
 * application's own configuration overrides them, key by key.
 */
@FunctionalInterface
public interface GuardsCustomizer {

    /** Called once, before any guard exists. */
    void customize(Registry guards);

    /** The settings so far. */
    interface Registry {

        /** The settings of the guard, which is added if it is new. */
        GuardSettings guard(String name);

        /** The settings of the provider, which is added if it is new. */
        ProviderSettings provider(String name);
    }
}
