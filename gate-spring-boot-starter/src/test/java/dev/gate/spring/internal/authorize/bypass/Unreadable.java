package dev.gate.spring.internal.authorize.bypass;

import dev.gate.spring.Authorize;

/** A top-level class, so that a test can load it alone. */
public class Unreadable {

    @Authorize("read-reports")
    public void report() {}

    public void print() {
        report();
    }
}
