package dev.gate.spring.internal.bindings;

class ClosedSessionPathsTest extends NestedPaths {

    ClosedSessionPathsTest() {
        super(false);
    }
}
