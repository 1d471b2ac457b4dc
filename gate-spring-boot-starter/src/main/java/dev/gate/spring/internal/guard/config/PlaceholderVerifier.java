package dev.gate.spring.internal.guard.config;

import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.startup.Verifier;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the settings that a guard or a driver would take as they are, although their variable is not set. */
public record PlaceholderVerifier(GuardCatalog catalog) implements Verifier {

    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{[^}]+}");

    /** Binding leaves a placeholder as it is when its variable is not set. */
    public static boolean isUnset(String value) {
        return PLACEHOLDER.matcher(value).find();
    }

    @Override
    public void verify(Findings findings) {
        catalog.guards()
                .asMap()
                .forEach((name, guard) -> verify("gate.guards." + name, GuardCatalog.keysSetIn(guard), findings));
        catalog.providers()
                .asMap()
                .forEach((name, provider) ->
                        verify("gate.providers." + name + ".options", provider.getOptions(), findings));
    }

    // The warning leaves the value out, since it may be a secret.
    private static void verify(String key, @Nullable Object value, Findings findings) {
        if (value instanceof Map<?, ?> entries) {
            entries.forEach((name, entry) -> verify(key + "." + name, entry, findings));
        } else if (value instanceof String text && isUnset(text)) {
            findings.warning(
                    "unset-placeholder",
                    key,
                    key + ": the value has a placeholder that was not replaced, and is used as it stands.\n"
                            + "Set the placeholder's property, or give it a default.");
        }
    }
}
