package dev.gate.spring.internal.bindings;

class OpenSessionPathsTest extends NestedPaths {

    OpenSessionPathsTest() {
        super(true);
    }
}
