package dev.gate.spring.internal.guard.club;

import static dev.gate.spring.internal.guard.site.Table.PASSWORD;

import dev.gate.spring.UserMapper;
import dev.gate.spring.guard.GuardDriver;
import dev.gate.spring.guard.GuardSettings;
import dev.gate.spring.guard.Guards;
import dev.gate.spring.guard.UserProvider;
import dev.gate.spring.internal.guard.site.Browser;
import dev.gate.spring.internal.guard.site.Table;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.Database;
import dev.gate.spring.support.TestApp;
import jakarta.persistence.EntityManager;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.data.domain.AuditorAware;
import org.springframework.data.jpa.repository.config.EnableJpaAuditing;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.crypto.bcrypt.BCryptPasswordEncoder;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** The application of guards/club.yml: one member, who has every way in. It has open-in-view and one connection. */
@AutoConfigurationPackage
@EnableJpaAuditing
@Import({Onlooker.class, Desk.class})
class Club {

    static final String HASH = Table.hash(PASSWORD);

    record Row(long id, String username) {
        @Override
        public String toString() {
            return username;
        }
    }

    /** What the provider "sql" and the mapper throw, while it is set. */
    final AtomicReference<RuntimeException> outage = new AtomicReference<>();

    static TestApp start(Database database) {
        String platform = database.kind() == Database.Kind.POSTGRES
                ? "postgresql"
                : database.kind().name().toLowerCase(Locale.ROOT);
        TestApp app = TestApp.of(Club.class)
                .withJpa()
                .properties(database.properties())
                .properties(
                        "spring.config.import=classpath:guards/club.yml",
                        "spring.sql.init.schema-locations=classpath:dev/gate/spring/guard/schema-" + platform + ".sql")
                .start();
        database.jdbc()
                .batchUpdate(
                        "insert into members (id, username, password) values (1, 'mia', '" + HASH + "')",
                        "insert into member_roles (member_id, roles) values (1, 'MEMBER')",
                        "insert into member_rights (member_id, rights) values (1, 'post')",
                        "insert into member_hobbies (member_id, hobbies) values (1, 'chess')",
                        "insert into notices (id, title, version) values (1, 'old', 0)");
        return app;
    }

    /** The member, as the guard of that name knows her. */
    static Client member(TestApp app, String guard) {
        return switch (guard) {
            case "column", "jpatable", "jdbctable", "sqltable" ->
                app.client().bearer(app.bean(Guards.class).token(guard).issueToken(user(guard, 1)));
            case "header" -> app.client().header("Member", "mia");
            case "mapped" -> app.client().basic("mia", "any");
            case "also" -> member(app, "jpa");
            default -> {
                Browser browser = new Browser(app, "/" + guard + "/open/csrf");
                browser.signIn("/" + guard + "/login", "mia");
                yield browser.client();
            }
        };
    }

    /** Enough of a user to name one to a guard. */
    static Object user(String guard, long id) {
        if (guard.startsWith("sql")) {
            return new User("1", "", AuthorityUtils.NO_AUTHORITIES);
        }
        Member member = new Member();
        member.id = id;
        return guard.startsWith("jdbc") ? new Row(id, "unknown") : member;
    }

    @Bean
    PasswordEncoder encoder() {
        return new BCryptPasswordEncoder(5);
    }

    @Bean
    AuditorAware<String> auditor() {
        return () -> Optional.of(
                SecurityContextHolder.getContext().getAuthentication().getName());
    }

    /** In a transaction of its own, as a repository's finder may be. */
    @Bean
    UserDetailsService byQuery(EntityManager entities, PlatformTransactionManager transactions) {
        TransactionTemplate readOnly = new TransactionTemplate(transactions);
        readOnly.setReadOnly(true);
        return name -> readOnly.execute(status -> find(entities, name));
    }

    /** It also knows a member by her number, which a table of tokens can hold. */
    @Bean
    UserDetailsService bySql(JdbcTemplate jdbc) {
        return name -> {
            requireStore();
            String hash = jdbc.queryForObject(
                    "select password from members where ? in (username, concat(id, ''))", String.class, name);
            return new User(name, hash, AuthorityUtils.NO_AUTHORITIES) {
                @Override
                public String toString() {
                    return name;
                }
            };
        };
    }

    @Bean
    UserMapper mapper(EntityManager entities) {
        return login -> {
            requireStore();
            return find(entities, login.getName());
        };
    }

    private void requireStore() {
        RuntimeException failure = outage.get();
        if (failure != null) {
            throw failure;
        }
    }

    private static Member find(EntityManager entities, String name) {
        return entities.createQuery("from Member m left join fetch m.rights where m.username = :name", Member.class)
                .setParameter("name", name)
                .getSingleResult();
    }

    @Bean
    SecurityFilterChain mapped(HttpSecurity http) throws Exception {
        return http.securityMatcher("/mapped/**")
                .httpBasic(Customizer.withDefaults())
                .authenticationManager(Club::trust)
                .build();
    }

    private static Authentication trust(Authentication attempt) {
        return UsernamePasswordAuthenticationToken.authenticated(attempt.getName(), "", AuthorityUtils.NO_AUTHORITIES);
    }

    @Bean
    GuardDriver header() {
        return new GuardDriver() {
            @Override
            public String name() {
                return "header";
            }

            @Override
            public Authenticator create(String guard, GuardSettings settings, Supplier<UserProvider> provider) {
                return request -> Optional.ofNullable(request.getHeader("Member"))
                        .flatMap(name -> provider.get().byUsername(name));
            }
        };
    }
}
