package dev.gate.spring.internal.guard.club;

import dev.gate.spring.support.Database;

class PostgresClubTest extends ClubContract {

    PostgresClubTest() {
        super(Database.Kind.POSTGRES);
    }
}
