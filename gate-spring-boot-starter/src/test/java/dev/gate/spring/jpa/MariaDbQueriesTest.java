package dev.gate.spring.jpa;

import dev.gate.spring.support.Database;

class MariaDbQueriesTest extends QueryContract {

    MariaDbQueriesTest() {
        super(Database.Kind.MARIADB);
    }
}
