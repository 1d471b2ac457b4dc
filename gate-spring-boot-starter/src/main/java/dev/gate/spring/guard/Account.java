package dev.gate.spring.guard;

import dev.gate.internal.names.Names;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A user as a {@link UserProvider} found it, with what a guard needs to know of it. If the user is a
 * {@code UserDetails}, that gives its authorities and account state. Immutable.
 */
public final class Account {

    private final Object user;
    private final Object id;
    private final @Nullable String username;
    private final @Nullable String password;
    private final @Nullable String rememberToken;
    private final @Nullable String token;

    private Account(
            Object user,
            Object id,
            @Nullable String username,
            @Nullable String password,
            @Nullable String rememberToken,
            @Nullable String token) {
        this.user = Objects.requireNonNull(user, "user");
        this.id = Objects.requireNonNull(id, "id");
        this.username = username;
        this.password = password;
        this.rememberToken = rememberToken;
        this.token = token;
    }

    /** The id's {@code toString()} is what a session keeps, and what {@link UserProvider#byId} gets back. */
    public static Account of(Object user, Object id) {
        return new Account(user, id, null, null, null, null);
    }

    /** Adds the name that the user signs in with. */
    public Account withUsername(@Nullable String username) {
        return new Account(user, id, username, password, rememberToken, token);
    }

    /** Adds the stored password hash. Without one, no password is right. */
    public Account withPassword(@Nullable String password) {
        return new Account(user, id, username, password, rememberToken, token);
    }

    /** Adds the stored remember token. */
    public Account withRememberToken(@Nullable String rememberToken) {
        return new Account(user, id, username, password, rememberToken, token);
    }

    /** Adds the API token exactly as stored, for {@link UserProvider#byToken}. */
    public Account withToken(@Nullable String token) {
        return new Account(user, id, username, password, rememberToken, token);
    }

    /** What rules and handlers get as the user. */
    public Object user() {
        return user;
    }

    /** The id. */
    public Object id() {
        return id;
    }

    /** The username, or the id as text if there is none. */
    public String username() {
        return username != null ? username : id.toString();
    }

    /** The stored password hash. */
    public @Nullable String password() {
        return password;
    }

    /** The stored remember token. */
    public @Nullable String rememberToken() {
        return rememberToken;
    }

    /** The stored API token. */
    public @Nullable String token() {
        return token;
    }

    /** The id alone, never a secret. */
    @Override
    public String toString() {
        return "Account " + Names.quote(id.toString());
    }
}
