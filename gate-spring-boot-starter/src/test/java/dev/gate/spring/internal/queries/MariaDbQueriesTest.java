package dev.gate.spring.internal.queries;

import dev.gate.spring.support.Database;

class MariaDbQueriesTest extends QueryContract {

    MariaDbQueriesTest() {
        super(Database.Kind.MARIADB);
    }
}
