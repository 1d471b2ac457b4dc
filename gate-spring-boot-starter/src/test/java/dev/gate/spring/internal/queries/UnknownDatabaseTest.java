package dev.gate.spring.internal.queries;

import static dev.gate.Condition.where;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.gate.Condition;
import dev.gate.spring.jpa.GateSpecifications;
import dev.gate.spring.support.Database;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.data.jpa.repository.support.SimpleJpaRepository;

/** HSQLDB stands for the databases that Gate knows nothing about. It ignores trailing spaces. */
@ExtendWith(Berlin.class)
class UnknownDatabaseTest {

    private static Store store;

    enum Unit {
        MB,
        Mb
    }

    @Entity(name = "Account")
    public static class Account {
        @Id
        Long id;

        String tenant;

        byte[] digest;

        @Enumerated(EnumType.STRING)
        DayOfWeek payday;

        @Enumerated(EnumType.STRING)
        Unit unit;

        LocalDateTime edited;

        @JdbcTypeCode(SqlTypes.LOCAL_DATE_TIME)
        LocalDateTime direct;

        @JdbcTypeCode(SqlTypes.TIMESTAMP)
        Instant zoneless;

        public LocalDateTime getEdited() {
            return edited;
        }

        public LocalDateTime getDirect() {
            return direct;
        }

        public Instant getZoneless() {
            return zoneless;
        }

        public Long getId() {
            return id;
        }

        public String getTenant() {
            return tenant;
        }

        public byte[] getDigest() {
            return digest;
        }

        public DayOfWeek getPayday() {
            return payday;
        }

        public Unit getUnit() {
            return unit;
        }
    }

    @BeforeAll
    static void fill() {
        // It is shut down as H2 is.
        var hsqldb = new Database(Database.Kind.H2, "unknown", "jdbc:hsqldb:mem:unknown;user=SA");
        store = new Store(
                hsqldb,
                Map.of(),
                UnknownDatabaseTest.class,
                manager -> manager.createNativeQuery(
                                "insert into Account (id, tenant, payday) values (1, 'acme', 'MONDAY'), (2, 'acme ', null), (3, null, 'FRIDAY')")
                        .executeUpdate());
    }

    @AfterAll
    static void drop() {
        store.close();
    }

    @Test
    void textIsRefused() {
        assertRefused(where(Account::getTenant).is("acme"), "trailing spaces");
        assertRefused(where(Account::getTenant).in(List.of("acme", "globex")).negate(), "trailing spaces");
    }

    @Test
    void bytesAreRefused() {
        assertRefused(where(Account::getDigest).is(new byte[] {1}), "trailing zeros");
    }

    @Test
    void enumWhoseConstantsDifferOnlyInCaseIsRefused() {
        assertRefused(where(Account::getUnit).is(Unit.MB), "differ only in case");
    }

    @Test
    void timeJustAfterTheClocksSkipOrWhileTheyRepeatIsRefused() {
        LocalDateTime after = LocalDateTime.parse("2026-03-29T03:15:00");

        assertRefused(where(Account::getEdited).lessThan(after), "clocks");
        assertRefused(where(Account::getDirect).lessThan(after), "clocks");
        assertRefused(where(Account::getZoneless).lessThan(Instant.parse("2026-10-25T00:30:00Z")), "clocks");
        for (String time : List.of("03-29T01:30:00", "03-29T04:00:00", "10-25T03:15:00")) {
            assertThat(ids(where(Account::getDirect).lessThan(LocalDateTime.parse("2026-" + time))))
                    .isEmpty();
        }
    }

    @Test
    void numbersEnumsAndNullsAreCompared() {
        assertThat(ids(where(Account::getId).lessThan(3L))).containsExactlyInAnyOrder(1L, 2L);
        assertThat(ids(where(Account::getPayday).is(DayOfWeek.MONDAY))).containsExactly(1L);
        assertThat(ids(where(Account::getTenant).isNull())).containsExactly(3L);
    }

    private static void assertRefused(Condition<Account> condition, String reason) {
        assertThatIllegalArgumentException().isThrownBy(() -> ids(condition)).withMessageContaining(reason);
    }

    private static List<Long> ids(Condition<Account> condition) {
        try (EntityManager manager = store.entities.createEntityManager()) {
            return new SimpleJpaRepository<Account, Long>(Account.class, manager)
                    .findAll(GateSpecifications.<Account>of(condition)).stream()
                            .map(Account::getId)
                            .toList();
        }
    }
}
