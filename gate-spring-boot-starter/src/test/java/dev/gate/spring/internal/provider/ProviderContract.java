package dev.gate.spring.internal.provider;

import static dev.gate.spring.internal.provider.Persistence.jdbc;
import static dev.gate.spring.internal.provider.Persistence.jpa;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatRuntimeException;

import dev.gate.spring.guard.Account;
import dev.gate.spring.guard.ProviderSettings;
import dev.gate.spring.guard.UserProvider;
import dev.gate.spring.internal.provider.Models.Agent;
import dev.gate.spring.internal.provider.Models.AgentBean;
import dev.gate.spring.internal.provider.Models.Device;
import dev.gate.spring.internal.provider.Models.DeviceRow;
import dev.gate.spring.internal.provider.Models.EagerStaff;
import dev.gate.spring.internal.provider.Models.LazyStaff;
import dev.gate.spring.internal.provider.Models.ListStaff;
import dev.gate.spring.internal.provider.Models.Numbered;
import dev.gate.spring.internal.provider.Models.User;
import dev.gate.spring.internal.provider.Models.UserRow;
import dev.gate.spring.support.Database;
import jakarta.persistence.EntityManager;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import org.hibernate.Hibernate;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.orm.jpa.EntityManagerHolder;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** What the jpa and jdbc providers do on every database. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class ProviderContract {

    private static final String DEVICE = "0b9e1c52-7d3a-4f60-9a11-5c2e8f47abcd";
    private static final List<String> NO_KEYS =
            List.of("", " ", "a\0b", "\ud83d", "😀", "' or '1'='1", "%", "x".repeat(300), "9".repeat(100_000));

    private final Database.Kind kind;
    private Persistence persistence;
    private JdbcTemplate sql;

    @Retention(RetentionPolicy.RUNTIME)
    @ParameterizedTest
    @ValueSource(strings = {"jpa", "jdbc"})
    @interface EachDriver {}

    ProviderContract(Database.Kind kind) {
        this.kind = kind;
    }

    @BeforeAll
    void start() {
        persistence = new Persistence(kind);
        sql = persistence.database.jdbc();
        sql.batchUpdate(
                "insert into devices values ('" + DEVICE + "', 'kiosk', null)",
                "insert into staff values (1, 'ann'), (2, 'bob')",
                "insert into staff_roles values (1, 'EDITOR'), (1, 'AUDITOR')",
                "insert into staff_notes values (1, 'early'), (1, 'late')",
                "insert into teams values (1), (2)",
                "insert into staff_teams values (1, 1), (1, 2)",
                "insert into team_rights values (1, 'read'), (1, 'write'), (2, 'ship')");
    }

    @BeforeEach
    void fill() {
        sql.batchUpdate("delete from users", "delete from agents", """
                insert into users (id, name, email, email_verified_at, password, remember_token, api_token) values
                    (1, 'Ann', 'ann@example.com', '2024-05-06 07:08:09', 'ann-hash', 'ann-remember', 'ann-token'),
                    (2, 'Bob', 'bob@example.com', null, 'bob-hash', null, null)""", """
                insert into agents values ('ab-1', 7, 'solo', 'solo-hash', 'Solo-token'),
                    ('ab-2', 8, 'twin', null, 'twin-token'), ('ab-3', 9, 'twin', null, 'twin-token'),
                    ('ab-4', 10, '?', null, 'solo-token')""");
    }

    @AfterAll
    void stop() {
        if (persistence != null) {
            persistence.close();
        }
    }

    @EachDriver
    void userIsFoundByIdUsernameAndTokenInOneQueryEach(String driver) {
        UserProvider users = users(driver);

        List<String> statements = persistence.statements.during(() -> assertThat(List.of(
                        users.byId("1").orElseThrow(),
                        users.byUsername("ann@example.com").orElseThrow(),
                        users.byToken("api_token", "ann-token").orElseThrow()))
                .allSatisfy(ann -> {
                    assertThat(ann.user()).isInstanceOf(users.userType()).hasFieldOrPropertyWithValue("name", "Ann");
                    assertThat(ann.id()).isEqualTo(1L);
                    assertThat(ann.username()).isEqualTo("ann@example.com");
                    assertThat(ann.password()).isEqualTo("ann-hash");
                    assertThat(ann.rememberToken()).isEqualTo("ann-remember");
                    assertThat(users.idOf(ann.user())).contains(1L);
                }));

        assertThat(statements).hasSize(3);
        assertThat(users.byToken("apiToken", "ann-token").map(Account::token)).contains("ann-token");
    }

    @EachDriver
    void idsMayBeUuidsOrText(String driver) {
        assertThat(devices(driver).byId(DEVICE).map(Account::id)).contains(UUID.fromString(DEVICE));
        Account agent = agents(driver).byId("ab-1").orElseThrow();
        assertThat(agent.password()).isEqualTo("solo-hash");
        assertThat(agents(driver).idOf(agent.user())).contains("ab-1");
    }

    @EachDriver
    void usernameMayBeANumber(String driver) {
        UserProvider agents = persistence.provider(agentSettings(driver).setUsername("badge"));

        assertThat(agents.byUsername("7").map(Account::id)).contains("ab-1");
        assertThat(List.of("7x", "seven", "99999999999"))
                .allMatch(name -> agents.byUsername(name).isEmpty());
    }

    @EachDriver
    void textThatCannotBeAKeyFindsNobody(String driver) {
        for (UserProvider users : List.of(users(driver), devices(driver), agents(driver))) {
            for (String text : NO_KEYS) {
                assertThat(users.byId(text)).isEmpty();
                assertThat(users.byUsername(text)).isEmpty();
                assertThat(users.byToken("api_token", text)).isEmpty();
            }
        }
    }

    @EachDriver
    void idMustMatchExactly(String driver) {
        UserProvider users = users(driver);
        assertThat(List.of("3", "01", "+1", "1 ", "1.0", "1x", "١", "18446744073709551617"))
                .allMatch(id -> users.byId(id).isEmpty());
        assertThat(agents(driver).byId("AB-1")).isEmpty();
        assertThat(agents(driver).byId("ab-1 ")).isEmpty();
        assertThat(devices(driver).byId(DEVICE.toUpperCase(Locale.ROOT))).isEmpty();
        assertThat(devices(driver).byId("00000000-0000-f000-0000-000000000001")).isEmpty();
    }

    @EachDriver
    void tokenMustMatchExactly(String driver) {
        UserProvider users = users(driver);
        assertThat(List.of("ANN-TOKEN", "ann-token ", "ánn-token", "ann-toke", "null"))
                .allMatch(token -> users.byToken("api_token", token).isEmpty());
    }

    @EachDriver
    void tokensThatDifferInCaseBelongToDifferentUsers(String driver) {
        assertThat(agents(driver).byToken("api_token", "Solo-token").map(Account::id))
                .contains("ab-1");
        assertThat(agents(driver).byToken("api_token", "solo-token").map(Account::id))
                .contains("ab-4");
    }

    @EachDriver
    void usernameFollowsTheCollationAndIsGivenBackAsStored(String driver) {
        assertThat(users(driver)
                        .byUsername("ANN@example.com")
                        .map(Account::username)
                        .orElse(null))
                .isEqualTo(kind == Database.Kind.MARIADB ? "ann@example.com" : null);
    }

    @EachDriver
    void usernameOrTokenOfTwoUsersIsNobodys(String driver) {
        assertThat(agents(driver).byUsername("solo")).isPresent();
        assertThat(agents(driver).byUsername("twin")).isEmpty();
        assertThat(agents(driver).byToken("api_token", "twin-token")).isEmpty();
    }

    @EachDriver
    void objectOfAnotherClassHasNoId(String driver) {
        assertThat(users(driver).idOf(new Numbered(1))).isEmpty();
    }

    @EachDriver
    void storingATokenChangesThatColumnOfThatUserAlone(String driver) {
        UserProvider users = users(driver);
        Account ann = users.byId("1").orElseThrow();
        sql.update("update users set password = 'newer' where id = 1");

        users.storeToken(ann, "api_token", "fresh");
        users.storeRememberToken(ann, "cycled");

        assertThat(column("api_token")).containsExactly("fresh", null);
        assertThat(column("remember_token")).containsExactly("cycled", null);
        assertThat(column("password")).containsExactly("newer", "bob-hash");

        users.storeToken(ann, "api_token", null);
        assertThat(column("api_token")).containsExactly(null, null);
    }

    @EachDriver
    void tokensAreStoredForUuidAndTextIds(String driver) {
        UserProvider devices = devices(driver);
        UserProvider agents = agents(driver);

        devices.storeToken(devices.byId(DEVICE).orElseThrow(), "api_token", driver);
        agents.storeToken(agents.byId("ab-2").orElseThrow(), "api_token", driver);

        assertThat(devices.byToken("api_token", driver).map(Account::username)).contains("kiosk");
        assertThat(agents.byToken("api_token", driver).map(Account::id)).contains("ab-2");
    }

    @EachDriver
    void storingJoinsTheCallersTransaction(String driver) {
        UserProvider users = users(driver);

        persistence.transaction.executeWithoutResult(status -> {
            users.storeToken(users.byId("2").orElseThrow(), "api_token", "undone");
            assertThat(users.byToken("api_token", "undone")).isPresent();
            status.setRollbackOnly();
        });

        assertThat(column("api_token")).containsExactly("ann-token", null);
    }

    @EachDriver
    void tokenCannotBeStoredForADeletedUser(String driver) {
        UserProvider users = users(driver);
        Account bob = users.byId("2").orElseThrow();
        sql.update("delete from users where id = 2");

        assertThatIllegalStateException()
                .isThrownBy(() -> users.storeToken(bob, "api_token", "lost"))
                .withMessageContaining("\"people\"")
                .withMessageNotContaining("lost");
    }

    @EachDriver
    void tokenIsNotStoredUnderAnIdThatTwoUsersShare(String driver) {
        UserProvider agents = agents(driver);
        Account agent = agents.byId("ab-1").orElseThrow();
        sql.update("update agents set code = 'ab-1' where code = 'ab-2'");

        assertThatRuntimeException()
                .isThrownBy(() -> agents.storeToken(agent, "api_token", "shared"))
                .withMessageContaining("gate.providers.people.id");
        assertThat(sql.queryForList("select api_token from agents", String.class))
                .doesNotContain("shared");
    }

    @EachDriver
    void passwordIsStoredForThatUserAloneWhileTheOldHashStands(String driver) {
        UserProvider users = users(driver);
        Account ann = users.byId("1").orElseThrow();
        sql.update("update users set name = 'Anne' where id = 1");

        assertThat(users.storePassword(ann, "rehashed")).isTrue();
        assertThat(users.storePassword(ann, "too late")).isFalse();

        assertThat(column("password")).containsExactly("rehashed", "bob-hash");
        assertThat(column("name")).containsExactly("Anne", "Bob");
    }

    @EachDriver
    void hashThatChangedStaysWhateverTheCollation(String driver) {
        UserProvider users = users(driver);
        Account ann = users.byId("1").orElseThrow();

        for (String changed : List.of("another", "ANN-HASH", "ann-hash ", "ánn-hash")) {
            sql.update("update users set password = ? where id = 1", changed);

            assertThat(users.storePassword(ann, "rehashed")).isFalse();
            assertThat(column("password")).containsExactly(changed, "bob-hash");
        }
    }

    @EachDriver
    void passwordThatWasRemovedDoesNotComeBack(String driver) {
        UserProvider agents = agents(driver);
        Account agent = agents.byId("ab-1").orElseThrow();
        sql.update("update agents set secret = null");

        assertThat(agents.storePassword(agent, "rehashed")).isFalse();
        assertThat(sql.queryForList("select secret from agents", String.class)).containsOnlyNulls();
    }

    @EachDriver
    void deletedUserGetsNeitherPasswordNorRememberToken(String driver) {
        StoredUsers users = users(driver);
        Account bob = users.byId("2").orElseThrow();
        sql.update("delete from users where id = 2");

        assertThat(users.storePassword(bob, "rehashed")).isFalse();
        assertThatIllegalStateException()
                .isThrownBy(() -> users.fillRememberToken(bob, "lost"))
                .withMessageNotContaining("lost");
    }

    @EachDriver
    void passwordIsNotStoredUnderAnIdThatTwoUsersShare(String driver) {
        UserProvider agents = agents(driver);
        Account agent = agents.byId("ab-1").orElseThrow();
        sql.update("update agents set code = 'ab-1', secret = 'solo-hash' where code = 'ab-2'");

        assertThatRuntimeException()
                .isThrownBy(() -> agents.storePassword(agent, "shared"))
                .withMessageContaining("gate.providers.people.id");
        assertThat(sql.queryForList("select secret from agents", String.class)).doesNotContain("shared");
    }

    @EachDriver
    void rememberTokenIsFilledOnlyIfThereIsNone(String driver) {
        StoredUsers users = users(driver);
        Account bob = users.byId("2").orElseThrow();

        for (String none : Arrays.asList(null, "", " ")) {
            sql.update("update users set remember_token = ? where id = 2", none);

            assertThat(users.fillRememberToken(bob, "first")).isEqualTo("first");
            assertThat(users.fillRememberToken(bob, "second")).isEqualTo("first");
            assertThat(column("remember_token")).containsExactly("ann-remember", "first");
        }
    }

    @EachDriver
    void passwordAndRememberTokenAreRolledBackWithTheCallersTransaction(String driver) {
        StoredUsers users = users(driver);
        Account bob = users.byId("2").orElseThrow();

        persistence.transaction.executeWithoutResult(status -> {
            assertThat(users.storePassword(bob, "undone")).isTrue();
            assertThat(users.fillRememberToken(bob, "undone")).isEqualTo("undone");
            status.setRollbackOnly();
        });

        assertThat(column("password")).containsExactly("ann-hash", "bob-hash");
        assertThat(column("remember_token")).containsExactly("ann-remember", null);
    }

    /** MariaDB's transactions otherwise go on seeing what they first read. */
    @EachDriver
    void transactionSeesWhatAnotherStoredSinceItsLookup(String driver) {
        StoredUsers users = users(driver);

        persistence.transaction.executeWithoutResult(status -> {
            Account bob = users.byId("2").orElseThrow();
            sql.update("update users set password = 'changed', remember_token = 'theirs' where id = 2");

            assertThat(users.storePassword(bob, "rehashed")).isFalse();
            assertThat(users.fillRememberToken(bob, "ours")).isEqualTo("theirs");
        });

        assertThat(column("password")).containsExactly("ann-hash", "changed");
        assertThat(column("remember_token")).containsExactly("ann-remember", "theirs");
    }

    @EachDriver
    void ofRacingWritersOneStoresItsPasswordAndAllGetOneRememberToken(String driver) throws Exception {
        StoredUsers users = users(driver);

        for (int round = 0; round < 5; round++) {
            sql.update("update users set password = 'bob-hash', remember_token = null where id = 2");
            Account bob = users.byId("2").orElseThrow();

            List<String> stored = persistence.race(own -> users.storePassword(bob, own) ? own : "refused");
            List<String> tokens = persistence.race(own -> users.fillRememberToken(bob, own));

            assertThat(stored)
                    .filteredOn(hash -> !hash.equals("refused"))
                    .containsExactly(column("password").get(1));
            assertThat(tokens).containsOnly(column("remember_token").get(1));
        }
    }

    @Test
    void passwordServiceIsGivenAHashOnlyWhileTheOldOneStands() {
        UserProvider users = persistence.provider(new Passwords(sql, true));
        Account ann = users.byUsername("ann@example.com").orElseThrow();
        Account bob = users.byUsername("bob@example.com").orElseThrow();
        sql.update("update users set password = 'BOB-HASH' where id = 2");

        assertThat(users.storePassword(ann, "rehashed")).isTrue();
        assertThat(users.storePassword(bob, "rehashed")).isFalse();
        sql.update("delete from users where id = 2");
        assertThat(users.storePassword(bob, "rehashed")).isFalse();

        assertThat(column("password")).containsExactly("rehashed");
    }

    @Test
    void passwordServiceThatDeclinesHasStoredNothing() {
        UserProvider users = persistence.provider(new Passwords(sql, false));

        assertThat(users.storePassword(users.byId("ann@example.com").orElseThrow(), "rehashed"))
                .isFalse();
    }

    @Test
    void entityDoesNotWriteTheOldPasswordBack() {
        UserProvider users = users("jpa");
        Account detached = users.byId("2").orElseThrow();

        users.storePassword(detached, "bob-rehashed");
        persistence.transaction.executeWithoutResult(status -> {
            shared().merge(detached.user());
            User managed = shared().find(User.class, 1L);
            users.storePassword(Account.of(new User(), 1L).withPassword("ann-hash"), "ann-rehashed");
            managed.name = "Anne";
        });

        assertThat(column("password")).containsExactly("ann-rehashed", "bob-rehashed");
    }

    @EachDriver
    void failureOfTheStoreIsNotTakenForAnUnknownUser(String driver) {
        UserProvider users = users(driver);
        sql.execute("alter table users rename to gone");
        try {
            assertThatRuntimeException().isThrownBy(() -> users.byUsername("änn@example.com"));
        } finally {
            sql.execute("alter table gone rename to users");
        }
    }

    @Test
    void recordIsFilledFromSnakeCaseColumns() {
        assertThat(users("jdbc").byId("1").map(Account::user))
                .contains(new UserRow(1, "Ann", "ann@example.com", LocalDateTime.of(2024, 5, 6, 7, 8, 9)));
    }

    @Test
    void reservedWordsAndFixedWidthColumnsWork() {
        sql.update("insert into " + Schema.reservedTable(kind) + " (id) values (5)");
        StoredUsers users = persistence.provider(jdbc("user", Numbered.class));

        users.storeToken(users.byId("5").orElseThrow(), "key", "short");

        assertThat(users.byToken("key", "short").map(Account::token)).contains("short");
        assertThat(users.byToken("key", "short ")).isEmpty();
    }

    @Test
    void missingTableNamesItsKey() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> persistence.provider(jdbc("nowhere", Numbered.class)))
                .withMessageStartingWith("gate.providers.people.table: \"nowhere\" cannot be read");
    }

    @Test
    void managedEntityDoesNotWriteTheOldTokenBack() {
        UserProvider users = users("jpa");

        persistence.transaction.executeWithoutResult(status -> {
            User managed = shared().find(User.class, 1L);
            users.storeToken(Account.of(new User(), 1L), "api_token", null);
            managed.name = "Anne";
        });

        assertThat(column("name")).containsExactly("Anne", "Bob");
        assertThat(column("api_token")).containsExactly(null, null);
    }

    @Test
    void managedEntityIsNotSavedBecauseOfItsToken() {
        UserProvider users = users("jpa");

        List<String> statements = persistence.statements.during(() -> persistence.transaction.executeWithoutResult(
                status -> users.storeToken(users.byId("1").orElseThrow(), "api_token", "fresh")));

        assertThat(statements)
                .filteredOn(each -> each.startsWith("update"))
                .singleElement()
                .asString()
                .doesNotContain("password");
    }

    @Test
    void detachedEntityDoesNotWriteTheOldTokenBack() {
        UserProvider users = users("jpa");
        Account ann = users.byId("1").orElseThrow();

        users.storeToken(ann, "api_token", "fresh");
        persistence.transaction.executeWithoutResult(status -> shared().merge(ann.user()));

        assertThat(column("api_token")).containsExactly("fresh", null);
    }

    @Test
    void storingDoesNotFlushAnEntityManagerThatIsOpenForTheView() {
        UserProvider users = users("jpa");
        try (EntityManager view = persistence.entities.createEntityManager()) {
            TransactionSynchronizationManager.bindResource(persistence.entities, new EntityManagerHolder(view));
            view.find(User.class, 2L).name = "never saved";

            users.storeToken(users.byId("1").orElseThrow(), "api_token", "fresh");
        } finally {
            TransactionSynchronizationManager.unbindResource(persistence.entities);
        }

        assertThat(column("api_token")).containsExactly("fresh", null);
        assertThat(column("name")).containsExactly("Ann", "Bob");
    }

    @Test
    void lazyReferenceGivesItsIdWithNoQueryAndAnUnsavedEntityNone() {
        UserProvider users = users("jpa");
        User reference = persistence.transaction.execute(status -> shared().getReference(User.class, 2L));

        assertThat(users.idOf(reference)).contains(2L);
        assertThat(users.idOf(new User())).isEmpty();
    }

    @Test
    void eagerRolesComeWithTheUserInOneQuery() {
        UserProvider staff = persistence.provider(jpa(EagerStaff.class));

        assertThat(persistence.statements.during(
                        () -> assertThat(authorities(staff, "1")).containsExactlyInAnyOrder("EDITOR", "AUDITOR")))
                .hasSize(1);
        assertThat(authorities(staff, "2")).isEmpty();
    }

    @Test
    void lazyAuthoritiesAreReadableAndCostOneQueryFromTheSecondLookupOn() {
        UserProvider staff = persistence.provider(jpa(LazyStaff.class));
        Runnable lookUp = () -> assertThat(authorities(staff, "1")).containsExactlyInAnyOrder("read", "write", "ship");

        lookUp.run();

        assertThat(persistence.statements.during(lookUp)).hasSize(1);
        Set<String> notes = ((LazyStaff) staff.byId("1").orElseThrow().user()).notes;
        assertThat(Hibernate.isInitialized(notes))
                .as("a collection that no authority needs")
                .isFalse();
    }

    @Test
    void authoritiesFromTwoListsAreNotRepeated() {
        UserProvider staff = persistence.provider(jpa(ListStaff.class));

        for (int lookup = 0; lookup < 3; lookup++) {
            assertThat(authorities(staff, "1")).containsExactlyInAnyOrder("EDITOR", "AUDITOR", "early", "late");
        }
    }

    private EntityManager shared() {
        return SharedEntityManagerCreator.createSharedEntityManager(persistence.entities);
    }

    private List<String> column(String name) {
        return sql.queryForList("select " + name + " from users order by id", String.class);
    }

    private static List<String> authorities(UserProvider staff, String id) {
        UserDetails user = (UserDetails) staff.byId(id).orElseThrow().user();
        return user.getAuthorities().stream()
                .map(GrantedAuthority::getAuthority)
                .toList();
    }

    private StoredUsers users(String driver) {
        return persistence.provider(
                (driver.equals("jpa") ? jpa(User.class) : jdbc("users", UserRow.class)).setUsername("email"));
    }

    private UserProvider devices(String driver) {
        return persistence.provider(driver.equals("jpa") ? jpa(Device.class) : jdbc("devices", DeviceRow.class));
    }

    private UserProvider agents(String driver) {
        return persistence.provider(agentSettings(driver));
    }

    private static ProviderSettings agentSettings(String driver) {
        return (driver.equals("jpa") ? jpa(Agent.class) : jdbc("agents", AgentBean.class))
                .setId("code")
                .setPassword("secret");
    }
}
