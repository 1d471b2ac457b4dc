package dev.gate.spring.internal.web.endpoints;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.springframework.http.HttpMethod;
import org.springframework.web.servlet.function.RequestPredicate;
import org.springframework.web.servlet.function.RequestPredicates;

/** Reads the requests that a functional route takes. What it cannot follow, it takes to admit anything. */
final class RouteConditions implements RequestPredicates.Visitor {

    private List<String> methods = List.of();
    private String path = "";
    private boolean hasPath;
    private int alternatives;

    private RouteConditions() {}

    /** @param enclosing the predicates that the route is nested in, the outermost first */
    static Operation of(Collection<RequestPredicate> enclosing, RequestPredicate own) {
        RouteConditions conditions = new RouteConditions();
        enclosing.forEach(predicate -> predicate.accept(conditions));
        conditions.hasPath = false;
        own.accept(conditions);
        return new Operation(conditions.methods, conditions.hasPath ? conditions.path : conditions.path + "/**");
    }

    @Override
    public void method(Set<HttpMethod> allowed) {
        if (alternatives == 0) {
            methods = allowed.stream().map(HttpMethod::name).sorted().toList();
        }
    }

    @Override
    public void path(String pattern) {
        if (alternatives == 0) {
            path = (path + pattern).replace("//", "/");
            hasPath = true;
        }
    }

    @Override
    public void startOr() {
        alternatives++;
    }

    @Override
    public void endOr() {
        alternatives--;
    }

    @Override
    public void startNegate() {
        alternatives++;
    }

    @Override
    public void endNegate() {
        alternatives--;
    }

    // The rest only narrow a route.

    @Override
    @SuppressWarnings({"deprecation", "removal"})
    public void pathExtension(String extension) {}

    @Override
    public void header(String name, String value) {}

    @Override
    public void param(String name, String value) {}

    @SuppressWarnings("MissingOverride") // Spring 6 does not have it.
    public void version(String version) {}

    @Override
    public void startAnd() {}

    @Override
    public void and() {}

    @Override
    public void endAnd() {}

    @Override
    public void or() {}

    @Override
    public void unknown(RequestPredicate predicate) {}
}
