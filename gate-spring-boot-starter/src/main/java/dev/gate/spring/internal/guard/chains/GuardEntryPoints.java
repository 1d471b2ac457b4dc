package dev.gate.spring.internal.guard.chains;

import dev.gate.spring.internal.denials.EntryPoints;
import dev.gate.spring.internal.guard.ActiveChain;
import dev.gate.spring.internal.guard.GuardRegistry;
import dev.gate.spring.internal.guard.NamedGuard;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.AuthenticationException;

/** The entry point of the guard that was asked, which need not be the one whose chain is serving. */
public record GuardEntryPoints(GuardRegistry guards) implements EntryPoints {

    public static EntryPoints of(GuardRegistry guards) {
        return guards.isOnlyContext() ? SERVING_CHAIN : new GuardEntryPoints(guards);
    }

    @Override
    public boolean challenge(
            @Nullable String guard,
            HttpServletRequest request,
            HttpServletResponse response,
            AuthenticationException reason)
            throws IOException, ServletException {
        NamedGuard asked = guard == null ? guards.current() : guards.guard(guard);
        ActiveChain chain = guards.thread().chain();
        NamedGuard serving = chain == null ? null : chain.guard();
        if (asked instanceof RequestGuard other && !other.equals(serving)) {
            other.challenge(request, response, reason);
            return true;
        }
        return (serving == null || serving.equals(asked)) && SERVING_CHAIN.challenge(guard, request, response, reason);
    }
}
