package dev.gate.spring.internal.routes;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.springframework.http.server.PathContainer;

/**
 * A request that the client did not send, and whose work its request would do.
 *
 * @param path encoded, and written as a route's is
 */
public record ImpliedRequest(String method, String path) {

    /** Whether any route applies to it. */
    public boolean meets(Routes routes) {
        return !routes.describeFor(List.of(method), List.of(path)).isEmpty();
    }

    /** Throws the denial that it would get. */
    public void authorize(Routes routes, HttpServletRequest actual) {
        routes.authorize(actual, method, List.of(PathContainer.parsePath(path)));
    }
}
