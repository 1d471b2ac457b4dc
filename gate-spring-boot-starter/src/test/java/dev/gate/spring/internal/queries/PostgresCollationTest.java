package dev.gate.spring.internal.queries;

import static dev.gate.Condition.where;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Condition;
import dev.gate.spring.jpa.GateSpecifications;
import dev.gate.spring.support.Database;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.data.jpa.repository.support.SimpleJpaRepository;

/** Columns whose comparison only the schema knows, as after a migration. */
class PostgresCollationTest {

    @Entity(name = "Account")
    public static class Account {
        @Id
        Long id;

        String tenant;

        public Long getId() {
            return id;
        }

        public String getTenant() {
            return tenant;
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"varchar(9) collate any_case", "char(5)"})
    void listEqualsTheChecks(String columnType) {
        List<String> migration = List.of(
                "create collation any_case (provider = icu, locale = 'und-u-ks-level2', deterministic = false)",
                "alter table Account alter tenant type " + columnType,
                "insert into Account (id, tenant) values (1, 'acme'), (2, 'ACME'), (3, 'acme '), (4, null)");
        try (Store store = new Store(
                        Database.Kind.POSTGRES,
                        PostgresCollationTest.class,
                        manager -> migration.forEach(
                                sql -> manager.createNativeQuery(sql).executeUpdate()));
                EntityManager manager = store.entities.createEntityManager()) {
            var accounts = new SimpleJpaRepository<Account, Long>(Account.class, manager);
            for (String tenant : List.of("acme", "acme ", "Acme")) {
                Condition<Account> same = where(Account::getTenant).is(tenant);
                for (Condition<Account> condition : List.of(same, same.negate())) {
                    assertThat(accounts.findAll(GateSpecifications.<Account>of(condition)))
                            .as("%s", condition)
                            .containsExactlyInAnyOrderElementsOf(accounts.findAll().stream()
                                    .filter(condition::test)
                                    .toList());
                }
            }
        }
    }
}
