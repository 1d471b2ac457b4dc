package dev.gate.spring.internal.repositories;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Decision;
import dev.gate.spring.Authorize;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.UserMapper;
import dev.gate.spring.internal.repositories.Tenants.Issue;
import dev.gate.spring.internal.repositories.Tenants.Member;
import dev.gate.spring.internal.repositories.Tenants.Membership;
import dev.gate.spring.internal.repositories.Tenants.Memberships;
import dev.gate.spring.jpa.Unscoped;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.SignIn;
import dev.gate.spring.support.TestApp;
import dev.gate.spring.web.FormRequest;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.data.domain.Sort;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.security.access.prepost.PostAuthorize;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.core.userdetails.UsernameNotFoundException;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Under Spring Boot's defaults, with open-in-view. The accounts themselves are read through a scoped repository. */
@ExtendWith(OutputCaptureExtension.class)
class OverHttpTest {

    private static TestApp app;
    private JdbcTemplate jdbc;
    private Client ann;

    @BeforeAll
    static void start() {
        app = Tenants.with(Site.class, Accounts.class, Pages.class)
                .properties(
                        "management.endpoints.web.exposure.include=gate",
                        "gate.routes.audit.path=/routed/{id}",
                        "gate.routes.audit.ability=audit",
                        "gate.routes.audit.model=" + Issue.class.getName(),
                        "gate.routes.audit.id=id")
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @BeforeEach
    void reset() {
        jdbc = Tenants.reset(app);
        ann = app.client().accept("application/json").basic("ann", "secret");
    }

    private long orgOfIssueOne() {
        return jdbc.queryForObject("select org_id from issue where id = 1", Long.class);
    }

    @Test
    void accountsAndTheMapperReadEveryRowAndTheHandlerDoesNot() {
        assertThat(ann.get("/issues").body()).isEqualTo("[1,2,3]");
        assertThat(app.client().basic("eve", "secret").get("/issues").body()).isEqualTo("[5,6,7,8]");
        assertThat(app.client().get("/issues").body()).isEqualTo("[]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/save", "/commit", "/before-unscoped"})
    void moveIsADenialEvenBesideACatchAllHandler(String way) {
        Client.Response response = ann.send("POST", "/move/1" + way + "?org=2");

        assertThat(response.status()).isEqualTo(404);
        assertThat(response.header("Content-Type")).contains("problem+json");
        assertThat(orgOfIssueOne()).isOne();
        assertThat(ann.send("POST", "/move/1" + way + "?org=1").status()).isEqualTo(200);
    }

    @Test
    void unscopedSurroundsATransactionThatHasAnEarlyOrderAndLiftsNoCheck() {
        assertThat(ann.send("POST", "/move/2/unscoped?org=2").status()).isEqualTo(403);
        assertThat(ann.send("POST", "/move/1/unscoped?org=2").status()).isEqualTo(200);

        assertThat(orgOfIssueOne()).isEqualTo(2);
        assertThat(app.bean(Pages.class).countAtCommit()).isEqualTo(8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/before/", "/after/"})
    void unscopedLiftsNoExpressionOfSpringSecurityInsideAnEarlyTransaction(String path) {
        assertThat(ann.get(path + 1).body()).isEqualTo("8");
        assertThat(ann.get(path + 5).status()).isEqualTo(403);
    }

    @Test
    @ExtendWith(SignIn.class)
    void expressionIsUnscopedIfItsCallerIs() {
        SignIn.as("ann");
        Pages pages = app.bean(Pages.class);

        assertThat(app.bean(Tenants.Jobs.class).call(() -> pages.before(5))).isEqualTo(8);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"/checked/", "/by-id/", "/beside-id/", "/several?ids=1,", "/routed/", "/expression/", "/form/"})
    void modelIsLoadedUnscopedForItsOwnCheck(String path) {
        assertThat(ann.get(path + 4).status())
                .as("hidden from view, and hers to audit")
                .isEqualTo(200);
        assertThat(ann.get(path + 5).status()).as("another tenant's").isIn(403, 404);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/unchecked/", "/checked/1/and/"})
    void modelThatNoCheckNamesIsLoadedScoped(String path) {
        assertThat(ann.get(path + 2).status()).isEqualTo(200);
        assertThat(ann.get(path + 4).status()).isEqualTo(404);
        assertThat(ann.get(path + 5).status()).isEqualTo(404);
    }

    @Test
    void bodyCannotNameAHiddenRowBesideTheCheckedOne() {
        assertThat(ann.send("POST", "/replace/1", "application/json", "{\"id\": 1}")
                        .status())
                .isEqualTo(200);
        assertThat(ann.send("POST", "/replace/1", "application/json", "{\"id\": 4}")
                        .status())
                .isEqualTo(404);
    }

    @Test
    void ruleReadsEveryRow() {
        assertThat(ann.get("/census").status()).isEqualTo(200);
    }

    @Test
    void debugLogTellsAHiddenRowFromAMissingOne(CapturedOutput output) {
        LoggingSystem logging = app.bean(LoggingSystem.class);
        logging.setLogLevel("dev.gate.Gate", LogLevel.DEBUG);
        try {
            ann.get("/unchecked/4");
            ann.get("/unchecked/99");
        } finally {
            logging.setLogLevel("dev.gate.Gate", null);
        }

        assertThat(output.getAll())
                .contains("Issues.findById(..): the Issue \"4\" exists, but the scope of \"view\" hides it")
                .doesNotContain("\"99\" exists");
    }

    @Test
    void endpointListsScopedRepositoriesAndUnscopedPlaces() {
        assertThat(ann.get("/actuator/gate").body())
                .contains("{\"repository\":\"" + Issues.class.getName() + "\",\"model\":\"" + Issue.class.getName()
                        + "\",\"ability\":\"view\",\"methods\":{\"closable\":\"close\",\"findByIdIn\":\"close\"}}")
                .contains('"' + Issues.class.getName() + ".total\"")
                .contains('"' + Tenants.AllIssues.class.getName() + '"')
                .contains('"' + Tenants.Jobs.class.getName() + ".inTransaction\"");
    }

    private static Optional<Membership> membershipOf(String login, Memberships memberships) {
        return memberships.findAll(Sort.by("id")).stream()
                .filter(row -> row.login.equals(login))
                .findFirst();
    }

    /** A final class, which no proxy can extend. */
    record Accounts(Memberships memberships) implements UserDetailsService {
        @Override
        public UserDetails loadUserByUsername(String login) {
            return membershipOf(login, memberships)
                    .map(row ->
                            User.withUsername(login).password("{noop}secret").build())
                    .orElseThrow(() -> new UsernameNotFoundException(login));
        }
    }

    @EnableMethodSecurity
    @EnableTransactionManagement(order = 0, proxyTargetClass = true)
    static class Site {
        @Bean
        SecurityFilterChain chain(HttpSecurity http) throws Exception {
            return http.authorizeHttpRequests(requests -> requests.anyRequest().permitAll())
                    .csrf(csrf -> csrf.disable())
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }

        @Bean
        UserMapper members(Memberships memberships) {
            return login -> membershipOf(login.getName(), memberships)
                    .map(row -> new Member(row.login, row.org.getId()))
                    .orElse(null);
        }

        @Bean
        GateCustomizer rules(Issues issues) {
            return gate -> gate.define("audit", Member.class, Issue.class, (user, issue) -> true)
                    .define("census", Member.class, user -> issues.count() == 8);
        }
    }

    static class AuditRequest implements FormRequest {
        @Override
        public Decision authorize(Context request) {
            return request.gate().inspect("audit", request.route("issue", Issue.class));
        }
    }

    @RestController
    static class Pages {
        private final Issues issues;
        private final Tenants.Jobs jobs;
        private volatile long countAtCommit;

        Pages(Issues issues, Tenants.Jobs jobs) {
            this.issues = issues;
            this.jobs = jobs;
        }

        public long countAtCommit() {
            return countAtCommit;
        }

        @ExceptionHandler(Exception.class)
        @ResponseStatus(HttpStatus.INTERNAL_SERVER_ERROR)
        public String failed(Exception failure) {
            return failure.toString();
        }

        @GetMapping("/issues")
        public List<Long> all() {
            return Tenants.ids(issues.findAll()).stream().sorted().toList();
        }

        @PostMapping("/move/{issue}/save")
        public void save(@PathVariable Issue issue, @RequestParam long org) {
            issue.orgId = org;
            issues.save(issue);
        }

        @Transactional
        @PostMapping("/move/{id}/commit")
        public void commit(@PathVariable long id, @RequestParam long org) {
            issues.findById(id).orElseThrow().orgId = org;
        }

        @PostMapping("/move/{issue}/before-unscoped")
        public void beforeUnscoped(@PathVariable Issue issue, @RequestParam long org) {
            issue.orgId = org;
            jobs.inTransaction(() -> {});
        }

        @Unscoped
        @Transactional
        @Authorize("close")
        @PostMapping("/move/{issue}/unscoped")
        public void unscoped(@PathVariable Issue issue, @RequestParam long org) {
            TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
                @Override
                public void beforeCommit(boolean readOnly) {
                    countAtCommit = issues.count();
                }
            });
            issue.orgId = org;
        }

        @Unscoped
        @Transactional
        @PreAuthorize("@issues.existsById(#id)")
        @GetMapping("/before/{id}")
        public long before(@PathVariable long id) {
            return issues.count();
        }

        @Unscoped
        @PostAuthorize("@issues.existsById(#id)")
        @GetMapping("/after/{id}")
        public long after(@PathVariable long id) {
            return issues.count();
        }

        @Authorize("audit")
        @GetMapping("/checked/{issue}")
        public void checked(@PathVariable Issue issue) {}

        @Authorize(value = "audit", model = Issue.class, id = "id")
        @GetMapping("/by-id/{id}")
        public void byId(@PathVariable long id) {}

        @Authorize(value = "audit", model = Issue.class, id = "id")
        @GetMapping("/beside-id/{id}")
        public void besideId(Issue issue) {}

        @Authorize("audit")
        @GetMapping("/several")
        public void several(@RequestParam("ids") List<Issue> several) {}

        @GetMapping("/routed/{id}")
        public void routed(@PathVariable("id") Issue issue) {}

        @PreAuthorize("hasPermission(#id, 'dev.gate.spring.internal.repositories.Tenants$Issue', 'audit')")
        @GetMapping("/expression/{id}")
        public void expression(@PathVariable long id) {}

        @GetMapping("/form/{issue}")
        public void form(AuditRequest request) {}

        @GetMapping("/unchecked/{issue}")
        public void unchecked(@PathVariable Issue issue) {}

        @Authorize(value = "audit", arg = "issue")
        @GetMapping("/checked/{issue}/and/{other}")
        public void both(@PathVariable Issue issue, @PathVariable Issue other) {}

        @Authorize(value = "close", model = Issue.class, id = "id")
        @PostMapping("/replace/{id}")
        public void replace(@PathVariable long id, @RequestBody Issue body) {}

        @Authorize("census")
        @GetMapping("/census")
        public void census() {}
    }
}
