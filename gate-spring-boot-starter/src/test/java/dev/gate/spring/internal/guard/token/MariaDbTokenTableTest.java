package dev.gate.spring.internal.guard.token;

import dev.gate.spring.internal.guard.token.Tables.Row;
import dev.gate.spring.support.Database;
import org.junit.jupiter.api.Test;

class MariaDbTokenTableTest extends TokenTableContract {

    MariaDbTokenTableTest() {
        super(Database.Kind.MARIADB);
    }

    @Test
    void zeroDateIsAnExpiryInThePast() {
        Row own = tables.insert(Tables.OWN, "members", 1);
        Row sanctum = tables.insert(Tables.SANCTUM, USER, 1);
        for (Row row : new Row[] {own, sanctum}) {
            tables.jdbc.update("update ignore " + row.table() + " set expires_at = '0000-00-00 00:00:00'");
        }

        assertRefused("api", own.secret());
        assertRefused("sanctum", sanctum.secret());
    }
}
