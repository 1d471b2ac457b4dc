package dev.gate.spring.internal.provider;

import static dev.gate.spring.internal.provider.Persistence.jdbc;
import static dev.gate.spring.internal.provider.Persistence.jpa;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.gate.spring.guard.ProviderSettings;
import dev.gate.spring.internal.provider.Models.Device;
import dev.gate.spring.internal.provider.Models.DeviceRow;
import dev.gate.spring.internal.provider.Models.Numbered;
import dev.gate.spring.internal.provider.Models.User;
import dev.gate.spring.internal.provider.Models.UserRow;
import dev.gate.spring.support.Database;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.boot.test.context.FilteredClassLoader;

class ProviderSettingsTest {

    private static Persistence persistence;

    record Nicknamed(long id, String nickName) {}

    record Anonymous(String name) {}

    @BeforeAll
    static void start() {
        persistence = new Persistence(Database.Kind.H2);
    }

    @AfterAll
    static void stop() {
        persistence.close();
    }

    static Stream<Arguments> wrongSettings() {
        return Stream.of(
                arguments(jpa(null), "model", "missing"),
                arguments(jpa(UserRow.class), "model", "is not an entity"),
                arguments(jpa(User.class).setTable("users"), "table", "does not apply to the jpa driver"),
                arguments(jpa(User.class).setBean("users"), "bean", "does not apply"),
                arguments(jpa(User.class).setOptions(Map.of("a", "b")), "options", "does not apply"),
                arguments(jpa(User.class).setId("uid"), "id", "no persistent property \"uid\""),
                arguments(jpa(User.class).setId("created_at"), "id", "not a number, a UUID or text"),
                arguments(jpa(User.class).setUsername("emial"), "username", "Did you mean \"email\"?"),
                arguments(jpa(User.class).setUsername("email or 1=1"), "username", "not a plain identifier"),
                arguments(jpa(User.class).setPassword("id"), "password", "is not text"),
                arguments(jpa(User.class).setRememberToken("cookie"), "remember-token", "\"cookie\""),
                arguments(jdbc(null, UserRow.class), "table", "missing"),
                arguments(jdbc("users", null), "model", "missing"),
                arguments(jdbc("users; drop table users", UserRow.class), "table", "not a plain identifier"),
                arguments(jdbc("\"users\"", UserRow.class), "table", "not a plain identifier"),
                arguments(jdbc("users", Runnable.class), "model", "is abstract"),
                arguments(jdbc("users", Nicknamed.class), "model", "no column \"nick_name\""),
                arguments(jdbc("users", Anonymous.class), "id", "Anonymous has no property \"id\""),
                arguments(jdbc("agents", Numbered.class), "id", "has no column \"id\""),
                arguments(jdbc("users", UserRow.class).setBean("users"), "bean", "does not apply"),
                arguments(jdbc("users", UserRow.class).setId("1d"), "id", "not a plain identifier"),
                arguments(jdbc("users", UserRow.class).setUsername("login"), "username", "no column \"login\""),
                arguments(jdbc("users", UserRow.class).setPassword("a.b"), "password", "not a plain identifier"),
                arguments(jdbc("users", UserRow.class).setRememberToken("created_at"), "remember-token", "not text"),
                arguments(new ProviderSettings().setDriver("bean").setUsername("email"), "username", "does not apply"));
    }

    @ParameterizedTest(name = "{1}: {2}")
    @MethodSource("wrongSettings")
    void wrongSettingNamesItsKey(ProviderSettings settings, String key, String problem) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> persistence.provider(settings))
                .withMessageStartingWith("gate.providers.people." + key + ": ")
                .withMessageContaining(problem);
    }

    static Stream<ProviderSettings> devices() {
        return Stream.of(jpa(Device.class), jdbc("devices", DeviceRow.class), jdbc("public.devices", DeviceRow.class));
    }

    @ParameterizedTest
    @MethodSource("devices")
    void defaultColumnIsMissedOnlyWhenAGuardNeedsIt(ProviderSettings settings) {
        StoredUsers devices = persistence.provider(settings);
        devices.verifyTokens("api_token", "gate.guards.api.storage-key");

        assertThatIllegalArgumentException()
                .isThrownBy(devices::verifyPasswords)
                .withMessageStartingWith("gate.providers.people.password: ");
        assertThatIllegalArgumentException()
                .isThrownBy(devices::verifyRememberTokens)
                .withMessageStartingWith("gate.providers.people.remember-token: ");
    }

    @ParameterizedTest
    @MethodSource("devices")
    void storageKeyMustBeAPlainTextColumnOfItsOwn(ProviderSettings settings) {
        StoredUsers devices = persistence.provider(settings);

        assertThat(Stream.of("token", "api_token--", "id", "username"))
                .allSatisfy(name -> assertThatIllegalArgumentException()
                        .isThrownBy(() -> devices.verifyTokens(name, "gate.guards.api.storage-key"))
                        .withMessageStartingWith("gate.guards.api.storage-key: "));
    }

    @Test
    void missingLibraryNamesTheDependency() {
        var beans = new DefaultListableBeanFactory();
        beans.setBeanClassLoader(new FilteredClassLoader("org.springframework.orm", "org.springframework.jdbc"));

        assertThatIllegalArgumentException()
                .isThrownBy(() -> Persistence.provider(beans, jpa(User.class)))
                .withMessageContainingAll("gate.providers.people.driver", "spring-boot-starter-data-jpa");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Persistence.provider(beans, jdbc("users", UserRow.class)))
                .withMessageContainingAll("gate.providers.people.driver", "spring-boot-starter-jdbc");
    }

    @Test
    void missingBeanIsNamed() {
        var beans = new DefaultListableBeanFactory();

        assertThatIllegalArgumentException()
                .isThrownBy(() -> Persistence.provider(beans, jpa(User.class)))
                .withMessageContainingAll("gate.providers.people.driver", "EntityManagerFactory");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Persistence.provider(beans, jdbc("users", UserRow.class)))
                .withMessageContainingAll("gate.providers.people.driver", "DataSource");
    }
}
