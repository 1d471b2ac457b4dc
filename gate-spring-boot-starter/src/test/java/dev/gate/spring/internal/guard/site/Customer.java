package dev.gate.spring.internal.guard.site;

/** A user that implements nothing. */
public record Customer(long id, String name) {
    @Override
    public String toString() {
        return "customer " + name;
    }
}
