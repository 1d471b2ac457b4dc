package dev.gate.spring.internal.guard.config;

import static dev.gate.spring.support.Contexts.assertThatFaultsOf;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;

/** Settings that work as written, and are a warning. */
class DoubtfulSettingsTest {

    private static WebApplicationContextRunner web(String keys, Map<String, Object> variables) {
        return Configured.by("""
                        gate:
                          key: %s
                          guards:
                            web: {driver: session, provider: people, paths: /**, %s}
                          providers:
                            people: {driver: jdbc, table: people, model: %s}
                        """.formatted(Configured.KEY, keys, Configured.Person.class.getName()), variables);
    }

    private static WebApplicationContextRunner strict(String keys) {
        return web(keys, Map.of("GATE_STRICT", "true"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"home: /", "form: false", "throttle: '${THROTTLE:}'"})
    void sessionGuardWithoutThrottleIsAWarning(String keys) {
        web(keys, Map.of()).run(context -> assertThat(context).hasNotFailed());
        strict(keys)
                .run(context -> assertThatFaultsOf(context).contains("no-throttle:gate.guards.web.throttle", "5/1m"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"throttle: off", "throttle: 'off'", "throttle: 5/1m", "throttle: off, remember: 30d"})
    void throttleOrItsExplicitAbsenceIsNoWarning(String keys) {
        strict(keys).run(context -> assertThat(context).hasNotFailed());
    }

    @ParameterizedTest
    @ValueSource(strings = {"2592000", "'2592000'", "'${UNSET:2592000}'"})
    void durationWithoutUnitIsAWarning(String value) {
        String keys = "throttle: off, remember: " + value;
        web(keys, Map.of()).run(context -> assertThat(context).hasNotFailed());
        strict(keys)
                .run(context ->
                        assertThatFaultsOf(context).contains("duration-unit:gate.guards.web.remember", "2592000s"));
    }

    @Test
    void maxAgeWithoutUnitIsAWarning() {
        Configured.by("""
                        gate:
                          strict: true
                          guards:
                            api: {driver: token, provider: people, paths: /**, table: personal_access_tokens, max-age: 525600}
                          providers:
                            people: {driver: jdbc, table: people, model: %s}
                        """.formatted(Configured.Person.class.getName()), Map.of())
                .run(context -> assertThatFaultsOf(context).contains("duration-unit:gate.guards.api.max-age"));
    }

    @Test
    void durationWithoutUnitInAVariableIsAWarningToo() {
        web("throttle: off, remember: 30d", Map.of("GATE_STRICT", "true", "GATE_GUARDS_WEB_REMEMBER", "43200"))
                .run(context -> assertThatFaultsOf(context).contains("duration-unit:gate.guards.web.remember"));
    }
}
