package dev.gate.spring.internal.guard.web;

import dev.gate.spring.internal.guard.NamedGuard;
import dev.gate.spring.internal.guard.Visit;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;

/** A request in one chain, with what a guard needs of that chain. */
public record ChainVisit(
        @Nullable NamedGuard guard, ChainTraits chain, HttpServletRequest request, HttpServletResponse response)
        implements Visit {

    public boolean isCsrfProtected() {
        return chain.protects(request);
    }
}
