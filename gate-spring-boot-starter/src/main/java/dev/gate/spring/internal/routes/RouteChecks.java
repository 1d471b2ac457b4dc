package dev.gate.spring.internal.routes;

import java.util.List;

/** What {@code gate.routes} asks in front of a mapping. It names no servlet type, so any stack can look for this bean. */
public interface RouteChecks {

    /** The abilities of the routes that a mapping falls under, whatever its variables hold. */
    List<String> abilitiesFor(String method, String pattern);

    /** The models that routes load for a handler's mapping, whichever of its methods a request has. */
    List<RouteModel> modelsFor(List<String> methods, String pattern);
}
