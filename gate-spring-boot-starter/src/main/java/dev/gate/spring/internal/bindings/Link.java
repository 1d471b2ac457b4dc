package dev.gate.spring.internal.bindings;

/**
 * The way from a child to its parent.
 *
 * @param key the child's attribute that holds the parent, or the parent's id
 */
record Link(Class<?> parent, Attribute key) {

    boolean isRelation() {
        return parent.isAssignableFrom(key.type());
    }
}
