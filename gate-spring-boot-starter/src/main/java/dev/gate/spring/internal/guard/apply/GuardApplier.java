package dev.gate.spring.internal.guard.apply;

import org.springframework.security.config.annotation.web.builders.HttpSecurity;

/** Applies a guard to a chain that is being built. */
public interface GuardApplier {

    void apply(String guard, HttpSecurity http);
}
