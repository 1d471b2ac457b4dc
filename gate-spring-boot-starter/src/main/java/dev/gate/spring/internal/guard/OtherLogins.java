package dev.gate.spring.internal.guard;

import java.util.Map;

/** The details of a test's login. With no request to ask, they say who is signed in to the other guards. */
public record OtherLogins(Map<String, GuardLogin> byGuard) {}
