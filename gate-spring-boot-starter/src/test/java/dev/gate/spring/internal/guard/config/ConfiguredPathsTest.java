package dev.gate.spring.internal.guard.config;

import static dev.gate.spring.support.Contexts.assertThatFaultsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.gate.spring.GateCustomizer;
import dev.gate.spring.autoconfigure.GateRoutesAutoConfiguration;
import dev.gate.spring.guard.GuardConfigurer;
import dev.gate.spring.guard.GuardDriver;
import dev.gate.spring.guard.GuardSettings;
import dev.gate.spring.guard.UserProvider;
import dev.gate.spring.internal.guard.site.Admin;
import dev.gate.spring.internal.guard.site.Customer;
import dev.gate.spring.internal.guard.site.Table;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Paths that cannot be meant, and settings that would have no effect. */
class ConfiguredPathsTest {

    private static final String SOUND = """
            gate:
              guards:
                web: {driver: session, provider: staff, paths: /**, throttle: off}
                admin: {driver: session, provider: staff, paths: /admin/**, throttle: off}
              providers:
                staff: {driver: bean, bean: directory}
              routes:
                reports: {path: /admin/reports/**, ability: look}
            """;

    private final WebApplicationContextRunner sound = by(Map.of());
    private final WebApplicationContextRunner strict = sound.withPropertyValues("gate.strict=true");

    private static WebApplicationContextRunner by(Map<String, Object> variables) {
        return by(SOUND, variables);
    }

    private static WebApplicationContextRunner by(String yaml, Map<String, Object> variables) {
        return Configured.by(yaml, variables)
                .withConfiguration(AutoConfigurations.of(GateRoutesAutoConfiguration.class))
                .withBean(GateCustomizer.class, () -> gate -> gate.define("look", Object.class, user -> true))
                .withUserConfiguration(Pages.class);
    }

    static Stream<Arguments> unmeantPaths() {
        return Stream.of("gate.routes.reports.path", "gate.guards.admin.paths[0]", "gate.guards.admin.permit[0]")
                .flatMap(key -> Stream.of(
                        arguments(key, "/admin/a,/admin/b", "several paths"),
                        arguments(key, "/a/**,/b/**", "several paths"),
                        arguments(key, "/${UNSET_PREFIX}/admin/**", "placeholder"),
                        arguments(key, "/${UNSET_PREFIX:}/admin/**", "empty segment"),
                        arguments(key, "/admin/../reports", "empty segment"),
                        arguments(key, "/admin/reports?year=2024", "query"),
                        arguments(key, "/admin/reports#top", "query"),
                        arguments(key, "/#/admin", "query"),
                        arguments(key, "/admin/a;/admin/b", "query"),
                        arguments(key, "/admin/caf%C3%A9", "decoded"),
                        arguments(key, "/admin/:id", "{id}"),
                        arguments(key, "/admin\u00a0/**", "spaces"),
                        arguments(key, "/admin\u200b/**", "spaces")));
    }

    @ParameterizedTest
    @MethodSource("unmeantPaths")
    void pathThatCannotBeMeantStopsStartUp(String key, String path, String advice) {
        sound.withPropertyValues(key + "=" + path)
                .run(context -> assertThatFaultsOf(context).contains(key.substring(0, key.lastIndexOf('.')), advice));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/admin/reports/{year:\\d{2,4}}", "/admin/reports/20??", "/admin/{*rest}", "/ADMIN/**"})
    void patternsOfRequestMappingsAreAccepted(String path) {
        strict.withPropertyValues("gate.routes.reports.path=" + path)
                .run(context -> assertThat(context).hasNotFailed());
    }

    @ParameterizedTest
    @ValueSource(strings = {"/at/{north},{east}", "/tags/c#", "/emoji/:smile:", "/posts:batch", "/50%", "/a\u200cb"})
    void unusualCharactersOfARealPathAreAccepted(String path) {
        sound.withPropertyValues("gate.routes.reports.path=" + path, "gate.guards.web.permit[0]=" + path)
                .run(context -> assertThat(context).hasNotFailed());
    }

    @Test
    void emptyListThatIsWrittenOutIsAWarning() {
        WebApplicationContextRunner none = by(SOUND.replace("paths: /admin/**", "paths: []"), Map.of());

        none.run(context -> assertThat(context).hasNotFailed());
        none.withPropertyValues("gate.strict=true")
                .run(context -> assertThatFaultsOf(context).contains("unused-key:gate.guards.admin.paths"));
    }

    @Test
    void placeholderThatLeavesThePathsEmptyStopsStartUp() {
        by(SOUND.replace("paths: /admin/**", "paths: '${ADMIN_PATHS}'"), Map.of("ADMIN_PATHS", ""))
                .run(context -> assertThatFaultsOf(context).contains("gate.guards.admin.paths: ", "empty"));
    }

    @Test
    void emptyPathsStopStartUp() {
        by(Map.of("GATE_GUARDS_ADMIN_PATHS", ""))
                .run(context -> assertThatFaultsOf(context).contains("gate.guards.admin.paths: ", "empty"));
    }

    @Test
    void pathsMayBeEmptiedForAChainOfTheApplications() {
        by(Map.of("GATE_GUARDS_ADMIN_PATHS", ""))
                .withUserConfiguration(AdminChain.class)
                .run(context -> assertThat(context).hasNotFailed());
    }

    @ParameterizedTest
    @CsvSource({
        "gate.guards.admin.home, /${UNSET}/desk",
        "gate.guards.admin.home, https://${UNSET}/desk",
        "gate.guards.admin.login-page, /admin//login",
        "gate.guards.admin.logout-url, /admin/out;now",
        "gate.routes.reports.guard, ''"
    })
    void otherValuesThatCannotBeMeantStopStartUp(String key, String value) {
        sound.withPropertyValues(key + "=" + value)
                .run(context -> assertThatFaultsOf(context).contains(key.substring(0, key.lastIndexOf('.'))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gate.require-authorization", "gate.strict", "gate.guards.admin.hash", "gate.routes.more"})
    void emptyValueIsNotTakenForTheDefault(String key) {
        sound.withPropertyValues(key + "=")
                .run(context -> assertThat(context).getFailure().hasStackTraceContaining(key));
    }

    @Test
    void signingKeyWithAPlaceholderInsideStopsStartUp() {
        sound.withPropertyValues("gate.guards.web.remember=1d", "gate.key=production-${UNSET_SECRET_OF_THE_SHOP}")
                .run(context -> assertThatFaultsOf(context).contains("gate.key: the key is missing"));
    }

    @ParameterizedTest
    @CsvSource({
        "server.servlet.context-path, gate.routes.reports.path",
        "server.servlet.context-path, gate.guards.admin.paths",
        "spring.mvc.servlet.path, gate.guards.admin.paths"
    })
    void pathThatRepeatsAPrefixOfTheServersStopsStartUp(String prefix, String key) {
        sound.withPropertyValues(prefix + "=/shop", key + "=/shop/admin/**")
                .run(context -> assertThatFaultsOf(context).contains(key, prefix, "Leave out /shop"));
    }

    @Test
    void handlersMayRepeatTheContextPath() {
        strict.withPropertyValues("server.servlet.context-path=/admin")
                .run(context -> assertThat(context).hasNotFailed());
    }

    @ParameterizedTest
    @CsvSource({
        "gate.routes.reports.path=/admin/reprots/**, unmatched-path:gate.routes.reports",
        "gate.routes.reports.path=/admin/reports, unmatched-path:gate.routes.reports",
        "gate.routes.reports.methods=PUT, unmatched-path:gate.routes.reports",
        "gate.guards.admin.paths=/admn/**, unmatched-path:gate.guards.admin/admn/**",
        "gate.routes.reports.path=/admin**, unmatched-path:gate.routes.reports",
        "gate.guards.admin.permit=/help/**, unused-key:gate.guards.admin.permit/help/**",
        "gate.guards.web.permit=GET /admin/help, unused-key:gate.guards.web.permit/admin/help"
    })
    void pathWithNoEffectIsAWarning(String property, String warning) {
        strict.withPropertyValues(property)
                .run(context -> assertThatFaultsOf(context).contains("\"" + warning + "\""));
        strict.withPropertyValues(property, "gate.accepted-warnings=" + warning)
                .run(context -> assertThat(context).hasNotFailed());
    }

    @Test
    void permitMayBeWiderThanThePathsOrCrossThem() {
        strict.withPropertyValues("gate.guards.admin.permit=OPTIONS /**,/*/help", "gate.guards.web.permit=/*/help,/")
                .run(context -> assertThat(context).hasNotFailed());
    }

    @Test
    void settingsOfAnAddedDriverThatCannotWorkAreWarnings() {
        strict.withBean(GuardDriver.class, Badges::new)
                .withPropertyValues(
                        "gate.guards.door.driver=badge",
                        "gate.guards.door.permit=/lobby",
                        "gate.guards.door.options.secret=${UNSET_SECRET}")
                .run(context -> assertThatFaultsOf(context)
                        .contains("unused-key:gate.guards.door.permit/lobby")
                        .contains("unset-placeholder:gate.guards.door.options.secret"));
    }

    @Test
    void modelThatAProviderBeanDoesNotGiveIsAWarning() {
        WebApplicationContextRunner customers = strict.withBean(
                        "customers", UserProvider.class, () -> new Table<>(Customer.class, Customer::id))
                .withPropertyValues("gate.providers.more.driver=bean", "gate.providers.more.bean=customers");

        customers
                .withPropertyValues("gate.providers.more.model=" + Admin.class.getName())
                .run(context -> assertThatFaultsOf(context).contains("unused-key:gate.providers.more.model"));
        customers
                .withPropertyValues("gate.providers.more.model=" + Customer.class.getName())
                .run(context -> assertThat(context).hasNotFailed());
    }

    @RestController
    static class Pages {
        @GetMapping({"/admin", "/admin/reports/{year}"})
        String report() {
            return "report";
        }
    }

    static class AdminChain {
        @Bean
        SecurityFilterChain admin(HttpSecurity http) throws Exception {
            return http.securityMatcher("/admin/**")
                    .with(GuardConfigurer.guard("admin"), Customizer.withDefaults())
                    .build();
        }
    }

    static class Badges implements GuardDriver {
        @Override
        public String name() {
            return "badge";
        }

        @Override
        public Authenticator create(String guard, GuardSettings settings, Supplier<UserProvider> provider) {
            return request -> Optional.empty();
        }
    }
}
