package dev.gate.spring.internal.guard.chains;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.security.web.util.matcher.OrRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.util.ClassUtils;

/** Matches Actuator's health endpoint, wherever the application has put it. */
final class HealthRequests {

    // Spring Boot 4 moved the class.
    private static final List<String> ENDPOINT_REQUEST = List.of(
            "org.springframework.boot.security.autoconfigure.actuate.web.servlet.EndpointRequest",
            "org.springframework.boot.actuate.autoconfigure.security.servlet.EndpointRequest");
    private static final String NAMESPACE = "org.springframework.boot.actuate.endpoint.web.WebServerNamespace";
    private static final String ACTUATOR =
            "org.springframework.boot.actuate.autoconfigure.endpoint.web.WebEndpointProperties";

    private HealthRequests() {}

    static RequestMatcher matcher(@Nullable ClassLoader loader) {
        Optional<String> present = ENDPOINT_REQUEST.stream()
                .filter(name -> ClassUtils.isPresent(name, loader))
                .findFirst();
        if (present.isEmpty() || !ClassUtils.isPresent(ACTUATOR, loader)) {
            return request -> false;
        }
        try {
            Class<?> endpoints = ClassUtils.forName(present.get(), loader);
            Class<?> namespace = ClassUtils.forName(NAMESPACE, loader);
            Object health = new String[] {"health"};
            RequestMatcher paths = new OrRequestMatcher(
                    (RequestMatcher) endpoints.getMethod("to", String[].class).invoke(null, health),
                    (RequestMatcher) endpoints
                            .getMethod("toAdditionalPaths", namespace, String[].class)
                            .invoke(null, namespace.getField("SERVER").get(null), health));
            return request ->
                    ("GET".equals(request.getMethod()) || "HEAD".equals(request.getMethod())) && paths.matches(request);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("This version of Spring Boot has no EndpointRequest that Gate knows.", e);
        }
    }
}
