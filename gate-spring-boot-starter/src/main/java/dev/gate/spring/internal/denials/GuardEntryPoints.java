package dev.gate.spring.internal.denials;

import dev.gate.spring.internal.guard.ActiveChain;
import dev.gate.spring.internal.guard.GuardRegistry;
import dev.gate.spring.internal.guard.NamedGuard;
import dev.gate.spring.internal.guard.chains.RequestGuard;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authentication.InsufficientAuthenticationException;
import org.springframework.security.core.AuthenticationException;

/** The entry point of the guard that was asked, which need not be the one whose chain is serving. */
public record GuardEntryPoints(GuardRegistry guards) implements EntryPoints {

    @Override
    public boolean challenge(
            @Nullable String guard,
            HttpServletRequest request,
            HttpServletResponse response,
            AccessDeniedException denied)
            throws IOException, ServletException {
        NamedGuard asked = guard == null ? guards.current() : guards.guard(guard);
        ActiveChain visit = guards.thread().chain();
        NamedGuard serving = visit == null ? null : visit.guard();
        AuthenticationException reason = new InsufficientAuthenticationException("Sign in to do this.", denied);
        if (asked instanceof RequestGuard other && !other.equals(serving)) {
            other.challenge(request, response, reason);
            return true;
        }
        if (DenialResolver.isInChain(request) && (serving == null || serving.equals(asked))) {
            throw reason;
        }
        return false;
    }
}
