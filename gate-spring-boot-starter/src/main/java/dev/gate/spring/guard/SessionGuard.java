package dev.gate.spring.guard;

import java.time.Duration;

/**
 * A guard that keeps its login in the HTTP session. Signing in and out has the same effects here as through the guard's
 * form, and needs a request that has passed a security filter chain.
 */
public interface SessionGuard extends Guard {

    /**
     * Signs in the user with these credentials, and tells whether they were right.
     *
     * @throws TooManyAttemptsException past the guard's {@code throttle}
     */
    boolean attempt(String username, String password, boolean remember);

    /**
     * Signs in a stored user without a password.
     *
     * @throws IllegalArgumentException if the guard's provider does not have the user
     * @throws org.springframework.security.authentication.AccountStatusException if the account may not sign in
     * @throws org.springframework.security.core.AuthenticationException if the chain's {@code maximumSessions} prevents it
     */
    void login(Object user, boolean remember);

    /** Signs out of this guard alone, and ends the user's remember-me cookies and the logins that they have made. */
    void logout();

    /** Signs out of this guard in this browser. Other devices stay remembered, and so does a copy of this cookie. */
    default void logoutCurrentDevice() {
        throw new UnsupportedOperationException(getClass().getName() + " cannot sign out of one device.");
    }

    /**
     * Ends the user's other sessions and remember-me cookies, by storing a new hash of the same password. This browser
     * stays signed in and remembered, and the password counts as confirmed.
     *
     * @return false for a wrong password or a guest, and nothing has changed
     * @throws TooManyAttemptsException past the guard's {@code throttle}
     * @throws IllegalArgumentException if the guard's provider cannot {@linkplain UserProvider#storePassword store hashes}
     */
    default boolean logoutOtherDevices(String password) {
        throw new UnsupportedOperationException(getClass().getName() + " cannot sign other devices out.");
    }

    /**
     * Tells whether this is the signed-in user's password, and if so notes the time in the session. False for a guest.
     *
     * @throws TooManyAttemptsException past the guard's {@code throttle}
     */
    default boolean confirmPassword(String password) {
        return false;
    }

    /** Whether the signed-in user has given this guard the password so recently, to sign in or to confirm it. */
    default boolean passwordConfirmedWithin(Duration time) {
        return false;
    }

    /** Whether the login came from a remember-me cookie and not from a password. */
    boolean viaRemember();

    /** Where to redirect after signing in: the URL that the guest was turned away from, else the guard's home. */
    String intended();
}
