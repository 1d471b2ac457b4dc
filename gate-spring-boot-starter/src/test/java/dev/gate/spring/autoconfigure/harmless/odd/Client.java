package dev.gate.spring.autoconfigure.harmless.odd;

/** A library's class with a method for another library, which is optional. */
public class Client implements Cloneable {

    public void use(Absent absent) {}
}
