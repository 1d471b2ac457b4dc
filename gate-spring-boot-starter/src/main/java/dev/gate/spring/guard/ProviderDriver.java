package dev.gate.spring.guard;

/** A bean that adds a driver for {@code gate.providers.<name>.driver}. */
public interface ProviderDriver {

    /** The name to configure it by. */
    String name();

    /**
     * Makes the provider of this name.
     *
     * @throws IllegalArgumentException for wrong settings, which stops start-up with the message
     */
    UserProvider create(String provider, ProviderSettings settings);
}
