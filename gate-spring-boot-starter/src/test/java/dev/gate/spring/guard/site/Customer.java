package dev.gate.spring.guard.site;

/** A user that implements nothing. */
public record Customer(long id, String name) {
    @Override
    public String toString() {
        return "customer " + name;
    }
}
