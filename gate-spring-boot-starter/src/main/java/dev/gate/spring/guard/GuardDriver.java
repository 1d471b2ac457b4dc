package dev.gate.spring.guard;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Supplier;

/** A bean that adds a driver for {@code gate.guards.<name>.driver}. Its guards keep nothing between requests. */
public interface GuardDriver {

    /** The name to configure it by. */
    String name();

    /**
     * Makes what the guard of this name recognizes its users with.
     *
     * @param provider gives the guard's provider; call it while serving a request, not here
     * @throws IllegalArgumentException for wrong settings, which stops start-up with the message
     */
    Authenticator create(String guard, GuardSettings settings, Supplier<UserProvider> provider);

    /** Recognizes the user of a request. It is thread-safe. */
    @FunctionalInterface
    interface Authenticator {

        /** The caller, or empty for a guest. It is asked at most once a request, and only when somebody wants to know. */
        Optional<Account> authenticate(HttpServletRequest request);

        /** Answers a guest who may not go on. */
        default void challenge(HttpServletRequest request, HttpServletResponse response) throws IOException {
            response.sendError(HttpServletResponse.SC_UNAUTHORIZED);
        }

        /** Return false only if no browser sends the credentials by itself, as it does cookies and certificates. */
        default boolean needsCsrfProtection() {
            return true;
        }
    }
}
