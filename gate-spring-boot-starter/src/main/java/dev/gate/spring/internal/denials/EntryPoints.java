package dev.gate.spring.internal.denials;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.AuthenticationException;

/** Sends a guest to sign in. */
@FunctionalInterface
public interface EntryPoints {

    /** For an application without Spring Security's web modules. */
    EntryPoints NONE = (guard, request, response, reason) -> false;

    /** Leaves the answer to the chain that is serving, which is all that an application without guards has. */
    EntryPoints SERVING_CHAIN = (guard, request, response, reason) -> {
        if (DenialResolver.isInChain(request)) {
            throw reason;
        }
        return false;
    };

    /**
     * Answers with the guard's entry point, or throws what makes the serving chain answer with its own.
     *
     * @return false if there is no entry point to offer
     */
    boolean challenge(
            @Nullable String guard,
            HttpServletRequest request,
            HttpServletResponse response,
            AuthenticationException reason)
            throws IOException, ServletException;
}
