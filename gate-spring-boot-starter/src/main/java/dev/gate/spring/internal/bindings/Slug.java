package dev.gate.spring.internal.bindings;

/** A key that is the value of a binding's {@code by} attribute, and never a primary key. */
record Slug(String text) {}
