package dev.gate.spring.autoconfigure.harmless.odd;

/** Stands for a class of a library that the application does not have. */
public class Absent {}
