package dev.gate.spring.internal.guard.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.guard.GuardSettings;
import dev.gate.spring.guard.Guards;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.ApplicationContext;

class LooseBindingTest {

    private static final String PEOPLE = """
            gate.key: %s
            gate.providers.people: {driver: jdbc, table: people, model: %s}
            """.formatted(Configured.KEY, Configured.Person.class.getName());

    @ParameterizedTest
    @ValueSource(strings = {"login-page", "loginPage", "login_page", "LOGIN-PAGE"})
    void keyBindsInEverySpelling(String key) {
        Configured.by(PEOPLE + "gate.guards.web: {driver: session, provider: people, " + key + ": /in}", Map.of())
                .run(context -> assertThat(guard(context, "web").getLoginPage()).isEqualTo("/in"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"back-office", "backOffice", "back_office", "BackOffice", "BACK_OFFICE", "backOffice2"})
    void guardKeepsItsNameInEverySpelling(String name) {
        Configured.by(PEOPLE + "gate.guards." + name + ": {driver: session, provider: people, home: /desk}", Map.of())
                .run(context -> {
                    assertThat(context.getBean(Guards.class).current().name()).isEqualTo(name);
                    assertThat(guard(context, name).getHome()).isEqualTo("/desk");
                });
    }

    @Test
    void driversProvidersAndTheDefaultGuardMatchWhateverTheirCase() {
        Configured.by("""
                        gate:
                          defaultGuard: BackOffice
                          providers.staff-list: {driver: Bean, bean: directory}
                          guards:
                            web: {driver: Context}
                            back-office: {driver: SESSION, provider: staffList}
                        """, Map.of()).run(context -> {
            Guards guards = context.getBean(Guards.class);
            assertThat(guards.current()).isSameAs(guards.session("back-office"));
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"[/a/**, /b/**]", "'/a/**,/b/**'", "'/a/**, /b/**'"})
    void listMayBeASequenceOrCommaSeparated(String paths) {
        Configured.by(PEOPLE + "gate.guards.api: {driver: token, provider: people, paths: " + paths + "}", Map.of())
                .run(context -> assertThat(guard(context, "api").getPaths()).containsExactly("/a/**", "/b/**"));
    }

    @Test
    void listMayBeOneValue() {
        Configured.by(
                        PEOPLE + "gate.guards.api: {driver: token, provider: people, paths: /**, permit: GET /a}",
                        Map.of())
                .run(context -> {
                    assertThat(guard(context, "api").getPaths()).containsExactly("/**");
                    assertThat(guard(context, "api").getPermit()).containsExactly("GET /a");
                });
    }

    @Test
    void environmentVariablesAloneConfigureAGuard() {
        Configured.by(
                        "",
                        Map.of(
                                "GATE_KEY", Configured.KEY,
                                "GATE_GUARDS_SHOP_DRIVER", "session",
                                "GATE_GUARDS_SHOP_PROVIDER", "people",
                                "GATE_GUARDS_SHOP_PATHS_0", "/a/**",
                                "GATE_GUARDS_SHOP_PATHS_1", "/b/**",
                                "GATE_GUARDS_SHOP_LOGINPAGE", "/a/in",
                                "GATE_GUARDS_SHOP_REMEMBER", "30d",
                                "GATE_PROVIDERS_PEOPLE_DRIVER", "jdbc",
                                "GATE_PROVIDERS_PEOPLE_TABLE", "people",
                                "GATE_PROVIDERS_PEOPLE_MODEL", Configured.Person.class.getName()))
                .run(context -> {
                    assertThat(context.getBean(Guards.class).current().name()).isEqualTo("shop");
                    assertThat(guard(context, "shop").getPaths()).containsExactly("/a/**", "/b/**");
                    assertThat(guard(context, "shop").getLoginPage()).isEqualTo("/a/in");
                    assertThat(guard(context, "shop").getRemember()).isEqualTo(Duration.ofDays(30));
                });
    }

    @ParameterizedTest
    @ValueSource(strings = {"GATE_GUARDS_BACKOFFICE_LOGINPAGE", "GATE_GUARDS_BACKOFFICE_LOGIN_PAGE"})
    void environmentVariableOverridesOneKeyOfTheFile(String variable) {
        Configured.by(
                        PEOPLE
                                + "gate.guards.back-office: {driver: session, provider: people, login-page: /file, home: /desk}",
                        Map.of(variable, "/variable"))
                .run(context -> {
                    assertThat(context.getBean(GuardCatalog.class).guards().asMap())
                            .containsOnlyKeys("back-office");
                    assertThat(guard(context, "back-office").getLoginPage()).isEqualTo("/variable");
                    assertThat(guard(context, "back-office").getHome()).isEqualTo("/desk");
                });
    }

    @ParameterizedTest
    @ValueSource(strings = {"GATE_DEFAULTGUARD", "GATE_DEFAULT_GUARD"})
    void environmentVariableChoosesTheDefaultGuard(String variable) {
        Configured.by("gate.guards: {web: {driver: context}, other: {driver: context}}", Map.of(variable, "OTHER"))
                .run(context -> assertThat(
                                context.getBean(Guards.class).current().name())
                        .isEqualTo("other"));
    }

    @Test
    void webIsTheDefaultGuardWhateverItsCase() {
        Configured.by("gate.guards: {other: {driver: context}, Web: {driver: context}}", Map.of())
                .run(context -> assertThat(
                                context.getBean(Guards.class).current().name())
                        .isEqualTo("Web"));
    }

    @Test
    void implicitGuardMayBeChosenInAnyCase() {
        Configured.by("", Map.of("GATE_DEFAULTGUARD", "CONTEXT"))
                .run(context -> assertThat(
                                context.getBean(Guards.class).current().name())
                        .isEqualTo("context"));
    }

    @Test
    void variablesThatAPlatformAddsForAServiceNamedGateAreIgnored() {
        Configured.by("", Map.of("GATE_PORT", "tcp://127.0.0.1:80", "GATE_SERVICE_HOST", "127.0.0.1"))
                .run(context -> assertThat(context).hasNotFailed());
    }

    private static GuardSettings guard(ApplicationContext context, String name) {
        return context.getBean(GuardCatalog.class).guards().get(name);
    }
}
