package dev.gate.spring.internal.guard.config;

import dev.gate.spring.guard.GuardSettings;
import dev.gate.spring.internal.identity.SecurityLogins;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Refuses keys that a guard's driver would ignore, since whoever set one expects it to protect something. */
public final class GuardKeys {

    private static final Set<String> CHAIN = Set.of("provider", "paths", "permit");
    private static final Map<String, Set<String>> BY_DRIVER = Map.of(
            "session", Set.of("login-page", "logout-url", "home", "remember"),
            "token", Set.of("input-key", "storage-key", "hash", "basic"));

    private GuardKeys() {}

    public static void verify(String guard, String driver, GuardSettings settings, Consumer<String> faults) {
        boolean context = driver.equals(SecurityLogins.CONTEXT);
        if (!context && !BY_DRIVER.containsKey(driver)) {
            return;
        }
        Map<String, Boolean> given = new LinkedHashMap<>();
        given.put("provider", settings.getProvider() != null);
        given.put("paths", !settings.getPaths().isEmpty());
        given.put("permit", !settings.getPermit().isEmpty());
        given.put("login-page", settings.getLoginPage() != null);
        given.put("logout-url", settings.getLogoutUrl() != null);
        given.put("home", settings.getHome() != null);
        given.put("remember", settings.getRemember() != null);
        given.put("input-key", settings.getInputKey() != null);
        given.put("storage-key", settings.getStorageKey() != null);
        given.put("hash", !settings.isHash());
        given.put("basic", settings.isBasic());
        given.put("options", !settings.getOptions().isEmpty());
        given.forEach((key, set) -> {
            if (set
                    && (context
                            || !(CHAIN.contains(key)
                                    || BY_DRIVER.getOrDefault(driver, Set.of()).contains(key)))) {
                faults.accept("gate.guards." + guard + "." + key + ": the " + driver
                        + " driver does not use this key. Remove it."
                        + (context
                                ? "\nA context guard takes the login of your own filter chain, which decides the paths."
                                : ""));
            }
        });
        if (!context && settings.getPaths().isEmpty() && !settings.getPermit().isEmpty()) {
            faults.accept("gate.guards." + guard + ".permit: it opens some of the guard's paths, but there are none. "
                    + "Set paths, or permit them in your own filter chain.");
        }
    }
}
