package dev.gate.spring.provider;

import dev.gate.spring.support.Database;

class MariaDbProvidersTest extends ProviderContract {

    MariaDbProvidersTest() {
        super(Database.Kind.MARIADB);
    }
}
