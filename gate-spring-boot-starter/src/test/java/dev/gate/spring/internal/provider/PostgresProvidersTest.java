package dev.gate.spring.internal.provider;

import dev.gate.spring.support.Database;

class PostgresProvidersTest extends ProviderContract {

    PostgresProvidersTest() {
        super(Database.Kind.POSTGRES);
    }
}
