package dev.gate.spring.internal.guard.config;

import dev.gate.spring.guard.GuardSettings;
import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.startup.RelaxedNames;
import dev.gate.spring.internal.startup.Verifier;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

/** Warns of settings that work as they are written, but are most likely not meant. */
public record SettingsVerifier(GuardCatalog catalog, Environment environment) implements Verifier {

    @Override
    public void verify(Findings findings) {
        catalog.guards().asMap().forEach((name, guard) -> {
            String prefix = "gate.guards." + name + ".";
            warnIfUnset(prefix + "input-key", guard.getInputKey(), findings);
            warnIfUnset(prefix + "storage-key", guard.getStorageKey(), findings);
            warnIfUnset(prefix + "owner-type", guard.getOwnerType(), findings);
            warnIfUnset(prefix + "options", guard.getOptions(), findings);
            warnIfUnthrottled(prefix + "throttle", guard, findings);
            for (String duration : List.of("remember", "max-age")) {
                warnIfNoUnit(name, duration, findings);
            }
        });
        catalog.providers()
                .asMap()
                .forEach((name, provider) ->
                        warnIfUnset("gate.providers." + name + ".options", provider.getOptions(), findings));
    }

    // The warning leaves the value out, since it may be a secret.
    private static void warnIfUnset(String key, @Nullable Object value, Findings findings) {
        if (value instanceof Map<?, ?> entries) {
            entries.forEach((name, entry) -> warnIfUnset(key + "." + name, entry, findings));
        } else if (value instanceof String text && GuardCatalog.isUnset(text)) {
            findings.warning(
                    "unset-placeholder",
                    key,
                    key + ": the value has a placeholder that was not replaced, and is used as it stands.\n"
                            + "Set the placeholder's property, or give it a default.");
        }
    }

    private static void warnIfUnthrottled(String key, GuardSettings guard, Findings findings) {
        if (RelaxedNames.uniform(String.valueOf(guard.getDriver())).equals("session")
                && !StringUtils.hasText(guard.getThrottle())) {
            findings.warning(
                    "no-throttle",
                    key,
                    key + ": the key is not set, so anybody may try passwords without limit.\n"
                            + "Set it to a limit such as 5/1m, or to off if something else limits them.");
        }
    }

    private void warnIfNoUnit(String guard, String duration, Findings findings) {
        String written = Binder.get(environment)
                .bind("gate.guards." + RelaxedNames.uniform(guard) + "." + duration, Object.class)
                .map(value -> value.toString().strip())
                .orElse("");
        if (written != null && written.matches("[+-]?\\d+")) {
            String key = "gate.guards." + guard + "." + duration;
            findings.warning(
                    "duration-unit",
                    key,
                    key + ": " + written + " has no unit, so it is read as milliseconds.\nAdd the unit, as in "
                            + written + "s, " + written + "m or " + written + "d.");
        }
    }
}
