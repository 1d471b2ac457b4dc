package dev.gate.spring.internal.bindings;

import java.util.List;

/**
 * The nearest ancestor of a model that a path names.
 *
 * @param links the way from the model up to that ancestor
 * @param id the ancestor's primary key
 */
record Scope(List<Link> links, Object id) {

    Link first() {
        return links.get(0);
    }

    /** Whether the ancestor is the model's own parent. */
    boolean isParent() {
        return links.size() == 1;
    }

    /** The same ancestor, seen from the model's parent. */
    Scope above() {
        return new Scope(links.subList(1, links.size()), id);
    }
}
