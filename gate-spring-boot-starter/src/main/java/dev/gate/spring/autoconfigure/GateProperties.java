package dev.gate.spring.autoconfigure;

import dev.gate.spring.guard.GuardSettings;
import dev.gate.spring.guard.ProviderSettings;
import dev.gate.spring.internal.routes.RouteSettings;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The {@code gate.*} keys. An unknown one in a file or an argument stops start-up.
 *
 * @param key Secret that signs remember-me cookies: 32 bytes or more, as text or after "base64:".
 * @param previousKeys Other keys whose remember-me cookies are accepted while gate.key is rotated.
 * @param defaultGuard Name of the current guard wherever no guard serves the request. By default "web", else the
 *     first guard. With no guard configured, the application's own login is used.
 * @param requireAuthorization Whether start-up fails while one of the application's handlers has no check and no
 *     SkipAuthorization.
 * @param strict Whether a start-up warning stops start-up.
 * @param acceptedWarnings Names of the start-up warnings to accept. Each warning prints its name.
 * @param publishEvents Whether every decision is published as a GateEvaluated application event.
 * @param guards Guards by name. A guard finds out who is calling.
 * @param providers Providers by name. A provider loads a guard's users.
 * @param routes Routes by name. A route requires an ability for a path, and every matching route must allow it.
 */
@ConfigurationProperties("gate")
public record GateProperties(
        @Nullable String key,
        @DefaultValue List<String> previousKeys,
        @Nullable String defaultGuard,
        boolean requireAuthorization,
        boolean strict,
        @DefaultValue List<String> acceptedWarnings,
        boolean publishEvents,
        @DefaultValue Map<String, GuardSettings> guards,
        @DefaultValue Map<String, ProviderSettings> providers,
        @DefaultValue Map<String, RouteSettings> routes) {

    /** Leaves out the keys, which are secret. */
    @Override
    public String toString() {
        return "GateProperties";
    }
}
