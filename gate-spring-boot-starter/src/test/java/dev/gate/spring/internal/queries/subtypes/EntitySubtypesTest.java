package dev.gate.spring.internal.queries.subtypes;

import static dev.gate.Condition.where;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.Condition;
import dev.gate.Gate;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.Policy;
import dev.gate.spring.jpa.GateSpecifications;
import dev.gate.spring.support.TestApp;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.context.annotation.Bean;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.JpaSpecificationExecutor;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;

class EntitySubtypesTest {

    private static TestApp app;
    private static Gate gate;

    @BeforeAll
    static void start() {
        app = TestApp.of(Rules.class, SealedPolicy.class).withJpa().withoutWeb().start();
        gate = app.bean(Gate.class).forUser("acme");
        app.bean(Payslips.class).saveAll(List.of(new Payslip(1, "acme"), new Payslip(2, "globex")));
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Test
    void scopeRefusesWhenAnEntitySubclassIsRestrictedThroughAnInterface() {
        assertThat(gate.allows("view", new Payslip(2, "globex"))).isFalse();
        assertThatThrownBy(() -> gate.scope("view", Paper.class))
                .hasMessageContainingAll("view", "Payslip", "a restriction");
    }

    @Test
    void scopeRefusesWhenAnEntitySubclassHasAPolicyThroughAnInterface() {
        assertThat(gate.allows("open", new Letter())).isTrue();
        assertThat(gate.allows("open", new SealedLetter())).isFalse();
        assertThatThrownBy(() -> gate.scope("open", Letter.class))
                .hasMessageContainingAll("open", "SealedLetter", "a policy");
    }

    @Test
    void subclassIsScopedByItself() {
        assertThat(app.bean(Payslips.class).findAll(GateSpecifications.of(gate.scope("view", Payslip.class))))
                .extracting(payslip -> payslip.id)
                .containsExactly(1L);
    }

    @Test
    void subclassThatFollowsTheSameRulesIsNoObstacle() {
        assertThat(gate.scope("read", Letter.class)).isEqualTo(Condition.always());
    }

    @Test
    void repositoryPassesARefusalOnWithItsReason() {
        Condition<Payslip> unordered = where(Payslip::getTenant).lessThan("m");

        assertThatThrownBy(() -> app.bean(Payslips.class).findAll(GateSpecifications.of(unordered)))
                .isInstanceOf(InvalidDataAccessApiUsageException.class)
                .hasMessageContainingAll("Payslip.tenant", "collation");
    }

    @AutoConfigurationPackage
    @EnableJpaRepositories(considerNestedRepositories = true)
    static class Rules {
        @Bean
        GateCustomizer rules() {
            return gate -> gate.define("view", String.class, user -> true)
                    // These add to the metamodel's, and do not replace them.
                    .subtypes(type -> List.of())
                    .define("read", String.class, user -> true)
                    .define("open", String.class, user -> true)
                    .restrict(
                            Tenanted.class,
                            check -> where(Tenanted::getTenant)
                                    .is(check.user(String.class).orElseThrow()));
        }
    }

    interface Tenanted {
        String getTenant();
    }

    interface Sealed {}

    @Policy(Sealed.class)
    static class SealedPolicy {
        public boolean open(String user) {
            return false;
        }
    }

    @Entity(name = "Paper")
    public static class Paper {
        @Id
        long id;
    }

    @Entity(name = "Payslip")
    public static class Payslip extends Paper implements Tenanted {
        String tenant;

        protected Payslip() {}

        Payslip(long id, String tenant) {
            this.id = id;
            this.tenant = tenant;
        }

        @Override
        public String getTenant() {
            return tenant;
        }
    }

    @Entity(name = "Letter")
    public static class Letter {
        @Id
        long id;
    }

    @Entity(name = "SealedLetter")
    public static class SealedLetter extends Letter implements Sealed {}

    interface Payslips extends JpaRepository<Payslip, Long>, JpaSpecificationExecutor<Payslip> {}
}
