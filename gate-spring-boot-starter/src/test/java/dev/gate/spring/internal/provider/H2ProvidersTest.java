package dev.gate.spring.internal.provider;

import dev.gate.spring.support.Database;

class H2ProvidersTest extends ProviderContract {

    H2ProvidersTest() {
        super(Database.Kind.H2);
    }
}
