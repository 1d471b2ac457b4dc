package dev.gate.spring.internal.guard.session;

class JdbcRacesTest extends RacingRequestsContract {

    @Override
    Class<?> store() {
        return InTables.class;
    }
}
