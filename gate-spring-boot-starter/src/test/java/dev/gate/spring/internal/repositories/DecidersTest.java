package dev.gate.spring.internal.repositories;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.Gate;
import dev.gate.spring.Authorize;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.GateDeniedException;
import dev.gate.spring.guard.Account;
import dev.gate.spring.guard.GuardDriver;
import dev.gate.spring.guard.GuardSettings;
import dev.gate.spring.guard.Guards;
import dev.gate.spring.guard.UserProvider;
import dev.gate.spring.internal.repositories.Tenants.Issue;
import dev.gate.spring.internal.repositories.Tenants.Member;
import dev.gate.spring.support.CountingDataSource;
import dev.gate.spring.support.SignIn;
import dev.gate.spring.support.TestApp;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** The code that decides who is calling, and what she may do, reads every row. It gains nothing else. */
@ExtendWith(SignIn.class)
class DecidersTest {

    private static TestApp app;
    private static Issues issues;
    private JdbcTemplate jdbc;

    @BeforeAll
    static void start() {
        app = Tenants.with(Office.class, Desk.class, QueryTextTest.Counting.class)
                .properties(
                        "gate.default-guard=own",
                        "gate.guards.own.driver=context",
                        "gate.guards.door.driver=door",
                        "gate.guards.door.provider=members",
                        "gate.guards.door.paths=/**",
                        "gate.providers.members.driver=bean",
                        "gate.providers.members.bean=members")
                .start();
        issues = app.bean(Issues.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @BeforeEach
    void reset() {
        jdbc = Tenants.reset(app);
        SignIn.as(Tenants.ANN);
    }

    private static void inARule(Runnable work) {
        app.bean(Gate.class).authorize("run", work);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lambda", "plainClass", "finalClass", "proxied"})
    void userDetailsServiceDoes(String bean) {
        assertThat(app.context()
                        .getBean(bean, UserDetailsService.class)
                        .loadUserByUsername("any")
                        .getUsername())
                .isEqualTo("8");
    }

    @Test
    void providerAndDriverDo() {
        var door = app.bean(Guards.class).guard("door");

        assertThat(door.callAs(Tenants.EVE, () -> door.user())).contains(new Member("8", 2));
        assertThat(app.client().get("/me").body()).isEqualTo("8");
    }

    @Test
    void ruleDoesOnlyWhileTheLoginIsItsOwn() {
        AtomicLong own = new AtomicLong();
        AtomicLong another = new AtomicLong();

        inARule(() -> {
            own.set(issues.count());
            // As when a rule completes a future on which another user's work waits.
            SignIn.as(Tenants.EVE);
            another.set(issues.count());
        });

        assertThat(own).hasValue(8);
        assertThat(another).hasValue(4);
    }

    @Test
    void writesOfARuleAreTheUsers() {
        inARule(() -> issues.retitle("new", Tenants.Status.OPEN));

        assertThat(jdbc.queryForObject("select count(*) from issue where title = 'new'", Long.class))
                .isEqualTo(3);
        assertThatThrownBy(() -> inARule(() -> issues.save(Issue.of(2, "planted"))))
                .isInstanceOf(GateDeniedException.class);
    }

    @Test
    void unscopedCallOfARuleWritesItsOwnRowsAndLiftsNoEarlierChange() {
        TransactionTemplate transaction = app.bean(TransactionTemplate.class);
        Tenants.AllIssues all = app.bean(Tenants.AllIssues.class);
        transaction.executeWithoutResult(status -> inARule(() -> all.save(Issue.of(2, "new"))));

        assertThatThrownBy(() -> transaction.executeWithoutResult(status -> {
                    issues.findById(1L).orElseThrow().orgId = 2L;
                    inARule(all::count);
                }))
                .isInstanceOf(GateDeniedException.class);
        assertThatThrownBy(() -> transaction.executeWithoutResult(status -> {
                    app.bean(Tenants.Projects.class)
                            .findById(1L)
                            .orElseThrow()
                            .issues
                            .add(Issue.of(2, "planted"));
                    inARule(all::count);
                }))
                .isInstanceOf(GateDeniedException.class);
        assertThat(jdbc.queryForObject("select count(*) from issue where org_id = 2", Long.class))
                .isEqualTo(5);
    }

    @Test
    void unscopedCallOfARuleLiftsNoEarlierChangeOfACollectionThatWritesItsElements() {
        Tenants.Boards boards = app.bean(Tenants.Boards.class);
        Tenants.Jobs jobs = app.bean(Tenants.Jobs.class);

        assertThatThrownBy(() -> app.bean(TransactionTemplate.class).executeWithoutResult(status -> {
                    boards.findById(2L).orElseThrow().cards.clear();
                    inARule(() -> jobs.inTransaction(boards::flush));
                }))
                .isInstanceOf(GateDeniedException.class);
        assertThat(jdbc.queryForObject("select board_id from card where id = 2", Long.class))
                .isEqualTo(2);
    }

    @Test
    void unscopedCallOfARuleDoesNotWriteTheChangeThatIsBeingChecked() {
        Tenants.Jobs jobs = app.bean(Tenants.Jobs.class);
        Supplier<String> stored = () -> jdbc.queryForObject("select title from issue where id = 1", String.class);

        app.bean(TransactionTemplate.class).executeWithoutResult(status -> {
            issues.findById(1L).orElseThrow().title = "pending";
            inARule(() -> assertThat(jobs.call(stored)).isEqualTo("a"));

            assertThat(jobs.call(stored)).isEqualTo("pending");
        });
    }

    @Test
    void unscopedCallOfARuleBringsNoDeletedRowBack() {
        EntityManager entities = app.bean(EntityManager.class);

        app.bean(TransactionTemplate.class).executeWithoutResult(status -> {
            entities.remove(entities.find(Tenants.Org.class, 3L));
            inARule(app.bean(Tenants.AllIssues.class)::count);
        });

        assertThat(jdbc.queryForList("select id from membership", Long.class)).containsExactlyInAnyOrder(1L, 2L);
    }

    @Test
    void userDetailsServiceKeepsItsClass() {
        assertThat(app.context().getBean("plainClass")).isInstanceOf(Accounts.class);
        assertThat(app.context().getBean("withoutRepository")).isInstanceOf(FinalAccounts.class);
    }

    @Test
    void idsOfOneCheckAreStillLoadedTogether() {
        Desk desk = app.bean(Desk.class);

        assertThat(app.bean(CountingDataSource.class).during(() -> desk.viewAll(List.of(1L, 2L, 3L))))
                .hasSize(1);
    }

    @RestController
    static class Desk {
        private final Guards guards;

        Desk(Guards guards) {
            this.guards = guards;
        }

        @GetMapping("/me")
        public String me() {
            return guards.current().user(Member.class).orElseThrow().name();
        }

        @Authorize(value = "view", model = Issue.class, id = "ids")
        public void viewAll(List<Long> ids) {}
    }

    static class Accounts implements UserDetailsService {
        private final Issues issues;

        Accounts(Issues issues) {
            this.issues = issues;
        }

        @Override
        public UserDetails loadUserByUsername(String name) {
            return User.withUsername(String.valueOf(issues.count()))
                    .password("x")
                    .build();
        }
    }

    static final class FinalAccounts extends Accounts {
        FinalAccounts(Issues issues) {
            super(issues);
        }
    }

    /** Each of these names its user after the number of issues that it sees. */
    static class Office {
        @Bean
        GateCustomizer rules() {
            return gate -> gate.define("run", Member.class, Runnable.class, (user, work) -> {
                work.run();
                return true;
            });
        }

        @Bean
        Accounts plainClass(Issues issues) {
            return new Accounts(issues);
        }

        @Bean
        UserDetailsService finalClass(Issues issues) {
            return new FinalAccounts(issues);
        }

        @Bean
        UserDetailsService withoutRepository(CountingDataSource unrelated) {
            return new FinalAccounts(null);
        }

        @Bean
        UserDetailsService proxied(Issues issues) {
            return (UserDetailsService) new ProxyFactory(new Accounts(issues)).getProxy();
        }

        @Bean
        UserDetailsService lambda(ObjectProvider<Issues> issues) {
            return name -> new Accounts(issues.getObject()).loadUserByUsername(name);
        }

        @Bean
        UserProvider members(Issues issues) {
            return new UserProvider() {
                @Override
                public Class<?> userType() {
                    return Member.class;
                }

                @Override
                public Optional<Object> idOf(Object user) {
                    return Optional.of(((Member) user).org());
                }

                @Override
                public Optional<Account> byId(String id) {
                    return Optional.of(Account.of(new Member(String.valueOf(issues.count()), Long.parseLong(id)), id));
                }

                @Override
                public Optional<Account> byUsername(String username) {
                    return Optional.empty();
                }
            };
        }

        @Bean
        GuardDriver door(Issues issues) {
            return new GuardDriver() {
                @Override
                public String name() {
                    return "door";
                }

                @Override
                public Authenticator create(String guard, GuardSettings settings, Supplier<UserProvider> provider) {
                    return request -> Optional.of(Account.of(new Member(String.valueOf(issues.count()), 1), 1));
                }
            };
        }
    }
}
