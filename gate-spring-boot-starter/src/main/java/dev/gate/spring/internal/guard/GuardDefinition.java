package dev.gate.spring.internal.guard;

import dev.gate.spring.guard.GuardSettings;
import dev.gate.spring.internal.provider.NamedProvider;
import dev.gate.spring.internal.provider.Providers;
import org.springframework.context.ApplicationContext;

/** All that a driver makes a guard from. */
public record GuardDefinition(
        String name,
        boolean isDefault,
        GuardSettings settings,
        Providers providers,
        CallingThread thread,
        ApplicationContext context) {

    /** The whole name of one of the guard's keys, for a message. */
    public String key(String key) {
        return "gate.guards." + name + "." + key;
    }

    /** Throws an {@link IllegalArgumentException} if the settings name no provider, or an unknown one. */
    public NamedProvider provider() {
        return providers.namedBy(key("provider"), settings.getProvider());
    }
}
