package dev.gate.spring.internal.guard.config;

import static dev.gate.spring.support.Contexts.assertThatFaultsOf;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;

/** Each case spoils a sound configuration, and start-up must name the key. */
class WrongConfigurationTest {

    private static final String SOUND = """
            gate:
              key: %s
              guards:
                web: {driver: session, provider: people, paths: /**, remember: 30d, throttle: off}
                api: {driver: token, provider: people, paths: /api/**}
              providers:
                people: {driver: jdbc, table: people, model: %s}
                staff: {driver: bean, bean: directory}
            """.formatted(Configured.KEY, Configured.Person.class.getName());

    private final WebApplicationContextRunner sound = Configured.by(SOUND, Map.of());

    @Test
    void soundConfigurationStarts() {
        sound.run(context -> assertThat(context).hasNotFailed());
    }

    @ParameterizedTest(name = "{0}={1}")
    @CsvSource(delimiter = '|', textBlock = """
            gate.defualt-guard              | web          | Did you mean "default-guard"?
            gate.guards.web.login-pgae      | /in          | Did you mean "login-page"?
            gate.guards.web.home.page       | /            | takes a value
            gate.providers.people.tabel     | people       | Did you mean "table"?
            gate.default-guard              | wbe          | The guards are: api, web.
            gate.guards.web.driver          | cookie       | context, session, token
            gate.guards.web.provider        | persons      | The providers are: people, staff.
            gate.providers.people.driver    | ldap         | bean, jdbc, jpa
            gate.key                        | ''           | missing
            gate.key                        | ${UNSET_KEY} | missing
            gate.key                        | too-short    | only 9 bytes
            gate.key                        | base64:!     | not Base64
            gate.previous-keys[0]           | too-short    | only 9 bytes
            gate.guards.web.remember        | 30           | with its unit
            gate.guards.web.throttle        | 5/60         | as in 5/1m
            gate.guards.web.rehash          | true         | one PasswordEncoder bean
            gate.guards.web.paths           | admin        | is not a path
            gate.guards.web.permit          | FETCH /a     | is not an HTTP method
            gate.guards.web.login-page      | login        | must start with one slash
            gate.guards.web.logout-url      | /out/**      | plain path
            gate.guards.web.home            | desk         | must start with one slash
            gate.guards.web.input-key       | token        | does not use this key
            gate.guards.api.login-page      | /in          | does not use this key
            gate.guards.api.also            | wbe          | Did you mean "web"?
            gate.guards.api.also            | api          | does not have the session driver
            gate.guards.api.also            | ''           | Name a guard with the session driver
            gate.guards.web.also            | web          | does not use this key
            gate.guards.api.storage-key     | a;b          | not a plain identifier
            gate.guards.api.storage-key     | token        | has no column "token"
            gate.guards.api.storage-key     | password     | holds only API tokens
            gate.guards.api.provider        | staff        | cannot look up tokens
            gate.providers.people.table     | people p     | not a plain identifier
            gate.providers.people.table     | persons      | cannot be read
            gate.providers.people.username  | e-mail       | not a plain identifier
            gate.providers.people.username  | email        | has no column "email"
            gate.providers.people.id        | username     | Person has no property "username"
            gate.providers.people.bean      | directory    | does not apply to the jdbc driver
            gate.providers.staff.table      | staff        | does not apply to the bean driver
            gate.providers.staff.bean       | dataSource   | They are: directory.
            """)
    void wrongKeyOrValueIsNamedWithItsFix(String key, String value, String advice) {
        sound.withPropertyValues(key + "=" + value)
                .run(context -> assertThatFaultsOf(context).contains(key + ": ", advice));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            gate.guards.admin.paths=/admin/**   | gate.guards.admin.driver: the key is missing
            gate.guards.admin.driver=session    | gate.guards.admin.provider: the key is missing
            gate.providers.more.table=people    | gate.providers.more.driver: the key is missing
            gate.providers.more.driver=jdbc     | gate.providers.more.table: the key is missing
            gate.providers.more.driver=jpa      | gate.providers.more.model: the key is missing
            gate.providers.more.driver=bean     | gate.providers.more.bean: the key is missing
            gate.guards.web.provider=staff      | gate.guards.web.remember: the provider cannot store
            gate.guards.2nd.driver=context      | gate.guards: "2nd" cannot be a name
            """)
    void incompleteEntryNamesWhatItLacks(String property, String fault) {
        sound.withPropertyValues(property)
                .run(context -> assertThatFaultsOf(context).contains(fault));
    }

    @ParameterizedTest(name = "{0}={1}")
    @CsvSource({
        "gate.guards.web.remember, soon",
        "gate.guards.api.basic, perhaps",
        "gate.providers.people.model, com.acme.Missing",
        "gate.guards.admin, session",
        "gate.providers.more, jdbc"
    })
    void valueOfTheWrongTypeIsNamedBySpringBoot(String key, String value) {
        sound.withPropertyValues(key + "=" + value)
                .run(context -> assertThat(context).getFailure().hasStackTraceContaining("under '" + key + "'"));
    }

    @Test
    void mistypedEnvironmentVariableIsNamed() {
        Configured.by(SOUND, Map.of("GATE_GUARDS_WEB_LOGINPGAE", "/in"))
                .withPropertyValues("gate.strict=true")
                .run(context -> assertThatFaultsOf(context).contains("gate.guards.web.loginpgae: "));
    }

    @Test
    void environmentVariableThatSplitsAGuardsNameIsNamedNotIgnored() {
        Configured.by(SOUND.replace("web:", "back-office:"), Map.of("GATE_GUARDS_BACK_OFFICE_HOME", "/desk"))
                .withPropertyValues("gate.strict=true")
                .run(context -> assertThatFaultsOf(context).contains("gate.guards.back.office.home: "));
    }

    @Test
    void keyIsNotNeededWithoutRemember() {
        Configured.by(SOUND.replace(", remember: 30d", "").replace(Configured.KEY, "''"), Map.of())
                .run(context -> assertThat(context).hasNotFailed());
    }

    @Test
    void shortKeyIsNotShown() {
        sound.withPropertyValues("gate.key=half-a-secret")
                .run(context -> assertThatFaultsOf(context).contains("gate.key").doesNotContain("half-a-secret"));
    }

    @Test
    void severalFaultsAreListedAtOnce() {
        sound.withPropertyValues("gate.guards.web.provider=persons", "gate.guards.api.driver=jwt")
                .run(context ->
                        assertThatFaultsOf(context).contains("gate.guards.web.provider", "gate.guards.api.driver"));
    }
}
