package dev.gate.spring.jpa;

import dev.gate.spring.support.Database;

class PostgresQueriesTest extends QueryContract {

    PostgresQueriesTest() {
        super(Database.Kind.POSTGRES);
    }
}
