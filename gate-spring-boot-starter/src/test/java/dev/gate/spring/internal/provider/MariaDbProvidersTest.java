package dev.gate.spring.internal.provider;

import dev.gate.spring.support.Database;

class MariaDbProvidersTest extends ProviderContract {

    MariaDbProvidersTest() {
        super(Database.Kind.MARIADB);
    }
}
