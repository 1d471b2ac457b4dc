package dev.gate.spring.harmless.odd;

/** Stands for a class of a library that the application does not have. */
public class Absent {}
