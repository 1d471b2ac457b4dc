package dev.gate.spring.internal.queries;

import dev.gate.spring.support.Database;

class PostgresQueriesTest extends QueryContract {

    PostgresQueriesTest() {
        super(Database.Kind.POSTGRES);
    }
}
