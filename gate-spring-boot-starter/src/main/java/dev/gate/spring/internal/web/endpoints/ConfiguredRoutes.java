package dev.gate.spring.internal.web.endpoints;

import java.util.List;

/** The entries of {@code gate.routes}. There is such a bean only where they are enforced. */
@FunctionalInterface
public interface ConfiguredRoutes {

    /** Each route that covers one of the methods on one of the patterns, as {@code key: ability}. */
    List<String> describeFor(List<String> methods, List<String> patterns);
}
