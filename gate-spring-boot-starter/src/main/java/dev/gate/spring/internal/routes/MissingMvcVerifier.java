package dev.gate.spring.internal.routes;

import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.startup.Verifier;
import java.util.Map;

/** Refuses routes in an application without Spring MVC. */
public record MissingMvcVerifier(Map<String, RouteSettings> routes) implements Verifier {

    @Override
    public void verify(Findings findings) {
        if (!routes.isEmpty()) {
            findings.fault("gate.routes: Spring MVC is not on the class path, so nothing would enforce them.\n"
                    + "Add spring-webmvc, or remove the routes.");
        }
    }
}
