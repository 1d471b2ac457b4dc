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
 * @param previousKeys Earlier keys, whose cookies are still accepted.
 * @param defaultGuard Guard that answers where no guard's chain is serving. By default "web", else the first one.
 * @param requireAuthorization Whether start-up fails while one of the application's handlers has no check and no
 *     SkipAuthorization.
 * @param strict Whether a start-up warning stops start-up.
 * @param acceptedWarnings Start-up warnings that are meant, each by the name that it gives.
 * @param publishEvents Whether every decision is published as a GateEvaluated application event.
 * @param guards Ways to know who is calling, by name.
 * @param providers Sources of users, by name.
 * @param routes Abilities that paths need, by name. Every route that matches a request must allow it.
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
