package dev.gate.spring.internal.guard.token;

import dev.gate.spring.support.Database;

class PostgresTokenTableTest extends TokenTableContract {

    PostgresTokenTableTest() {
        super(Database.Kind.POSTGRES);
    }
}
