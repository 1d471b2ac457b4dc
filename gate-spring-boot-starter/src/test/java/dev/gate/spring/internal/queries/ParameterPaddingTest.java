package dev.gate.spring.internal.queries;

import static dev.gate.Condition.where;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.gate.Condition;
import dev.gate.spring.internal.queries.PostgresCollationTest.Account;
import dev.gate.spring.jpa.GateSpecifications;
import dev.gate.spring.support.Database;
import jakarta.persistence.EntityManager;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.springframework.data.jpa.repository.support.SimpleJpaRepository;

/** Hibernate can fill each list up to a power of two, and PostgreSQL's driver counts what it added. */
class ParameterPaddingTest {

    @Test
    void paddedListsWorkOrAreRefusedByGate() {
        try (Store store = new Store(
                        Database.Kind.POSTGRES.create(),
                        Map.of("hibernate.query.in_clause_parameter_padding", true),
                        PostgresCollationTest.class,
                        manager -> manager.createNativeQuery(
                                        "insert into Account (id, tenant) values (1, '1'), (0, '0')")
                                .executeUpdate());
                EntityManager manager = store.entities.createEntityManager()) {
            var accounts = new SimpleJpaRepository<Account, Long>(Account.class, manager);
            Condition<Account> numbers = where(Account::getId)
                    .in(LongStream.rangeClosed(1, 17_000).boxed().toList());

            assertThat(accounts.count(GateSpecifications.<Account>of(texts(16_384))))
                    .isOne();
            assertThat(accounts.count(GateSpecifications.<Account>of(numbers))).isOne();
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> accounts.count(GateSpecifications.<Account>of(texts(17_000))))
                    .withMessageContainingAll("Account.tenant", "in_clause_parameter_padding");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> accounts.count(
                            GateSpecifications.<Account>of(texts(9_000).or(texts(9_001)))))
                    .withMessageContaining("in_clause_parameter_padding");
        }
    }

    private static Condition<Account> texts(int count) {
        return where(Account::getTenant)
                .in(IntStream.rangeClosed(1, count).mapToObj(String::valueOf).toList());
    }
}
