package dev.gate.spring.internal.guard;

import dev.gate.spring.internal.identity.GuardLogin;

import java.util.Map;

/** The details of a test's login. With no request to ask, they say who is signed in to the other guards. */
public record OtherLogins(Map<String, GuardLogin> byGuard) {}
