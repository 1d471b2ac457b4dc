package dev.gate.spring.internal.guard.ceiling;

import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.Gate;
import dev.gate.spring.Authorize;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.Policy;
import dev.gate.spring.guard.ApiToken;
import dev.gate.spring.guard.CurrentUser;
import dev.gate.spring.guard.Guards;
import dev.gate.spring.jpa.GateSpecifications;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.boot.task.ThreadPoolTaskExecutorBuilder;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.core.task.TaskDecorator;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.concurrent.DelegatingSecurityContextRunnable;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** An API with a token table, in which hooks allow an admin everything and a secret memo exists for its author alone. */
@AutoConfigurationPackage
@EnableAsync
@Import({Memos.MemoPolicy.class, Memos.Jobs.class, Memos.Api.class, Memos.Site.class})
class Memos {

    @Bean
    GateCustomizer hooks() {
        return gate -> {
            gate.before(Writer.class, (writer, check) -> writer.admin ? Decision.allow() : null);
            gate.restrict(
                    Memo.class,
                    check -> Condition.where(Memo::isSecret)
                            .is(false)
                            .or(Condition.where(Memo::getAuthorId)
                                    .is(check.user(Writer.class)
                                            .map(writer -> writer.id)
                                            .orElse(0L))));
        };
    }

    @Bean
    TaskDecorator carryTheLogin() {
        return DelegatingSecurityContextRunnable::new;
    }

    @Bean
    Executor withLogin(ThreadPoolTaskExecutorBuilder boots) {
        return boots.build();
    }

    @Bean
    Executor withoutLogin() {
        return new SimpleAsyncTaskExecutor();
    }

    @Policy(Memo.class)
    static class MemoPolicy {

        public boolean view(Writer writer) {
            return true;
        }

        public Condition<Memo> update(Writer writer) {
            return Condition.where(Memo::getAuthorId)
                    .is(writer.id)
                    .otherwise(Decision.denyWithStatus(409, "Not hers."));
        }
    }

    static class Jobs {

        @Async("withLogin")
        public CompletableFuture<Boolean> withLogin(BooleanSupplier check) {
            return CompletableFuture.completedFuture(check.getAsBoolean());
        }

        @Async("withoutLogin")
        public CompletableFuture<Boolean> withoutLogin(BooleanSupplier check) {
            return CompletableFuture.completedFuture(check.getAsBoolean());
        }

        @Async("withoutLogin")
        @Authorize("update")
        public CompletableFuture<String> revise(Memo memo) {
            return CompletableFuture.completedFuture("revised");
        }
    }

    @Bean
    Filter fieldFilter() {
        return (request, response, chain) -> {
            if (((HttpServletRequest) request).getRequestURI().equals("/api/filtered")) {
                String field = request.getParameter("a");
                response.getWriter().print(field);
            } else {
                chain.doFilter(request, response);
            }
        };
    }

    /** The paths of another guard. */
    @RestController
    static class Site {

        @Autowired
        Gate gate;

        @Autowired
        Guards guards;

        @PostMapping("/site/echo")
        public String echo(HttpServletRequest request) throws IOException {
            if (request.getQueryString() != null && !guards.guard("api").check()) {
                return "a guest";
            }
            Writer admin = new Writer();
            admin.id = 3L;
            admin.admin = true;
            return gate.forUser(admin).allows("update", new Memo()) + " "
                    + new String(request.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    @RestController
    @RequestMapping("/api")
    static class Api {

        @Autowired
        Gate gate;

        @Autowired
        Guards guards;

        @Autowired
        Jobs jobs;

        @Autowired
        MemoRepository memos;

        @Autowired
        EntityManagerFactory factory;

        @GetMapping("/memos/{memo}")
        @Authorize("view")
        public String show(@PathVariable Memo memo) {
            return "memo " + memo.id;
        }

        @PutMapping("/memos/{memo}")
        @Authorize("update")
        public String update(@PathVariable Memo memo) {
            return "updated";
        }

        @PostMapping("/memos/{id}/job")
        public String job(@PathVariable long id) {
            return jobs.revise(memos.findById(id).orElseThrow()).join();
        }

        @GetMapping("/memos")
        public List<Long> scope(@RequestParam String ability) {
            return memos.findAll(GateSpecifications.of(gate.scope(ability, Memo.class))).stream()
                    .map(memo -> memo.id)
                    .sorted()
                    .toList();
        }

        @GetMapping("/memos/{id}/updatable")
        public boolean updatable(@CurrentUser Writer caller, @PathVariable long id, @RequestParam String way) {
            Memo memo = memos.findById(id).orElseThrow();
            Gate callers = gate.forUser(caller);
            return switch (way) {
                case "plain" -> gate.allows("update", memo);
                case "guard" -> gate.forGuard("api").allows("update", memo);
                case "user" -> callers.allows("update", memo);
                case "reloaded" -> gate.forUser(reload(caller.id)).allows("update", memo);
                case "abilities" -> gate.abilities(memo).get("update").allowed();
                case "explain" -> gate.explain("update", memo).decision().allowed();
                case "copied-login" -> underCopy(caller, () -> gate.allows("update", memo));
                case "copied-login-user" ->
                    underCopy(caller, () -> gate.forUser(caller).allows("update", memo));
                case "async" ->
                    jobs.withLogin(() -> gate.allows("update", memo)).join();
                case "async-reloaded" ->
                    jobs.withLogin(() -> gate.forUser(reload(caller.id)).allows("update", memo))
                            .join();
                case "async-gate" ->
                    jobs.withoutLogin(() -> callers.allows("update", memo)).join();
                case "run-as" -> guards.guard("site").callAs(caller, () -> gate.allows("update", memo));
                case "run-as-user" ->
                    guards.guard("api")
                            .callAs(reload(2), () -> gate.forUser(caller).allows("update", memo));
                case "run-as-twice" ->
                    guards.guard("api")
                            .callAs(
                                    reload(2),
                                    () -> guards.guard("api").callAs(caller, () -> gate.allows("update", memo)));
                case "run-as-async" ->
                    guards.guard("api")
                            .callAs(
                                    caller,
                                    () -> jobs.withLogin(() -> gate.allows("update", memo))
                                            .join());
                case "async-run-as" ->
                    jobs.withLogin(() -> guards.guard("api").callAs(caller, () -> gate.allows("update", memo)))
                            .join();
                case "run-as-login" ->
                    guards.guard("own")
                            .callAs(
                                    UsernamePasswordAuthenticationToken.authenticated(caller, null, List.of()),
                                    () -> gate.allows("update", memo));
                case "run-as-author" ->
                    guards.guard("api").callAs(reload(memo.getAuthorId()), () -> gate.allows("update", memo));
                default -> gate.forUser(reload(Long.parseLong(way))).allows("update", memo);
            };
        }

        /** As a filter does that gives the user more authorities. */
        private static boolean underCopy(Writer caller, BooleanSupplier check) {
            SecurityContextHolder.setContext(new SecurityContextImpl(
                    UsernamePasswordAuthenticationToken.authenticated(caller, null, List.of())));
            return check.getAsBoolean();
        }

        private Writer reload(long id) {
            try (EntityManager own = factory.createEntityManager()) {
                return own.find(Writer.class, id);
            }
        }

        @GetMapping("/token")
        public Set<String> token() {
            return guards.token("api").currentToken().map(ApiToken::abilities).orElseThrow();
        }

        @PostMapping("/tokens")
        public String create(
                @RequestParam long owner,
                @RequestParam Set<String> abilities,
                @RequestParam(required = false) Duration lifetime) {
            return guards.token("api")
                    .tokensOf(reload(owner))
                    .create("child", abilities, lifetime)
                    .secret();
        }

        @PostMapping("/tokens/as")
        public String createAs(@RequestParam long owner) {
            return guards.guard("api").callAs(reload(owner), () -> create(owner, Set.of("*"), null));
        }

        @PostMapping("/tokens/issue")
        public String issue(@CurrentUser Writer caller) {
            return guards.token("api").issueToken(caller);
        }
    }
}
