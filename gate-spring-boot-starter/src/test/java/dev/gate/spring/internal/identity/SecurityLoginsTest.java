package dev.gate.spring.internal.identity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.gate.internal.batch.Batch;
import dev.gate.spring.UserMapper;
import dev.gate.spring.autoconfigure.GateAutoConfiguration;
import dev.gate.spring.guard.Account;
import dev.gate.spring.guard.Guards;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;

class SecurityLoginsTest {

    private final ApplicationContextRunner application =
            new ApplicationContextRunner().withConfiguration(AutoConfigurations.of(GateAutoConfiguration.class));
    private final Authentication alice = new TestingAuthenticationToken("alice", "", "ROLE_USER");

    @AfterEach
    void signOut() {
        SecurityContextHolder.clearContext();
    }

    @Test
    void withNoGuardsTheLoginsArePlainAndAgreeWithTheContextGuard() {
        application.run(context -> {
            SecurityLogins logins = context.getBean(SecurityLogins.class);
            Guards guards = context.getBean(Guards.class);
            assertThat(logins).isExactlyInstanceOf(SecurityLogins.class);
            assertThat(logins.guardName(null)).isEqualTo(guards.current().name());

            logins.contexts().setLogin(alice);
            assertThat(logins.login(null)).isSameAs(alice);
            assertThat(logins.login("Context")).isSameAs(alice);
            assertThat(guards.guard("Context").user()).contains("alice");

            logins.contexts().setLogin(GuardLogin.of("web", Account.of("bob", 1), List.of()));
            assertThat(logins.login("context")).isNull();
            assertThat(guards.guard("context").user()).isEmpty();

            assertThatIllegalArgumentException()
                    .isThrownBy(() -> logins.login("web"))
                    .withMessage("There is no guard \"web\". The guards are: context.");
        });
    }

    @Test
    void outsideARequestTheMapperRunsOnceForEachBatch() {
        AtomicInteger runs = new AtomicInteger();
        application
                .withBean(UserMapper.class, () -> login -> runs.incrementAndGet())
                .run(context -> {
                    SecurityLogins logins = context.getBean(SecurityLogins.class);
                    Supplier<List<Object>> twice = () -> List.of(logins.user(alice), logins.user(alice));

                    assertThat(Batch.over(List.of(), twice)).containsExactly(1, 1);
                    assertThat(Batch.over(List.of(), twice)).containsExactly(2, 2);
                    assertThat(twice.get()).containsExactly(3, 4);
                });
    }

    @Test
    void contextGuardOfAnotherNameIsTheCurrentOne() {
        application.withPropertyValues("gate.guards.sso.driver=context").run(context -> {
            SecurityLogins logins = context.getBean(SecurityLogins.class);
            logins.contexts().setLogin(alice);

            assertThat(logins.guardName(null)).isEqualTo("sso");
            assertThat(logins.login(null)).isSameAs(alice);
        });
    }
}
