package dev.gate.spring.autoconfigure;

import dev.gate.spring.guard.GuardSettings;
import dev.gate.spring.guard.ProviderSettings;
import dev.gate.spring.internal.routes.RouteSettings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;

/** The {@code gate.*} keys. An unknown one in a file or an argument stops start-up. */
@ConfigurationProperties("gate")
public class GateProperties {

    /** Secret that signs remember-me cookies: 32 bytes or more, as text or after "base64:". */
    private @Nullable String key;

    /** Earlier keys, whose cookies are still accepted. */
    private List<String> previousKeys = List.of();

    /** Guard that answers where no guard's chain is serving. By default "web", else the first one. */
    private @Nullable String defaultGuard;

    /** Whether start-up fails while one of the application's handlers has no check and no SkipAuthorization. */
    private boolean requireAuthorization;

    /** Whether a start-up warning stops start-up. */
    private boolean strict;

    /** Start-up warnings that are meant, each by the name that it gives. */
    private List<String> acceptedWarnings = List.of();

    /** Whether every decision is published as a GateEvaluated application event. */
    private boolean publishEvents;

    /** Ways to know who is calling, by name. */
    private final Map<String, GuardSettings> guards = new LinkedHashMap<>();

    /** Sources of users, by name. */
    private final Map<String, ProviderSettings> providers = new LinkedHashMap<>();

    /** Abilities that paths need, by name. Every route that matches a request must allow it. */
    private final Map<String, RouteSettings> routes = new LinkedHashMap<>();

    public @Nullable String getKey() {
        return key;
    }

    public void setKey(@Nullable String key) {
        this.key = key;
    }

    public List<String> getPreviousKeys() {
        return previousKeys;
    }

    public void setPreviousKeys(List<String> previousKeys) {
        this.previousKeys = previousKeys;
    }

    public @Nullable String getDefaultGuard() {
        return defaultGuard;
    }

    public void setDefaultGuard(@Nullable String defaultGuard) {
        this.defaultGuard = defaultGuard;
    }

    public boolean isRequireAuthorization() {
        return requireAuthorization;
    }

    public void setRequireAuthorization(boolean requireAuthorization) {
        this.requireAuthorization = requireAuthorization;
    }

    public boolean isStrict() {
        return strict;
    }

    public void setStrict(boolean strict) {
        this.strict = strict;
    }

    public List<String> getAcceptedWarnings() {
        return acceptedWarnings;
    }

    public void setAcceptedWarnings(List<String> acceptedWarnings) {
        this.acceptedWarnings = acceptedWarnings;
    }

    public boolean isPublishEvents() {
        return publishEvents;
    }

    public void setPublishEvents(boolean publishEvents) {
        this.publishEvents = publishEvents;
    }

    public Map<String, GuardSettings> getGuards() {
        return guards;
    }

    public Map<String, ProviderSettings> getProviders() {
        return providers;
    }

    public Map<String, RouteSettings> getRoutes() {
        return routes;
    }
}
