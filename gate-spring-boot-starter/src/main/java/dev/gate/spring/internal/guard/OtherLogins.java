package dev.gate.spring.internal.guard;

import dev.gate.spring.internal.identity.GuardLogin;
import java.util.Map;

/** The details of a test's login. Outside a request, the other guards find their own test logins here. */
public record OtherLogins(Map<String, GuardLogin> byGuard) {}
