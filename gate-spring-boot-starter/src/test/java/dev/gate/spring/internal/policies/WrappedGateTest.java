package dev.gate.spring.internal.policies;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.Explanation;
import dev.gate.Gate;
import dev.gate.GateBuilder;
import dev.gate.Rule;
import dev.gate.spring.Authorize;
import dev.gate.spring.GateDeniedException;
import dev.gate.spring.fixture.Logins;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.support.TestApp;
import dev.gate.spring.web.FormRequest;
import dev.gate.spring.web.GateAccess;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.http.ResponseEntity;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.thymeleaf.TemplateEngine;
import org.thymeleaf.context.Context;
import org.thymeleaf.spring6.SpringTemplateEngine;

/** The wrapper that the docs show. */
class WrappedGateTest {

    private static TestApp app;

    @BeforeAll
    static void start() {
        app = TestApp.of(
                        Site.class, Pages.class, Logins.Accounts.class, Logins.Members.class, Logins.PostByAuthor.class)
                .properties(
                        "gate.routes.plain.path=/route",
                        "gate.routes.plain.ability=edit",
                        "gate.routes.guarded.path=/route-for-guard",
                        "gate.routes.guarded.ability=edit",
                        "gate.routes.guarded.guard=context")
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/annotation",
                "/annotation-for-guard",
                "/route",
                "/route-for-guard",
                "/access",
                "/access-for-guard",
                "/permission/alice",
                "/form",
                "/template?name=attribute",
                "/template?name=expression",
                "/for-user"
            })
    void wrapperDecidesEveryWayIn(String path) {
        AtomicBoolean frozen = app.bean(AtomicBoolean.class);

        frozen.set(false);
        assertThat(status(path)).isEqualTo(200);
        frozen.set(true);
        assertThat(status(path)).isEqualTo(403);
    }

    private static int status(String path) {
        return app.client().basic("alice", Logins.PASSWORD).get(path).status();
    }

    record FreezableGate(Gate gate, AtomicBoolean frozen) implements Gate {
        @Override
        public Decision inspect(String ability, Object... arguments) {
            return frozen.get() ? Decision.deny("The site is frozen.") : gate.inspect(ability, arguments);
        }

        @Override
        public Gate forUser(Object user) {
            return new FreezableGate(gate.forUser(user), frozen);
        }

        @Override
        public Gate forGuard(String guard) {
            return new FreezableGate(gate.forGuard(guard), frozen);
        }

        @Override
        public void authorize(String ability, Object... arguments) {
            if (frozen.get()) {
                throw new GateDeniedException(inspect(ability, arguments));
            }
            gate.authorize(ability, arguments);
        }

        @Override
        public Explanation explain(String ability, Object... arguments) {
            return gate.explain(ability, arguments);
        }

        @Override
        public Map<String, Decision> abilities(Object modelOrClass) {
            return gate.abilities(modelOrClass);
        }

        @Override
        public <T> Condition<T> scope(String ability, Class<T> type) {
            return gate.scope(ability, type);
        }

        @Override
        public List<Rule> rules() {
            return gate.rules();
        }
    }

    @EnableMethodSecurity
    static class Site {
        @Bean
        AtomicBoolean frozen() {
            return new AtomicBoolean();
        }

        @Bean
        Gate gate(GateBuilder builder, AtomicBoolean frozen) {
            return new FreezableGate(
                    builder.define("edit", Member.class, member -> true).build(), frozen);
        }

        @Bean
        SpringTemplateEngine templateEngine() {
            return new SpringTemplateEngine();
        }

        @Bean
        SecurityFilterChain chain(HttpSecurity http, GateAccess gate) throws Exception {
            return http.authorizeHttpRequests(requests -> requests.requestMatchers("/access")
                            .access(gate.can("edit"))
                            .requestMatchers("/access-for-guard")
                            .access(gate.forGuard("context").can("edit"))
                            .anyRequest()
                            .permitAll())
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }
    }

    record Edit(String text) implements FormRequest {
        @Override
        public Decision authorize(FormRequest.Context request) {
            return request.gate().inspect("edit");
        }
    }

    @RestController
    static class Pages {
        private static final Map<String, String> TEMPLATES = Map.of(
                "attribute", "<p gate:can='edit'>Edit</p>",
                "expression", "<p th:if=\"${#gate.allows('edit')}\">Edit</p>");

        private final Gate gate;
        private final TemplateEngine engine;

        Pages(Gate gate, TemplateEngine engine) {
            this.gate = gate;
            this.engine = engine;
        }

        @GetMapping({"/route", "/route-for-guard", "/access", "/access-for-guard"})
        public void open() {}

        @Authorize("edit")
        @GetMapping("/annotation")
        public void annotation() {}

        @Authorize(value = "edit", guard = "context")
        @GetMapping("/annotation-for-guard")
        public void annotationForGuard() {}

        @PreAuthorize("hasPermission(#post, 'edit')")
        @GetMapping("/permission/{post}")
        public void permission(@PathVariable Post post) {}

        @GetMapping("/form")
        public void form(Edit edit) {}

        @GetMapping("/template")
        public ResponseEntity<Void> template(@RequestParam String name) {
            return okIf(engine.process(TEMPLATES.get(name), new Context()).contains("Edit"));
        }

        @GetMapping("/for-user")
        public ResponseEntity<Void> forUser() {
            return okIf(gate.forUser(Member.BOB).any(List.of("edit")));
        }

        private static ResponseEntity<Void> okIf(boolean allowed) {
            return ResponseEntity.status(allowed ? 200 : 403).build();
        }
    }
}
