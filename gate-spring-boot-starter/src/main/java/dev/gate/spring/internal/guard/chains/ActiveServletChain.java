package dev.gate.spring.internal.guard.chains;

import dev.gate.spring.internal.guard.ActiveChain;
import dev.gate.spring.internal.guard.NamedGuard;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;

/** A request in one chain, with what a guard needs of that chain. */
public record ActiveServletChain(
        @Nullable NamedGuard guard, ChainProtection chain, HttpServletRequest request, HttpServletResponse response)
        implements ActiveChain {

    public boolean isCsrfProtected() {
        return chain.protects(request);
    }
}
