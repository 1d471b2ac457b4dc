package dev.gate.spring.internal.guard.club;

import dev.gate.spring.support.Database;

class MariaDbClubTest extends ClubContract {

    MariaDbClubTest() {
        super(Database.Kind.MARIADB);
    }
}
