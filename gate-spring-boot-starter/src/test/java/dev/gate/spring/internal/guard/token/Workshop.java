package dev.gate.spring.internal.guard.token;

import dev.gate.Gate;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.guard.ApiToken;
import dev.gate.spring.guard.Guard;
import dev.gate.spring.guard.Guards;
import dev.gate.spring.guard.TokenGuard;
import dev.gate.spring.support.CountingDataSource;
import dev.gate.spring.support.Database;
import dev.gate.spring.support.TestApp;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import javax.sql.DataSource;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The application of guards/tokens.yml: members, devices and teams, whose tokens are in tables. */
@Import(Workshop.Api.class)
class Workshop {

    static TestApp start(Database database, String... properties) {
        return TestApp.of(Workshop.class)
                .withJpa()
                .properties(database.properties())
                .properties("spring.config.import=classpath:guards/tokens.yml")
                .properties(properties)
                .start();
    }

    @Bean
    PersistenceManagedTypes entities() {
        return PersistenceManagedTypes.of(Member.class.getName());
    }

    @Bean
    static BeanPostProcessor counting() {
        return new BeanPostProcessor() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String name) {
                return bean instanceof DataSource pool ? new CountingDataSource(pool) : bean;
            }
        };
    }

    @Bean
    GateCustomizer abilities() {
        return gate -> gate.define("read", Member.class, member -> true)
                .define("write", Member.class, member -> true)
                .define("never", Member.class, member -> false);
    }

    record Device(UUID id) {}

    record Team(String id) {}

    @Entity(name = "Member")
    @Table(name = "members")
    static class Member implements UserDetails {

        private static final long serialVersionUID = 1L;

        @Id
        Long id;

        String username;
        boolean enabled;
        String apiToken;

        static Member withId(long id) {
            Member member = new Member();
            member.id = id;
            return member;
        }

        @Override
        public Collection<GrantedAuthority> getAuthorities() {
            return List.of();
        }

        @Override
        public String getPassword() {
            return null;
        }

        @Override
        public String getUsername() {
            return username;
        }

        @Override
        public boolean isEnabled() {
            return enabled;
        }
    }

    @RestController
    @RequestMapping({"/{area}", "/{area}/open"})
    static class Api {

        private final Guards guards;
        private final Gate gate;
        private final EntityManager entities;
        private final PlatformTransactionManager transactions;

        Api(Guards guards, Gate gate, EntityManager entities, PlatformTransactionManager transactions) {
            this.guards = guards;
            this.gate = gate;
            this.entities = entities;
            this.transactions = transactions;
        }

        @RequestMapping("/me")
        String me() {
            return guards.current().id().map(Object::toString).orElse("guest");
        }

        @GetMapping("/token")
        String token() {
            return current()
                    .currentToken()
                    .map(token -> token.name() + " " + token.abilities())
                    .orElse("none");
        }

        @GetMapping("/token-later")
        Callable<String> tokenLater() {
            return this::token;
        }

        @GetMapping("/do/{ability}")
        void act(@PathVariable String ability) {
            gate.authorize(ability);
        }

        @PostMapping("/tokens")
        long create(@RequestParam Set<String> abilities, @RequestParam(required = false) Long days) {
            ApiToken made = current()
                    .tokensOf(current().user().orElseThrow())
                    .create("child", abilities, days == null ? null : Duration.ofDays(days))
                    .token();
            return made.id();
        }

        @PostMapping("/issue")
        String issue(@RequestParam String guard) {
            return guards.token(guard).issueToken(current().user().orElseThrow());
        }

        /** Asks for the user only when the request holds its connection, and has a change that must not be saved. */
        @GetMapping("/late")
        String late() {
            entities.find(Member.class, 2L).username = "changed";
            return me();
        }

        @GetMapping("/in-transaction")
        String inTransaction(@RequestParam boolean readOnly) {
            TransactionTemplate transaction = new TransactionTemplate(transactions);
            transaction.setReadOnly(readOnly);
            return transaction.execute(status -> {
                status.setRollbackOnly();
                return late();
            });
        }

        private TokenGuard current() {
            Guard guard = guards.current();
            return guards.token(guard.name());
        }
    }
}
