package dev.gate.spring.guard;

/**
 * A token that has just been made.
 *
 * @param secret what the client sends. Show it now, since only its hash is stored
 */
public record IssuedToken(String secret, ApiToken token) {

    /** The token alone, never the secret. */
    @Override
    public String toString() {
        return "Issued " + token;
    }
}
