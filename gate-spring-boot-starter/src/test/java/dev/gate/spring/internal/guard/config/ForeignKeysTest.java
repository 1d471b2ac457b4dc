package dev.gate.spring.internal.guard.config;

import static dev.gate.spring.support.Contexts.assertThatFaultsOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.internal.startup.Verifier;
import dev.gate.spring.support.Contexts;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.SimpleCommandLinePropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/** System properties and the environment belong to other programs too. */
class ForeignKeysTest {

    private final ApplicationContextRunner strict = Contexts.with().withPropertyValues("gate.strict=true");

    @ParameterizedTest
    @ValueSource(strings = {"gate.version", "gate.home", "gate.dev", "gate.plugin.version", "gate.default.timeout"})
    void systemPropertyOfAnotherProgramIsNotEvenAWarning(String key) {
        strict.withSystemProperties(key + "=0.1.0")
                .run(context -> assertThat(context).hasNotFailed());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"GATE_VERSION", "GATE_PORT_8080_TCP_ADDR", "GATE_CI", "GATE_POSTGRES_URL", "GATE_REDIS_URL"})
    void variableOfAnotherProgramIsNotEvenAWarning(String variable) {
        strict.withInitializer(add(variable(variable)))
                .run(context -> assertThat(context).hasNotFailed());
    }

    @ParameterizedTest
    @CsvSource({
        "GATE_REQUIRE_AUTHORISATION, gate.require.authorisation, require-authorization",
        "GATE_REQUIRE_AUTH, gate.require.auth, require-authorization",
        "GATE_GAURDS_ADMIN_PATHS, gate.gaurds.admin.paths, guards",
        "GATE_GUARDS_ADMIN_PATH, gate.guards.admin.path, paths"
    })
    void variableNearARealKeyIsAWarning(String variable, String name, String real) {
        Contexts.with()
                .withInitializer(add(variable(variable)))
                .run(context -> assertThat(context).hasNotFailed());
        strict.withInitializer(add(variable(variable)))
                .run(context ->
                        assertThatFaultsOf(context).contains("unknown-key:" + name, "Did you mean \"" + real + "\"?"));
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void systemPropertyNearARealKeyIsInTheBlockWithOtherWarnings(CapturedOutput output) {
        Contexts.with()
                .withSystemProperties("gate.require-authorisation=a-secret")
                .withBean(Verifier.class, () -> findings -> findings.warning("door", "front", "It is open."))
                .run(context -> assertThat(context).hasNotFailed());

        assertThat(output)
                .contains("Gate has 2 start-up warnings", "unknown-key:gate.require-authorisation")
                .doesNotContain("a-secret");
    }

    @Test
    void commandLineArgumentStopsStartUp() {
        Contexts.with()
                .withInitializer(add(new SimpleCommandLinePropertySource("--gate.version=1")))
                .run(context -> assertThatFaultsOf(context).contains("gate.version: there is no such key"));
    }

    @Test
    void keyInAFileStopsStartUpEvenIfASystemPropertyHasItToo() {
        Contexts.with()
                .withSystemProperties("gate.version=1")
                .withPropertyValues("gate.version=1")
                .run(context -> assertThatFaultsOf(context).contains("gate.version: there is no such key"));
    }

    @ParameterizedTest
    @CsvSource({"edit-post, editPost", "größe, grüße"})
    void routesWhoseNamesSpringBootCannotTellApartStopStartUp(String one, String other) {
        Contexts.with()
                .withPropertyValues("gate.routes." + one + ".path=/a", "gate.routes." + other + ".path=/b")
                .run(context -> assertThatFaultsOf(context).contains(one, other, "one key"));
    }

    private static PropertySource<?> variable(String name) {
        return new SystemEnvironmentPropertySource("test-systemEnvironment", Map.of(name, "true"));
    }

    private static ApplicationContextInitializer<ConfigurableApplicationContext> add(PropertySource<?> source) {
        return context -> context.getEnvironment().getPropertySources().addFirst(source);
    }
}
