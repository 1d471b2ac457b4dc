package dev.gate.spring.internal.guard.config;

import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.startup.Verifier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the settings that a guard or a driver would take as they are, although their variable is not set. */
public record PlaceholderVerifier(GuardCatalog catalog) implements Verifier {

    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{[^}]+}");

    /** Binding leaves a placeholder as it is when its variable is not set. */
    public static boolean isUnset(@Nullable String value) {
        return value != null && PLACEHOLDER.matcher(value).find();
    }

    @Override
    public void verify(Findings findings) {
        catalog.guards().asMap().forEach((name, guard) -> {
            String key = "gate.guards." + name;
            verify(key + ".input-key", guard.getInputKey(), findings);
            verify(key + ".storage-key", guard.getStorageKey(), findings);
            guard.getOptions().forEach((option, value) -> verify(key + ".options." + option, value, findings));
        });
        catalog.providers()
                .asMap()
                .forEach((name, provider) -> provider.getOptions()
                        .forEach((option, value) ->
                                verify("gate.providers." + name + ".options." + option, value, findings)));
    }

    // The value may be a secret.
    private static void verify(String key, @Nullable String value, Findings findings) {
        if (isUnset(value)) {
            findings.warning(
                    "unset-placeholder",
                    key,
                    key + ": the value has a placeholder that was not replaced, and is used as it stands.\n"
                            + "Set the placeholder's property, or give it a default.");
        }
    }
}
