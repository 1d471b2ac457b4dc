package dev.gate.spring.guard;

/** The application's guards. Asking for one that does not exist throws {@link IllegalArgumentException}. */
public interface Guards {

    /** The guard of this name. */
    Guard guard(String name);

    /** The guard whose filter chain serves the request, else the default one. */
    Guard current();

    /** The guard of this name, which must have the {@code session} driver. */
    SessionGuard session(String name);

    /** The guard of this name, which must have the {@code token} driver. */
    TokenGuard token(String name);
}
