package dev.gate.spring.autoconfigure.harmless.odd;

import dev.gate.spring.Authorize;

public class GuardedClient implements Cloneable {

    @Authorize("enter")
    public void use(Absent absent) {}
}
