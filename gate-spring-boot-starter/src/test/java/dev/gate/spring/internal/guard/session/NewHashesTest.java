package dev.gate.spring.internal.guard.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;

import dev.gate.spring.guard.Guards;
import dev.gate.spring.internal.guard.site.Browser;
import dev.gate.spring.support.Database;
import dev.gate.spring.support.TestApp;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.security.authentication.password.CompromisedPasswordChecker;
import org.springframework.security.authentication.password.CompromisedPasswordDecision;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.crypto.bcrypt.BCryptPasswordEncoder;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The stored hashes have a cost of 4, and the encoder wants 5. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class NewHashesTest {

    // Made with crypt(3), whose bcrypt is PHP's. The long password has 74 bytes.
    private static final String PASSWORD = "correct horse";
    private static final String OLD = "$2y$04$abcdefghijklmnopqrstuujydOTSfIH/d5oUHpsygqV5X9xJLQc6e";
    private static final String LONG_PASSWORD = "ж".repeat(37);
    private static final String LONG = "$2y$04$abcdefghijklmnopqrstuu70s4Ona5Y55S3nz51QiBdZXXorz9Aey";

    private Database database;
    private TestApp app;

    @BeforeAll
    void start() {
        database = Database.Kind.H2.create();
        database.jdbc().execute("""
                create table members (id bigint primary key, username varchar(40), password varchar(80),
                    remember_token varchar(80))""");
        TestApp.Builder builder = TestApp.of(Club.class)
                .withJpa()
                .properties(database.properties())
                .properties(
                        "gate.key=0123456789abcdef0123456789abcdef",
                        "gate.providers.jpa.driver=jpa",
                        "gate.providers.jpa.model=" + Member.class.getName(),
                        "gate.providers.jdbc.driver=jdbc",
                        "gate.providers.jdbc.table=members",
                        "gate.providers.jdbc.model=" + Row.class.getName(),
                        "gate.providers.service.driver=bean",
                        "gate.providers.service.bean=service");
        for (String guard : List.of("jpa", "jdbc", "service", "plain")) {
            String key = "gate.guards." + guard;
            builder.properties(
                    key + ".driver=session",
                    key + ".provider=" + (guard.equals("plain") ? "jdbc" : guard),
                    key + ".paths=/" + guard + "/**",
                    key + ".permit=/" + guard + "/**",
                    key + ".throttle=100/1m");
            if (guard.startsWith("j")) {
                builder.properties(key + ".rehash=true", key + ".remember=1d");
            }
        }
        app = builder.start();
    }

    @AfterAll
    void stop() {
        app.close();
        database.close();
    }

    @BeforeEach
    void reset() {
        store(OLD);
        app.bean(Encoder.class).onEncode = () -> {};
    }

    @ParameterizedTest
    @CsvSource({"jpa, login", "jpa, attempt", "jdbc, login", "jdbc, attempt"})
    void loginStoresABetterHashOnceAndKeepsItsOwnSessionAndCookie(String guard, String way) {
        Browser earlier = browser(guard);
        earlier.post("/" + guard + "/become");
        assertThat(isSignedIn(earlier, guard)).isTrue();

        Browser browser = signIn(guard, way, PASSWORD);

        String better = stored(guard);
        assertThat(better).startsWith("$2a$05$");
        assertThat(isSignedIn(earlier, guard)).isFalse();
        assertThat(isSignedIn(signIn(guard, way, PASSWORD), guard)).isTrue();
        assertThat(stored(guard)).isEqualTo(better);
        assertThat(isSignedIn(browser, guard)).isTrue();
        browser.dropSession();
        assertThat(isSignedIn(browser, guard)).as("by the cookie").isTrue();
    }

    @ParameterizedTest
    @CsvSource({"jpa, login", "jpa, attempt", "jdbc, attempt", "service, login"})
    void twoLoginsThatHaveBothReadTheOldHashBothStaySignedIn(String guard, String way) {
        CyclicBarrier both = new CyclicBarrier(2);
        app.bean(Encoder.class).onEncode = () -> await(both);

        CompletableFuture<Browser> other =
                CompletableFuture.supplyAsync(() -> signIn(guard, way, PASSWORD), work -> new Thread(work).start());
        Browser one = signIn(guard, way, PASSWORD);

        assertThat(List.of(one, other.join())).allMatch(browser -> isSignedIn(browser, guard));
        assertThat(stored(guard)).startsWith("$2a$05$");
    }

    @ParameterizedTest
    @ValueSource(strings = {"jpa", "jdbc", "service"})
    void passwordThatIsChangedDuringTheLoginDoesNotComeBack(String guard) {
        app.bean(Encoder.class).onEncode = () -> store(LONG);

        assertThat(isSignedIn(signIn(guard, "attempt", PASSWORD), guard)).isFalse();
        assertThat(stored(guard)).isEqualTo(LONG);
    }

    /** The first may be waiting for the connection that the second holds. */
    @Test
    void loginDoesNotWaitForEverWhileAnotherIsInThePasswordService() {
        CompletableFuture<Browser> second = new CompletableFuture<>();
        Service service = app.bean(Service.class);
        service.onUpdate = () -> {
            service.onUpdate = () -> {};
            second.completeAsync(() -> signIn("service", "login", PASSWORD), work -> new Thread(work).start())
                    .orTimeout(20, TimeUnit.SECONDS)
                    .join();
        };

        assertThat(isSignedIn(signIn("service", "login", PASSWORD), "service")).isTrue();
        assertThat(second).isCompleted();
    }

    @Test
    void hashStaysWithoutTheKeyAndForAWrongPassword() {
        assertThat(isSignedIn(signIn("plain", "login", PASSWORD), "plain")).isTrue();
        assertThat(isSignedIn(signIn("jdbc", "login", "wrong"), "jdbc")).isFalse();

        assertThat(stored("jdbc")).isEqualTo(OLD);
    }

    @Test
    void passwordThatIsLongerThanBcryptReadsSignsInAndKeepsItsHash() {
        store(LONG);

        assertThat(isSignedIn(signIn("jdbc", "login", "ж".repeat(35) + "яж"), "jdbc"))
                .isFalse();
        Browser browser = signIn("jdbc", "login", LONG_PASSWORD);
        assertThat(isSignedIn(browser, "jdbc")).isTrue();
        assertThat(stored("jdbc")).isEqualTo(LONG);

        assertThat(browser.post("/jdbc/logout-others", "password", LONG_PASSWORD)
                        .body())
                .isEqualTo("true");
        assertThat(stored("jdbc")).isNotEqualTo(LONG);
        assertThat(isSignedIn(signIn("jdbc", "login", LONG_PASSWORD), "jdbc")).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"login", "attempt"})
    void compromisedPasswordIsRefusedAndOnlyARightOneIsAskedAbout(String way) {
        String leaked = new BCryptPasswordEncoder(4).encode("leaked");
        store(leaked);
        List<String> asked = app.bean(Leaks.class).asked();
        asked.clear();

        assertThat(isSignedIn(signIn("jdbc", way, "wrong"), "jdbc")).isFalse();
        assertThat(isSignedIn(signIn("jdbc", way, "leaked"), "jdbc")).isFalse();

        assertThat(asked).containsExactly("leaked");
        assertThat(stored("jdbc")).isEqualTo(leaked);
    }

    @Test
    void providerThatCannotStoreAHashStopsStartUp() {
        TestApp.Builder builder = TestApp.of(ReadOnly.class)
                .properties(
                        "gate.providers.users.driver=bean",
                        "gate.providers.users.bean=readOnly",
                        "gate.guards.web.driver=session",
                        "gate.guards.web.provider=users",
                        "gate.guards.web.paths=/**",
                        "gate.guards.web.rehash=true");

        assertThatException()
                .isThrownBy(builder::start)
                .withStackTraceContaining("gate.guards.web.rehash: the provider cannot store password hashes.");
    }

    private Browser browser(String guard) {
        return new Browser(app, "/" + guard + "/csrf");
    }

    private Browser signIn(String guard, String way, String password) {
        Browser browser = browser(guard);
        var response = browser.post("/" + guard + "/" + way, "username", "ann", "password", password, "remember", "on");
        assertThat(response.status()).isLessThan(400);
        return browser;
    }

    private static boolean isSignedIn(Browser browser, String guard) {
        return Boolean.parseBoolean(browser.read("/" + guard + "/check"));
    }

    private void store(String hash) {
        database.jdbc().update("merge into members key (id) values (1, 'ann', ?, null)", hash);
        app.bean(InMemoryUserDetailsManager.class)
                .updateUser(User.withUsername("ann").password(hash).build());
    }

    private String stored(String guard) {
        return guard.equals("service")
                ? app.bean(InMemoryUserDetailsManager.class)
                        .loadUserByUsername("ann")
                        .getPassword()
                : database.jdbc().queryForObject("select password from members", String.class);
    }

    private static void await(CyclicBarrier barrier) {
        try {
            barrier.await(1, TimeUnit.MINUTES);
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    record Row(long id) {}

    @Entity(name = "ClubMember")
    @Table(name = "members")
    static class Member {
        @Id
        Long id = 1L;

        String username;
        String password;
        String rememberToken;
    }

    record Leaks(List<String> asked) implements CompromisedPasswordChecker {
        @Override
        public CompromisedPasswordDecision check(String password) {
            asked.add(password);
            return new CompromisedPasswordDecision(password.equals("leaked"));
        }
    }

    static final class Encoder implements PasswordEncoder {
        private final PasswordEncoder bcrypt = new BCryptPasswordEncoder(5);
        volatile Runnable onEncode = () -> {};

        @Override
        public String encode(CharSequence password) {
            onEncode.run();
            return bcrypt.encode(password);
        }

        @Override
        public boolean matches(CharSequence password, String hash) {
            return bcrypt.matches(password, hash);
        }

        @Override
        public boolean upgradeEncoding(String hash) {
            return bcrypt.upgradeEncoding(hash);
        }
    }

    static final class Service extends InMemoryUserDetailsManager {
        volatile Runnable onUpdate = () -> {};

        Service() {
            super(User.withUsername("ann").password(OLD).build());
        }

        @Override
        public UserDetails updatePassword(UserDetails user, String hash) {
            onUpdate.run();
            return super.updatePassword(user, hash);
        }
    }

    static class ReadOnly {
        @Bean
        UserDetailsService readOnly() {
            return name -> User.withUsername(name).password(OLD).build();
        }

        @Bean
        Encoder encoder() {
            return new Encoder();
        }
    }

    @RestController
    static class Club {
        private final Guards guards;

        Club(Guards guards) {
            this.guards = guards;
        }

        @Bean
        static PersistenceManagedTypes entities() {
            return PersistenceManagedTypes.of(Member.class.getName());
        }

        @Bean
        static Service service() {
            return new Service();
        }

        @Bean
        static Encoder encoder() {
            return new Encoder();
        }

        @Bean
        static Leaks leaks() {
            return new Leaks(new CopyOnWriteArrayList<>());
        }

        @GetMapping("/*/csrf")
        String csrf(CsrfToken token) {
            return token.getToken();
        }

        @GetMapping("/*/check")
        boolean check() {
            return guards.current().check();
        }

        @PostMapping("/{guard}/attempt")
        boolean attempt(@PathVariable String guard, @RequestParam String username, @RequestParam String password) {
            return guards.session(guard).attempt(username, password, true);
        }

        @PostMapping("/{guard}/become")
        void become(@PathVariable String guard) {
            guards.session(guard).login(guard.equals("jpa") ? new Member() : new Row(1), false);
        }

        @PostMapping("/{guard}/logout-others")
        boolean logoutOthers(@PathVariable String guard, @RequestParam String password) {
            return guards.session(guard).logoutOtherDevices(password);
        }
    }
}
