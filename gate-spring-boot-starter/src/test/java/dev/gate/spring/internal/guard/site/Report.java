package dev.gate.spring.internal.guard.site;

/** A model on which customers and admins have different rights. */
public record Report(String author) {}
