package dev.gate.spring.internal.queries;

import dev.gate.spring.support.Database;

class H2QueriesTest extends QueryContract {

    H2QueriesTest() {
        super(Database.Kind.H2);
    }
}
