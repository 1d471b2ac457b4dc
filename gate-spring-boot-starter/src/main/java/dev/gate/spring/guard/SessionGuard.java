package dev.gate.spring.guard;

/**
 * A guard that keeps its login in the HTTP session. Signing in and out has the same effects here as through the guard's
 * form, and needs a request that has passed a security filter chain.
 */
public interface SessionGuard extends Guard {

    /** Signs in the user with these credentials, and tells whether they were right. */
    boolean attempt(String username, String password, boolean remember);

    /**
     * Signs in a stored user without a password.
     *
     * @throws IllegalArgumentException if the guard's provider does not have the user
     * @throws org.springframework.security.authentication.AccountStatusException if the account may not sign in
     */
    void login(Object user, boolean remember);

    /** Signs out of this guard alone, and makes the user's remember-me cookies worthless. */
    void logout();

    /** Whether the login came from a remember-me cookie and not from a password. */
    boolean viaRemember();

    /** Where to redirect after signing in: the URL that the guest was turned away from, else the guard's home. */
    String intended();
}
