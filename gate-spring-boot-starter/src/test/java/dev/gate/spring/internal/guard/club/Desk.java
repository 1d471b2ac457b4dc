package dev.gate.spring.internal.guard.club;

import static dev.gate.spring.internal.guard.site.Table.PASSWORD;

import dev.gate.spring.guard.Guards;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Does what a request lists, step by step. On an {@code /open} path nobody has asked for the user before. */
@RestController
record Desk(Guards guards, EntityManager entities, JdbcTemplate jdbc, PlatformTransactionManager transactions) {

    /** What the steps run in. */
    enum Scope {
        NONE,
        SUPPORTS,
        READ_ONLY,
        WRITABLE
    }

    @GetMapping("/{guard}/open/csrf")
    String csrf(CsrfToken token) {
        return token.getToken();
    }

    @GetMapping({"/{guard}/do", "/{guard}/open/do"})
    String run(
            @PathVariable("guard") String guard,
            @RequestParam("steps") List<String> steps,
            @RequestParam(name = "in", defaultValue = "NONE") Scope scope) {
        if (scope == Scope.NONE) {
            return take(guard, steps);
        }
        TransactionTemplate transaction = new TransactionTemplate(transactions);
        transaction.setReadOnly(scope == Scope.READ_ONLY);
        if (scope == Scope.SUPPORTS) {
            transaction.setPropagationBehavior(TransactionDefinition.PROPAGATION_SUPPORTS);
        }
        return transaction.execute(status -> take(guard, steps));
    }

    private String take(String guard, List<String> steps) {
        return steps.stream()
                .map(step -> take(guard, step))
                .filter(said -> !said.isEmpty())
                .collect(Collectors.joining(", "));
    }

    private String take(String guard, String step) {
        switch (step) {
            case "who" -> {
                return Onlooker.who(guards);
            }
            case "who-despite-failure" -> {
                try {
                    return Onlooker.who(guards);
                } catch (RuntimeException e) {
                    return "failed";
                }
            }
            case "by-column" -> {
                return guards.guard("column").user().orElse("guest").toString();
            }
            case "hobbies" -> {
                return guards.current().user(Member.class).orElseThrow().hobbies.toString();
            }
            case "stored-title" -> {
                return jdbc.queryForObject("select title from notices", String.class);
            }
            case "queried-title" -> {
                return entities.createQuery("select title from Notice", String.class)
                        .getSingleResult();
            }
            case "attempt" -> {
                return String.valueOf(guards.session(guard).attempt("mia", PASSWORD, true));
            }
            case "issue" -> {
                return guards.token(guard).issueToken(Club.user(guard, 1));
            }
            case "create" -> {
                return guards.token(guard)
                        .tokensOf(Club.user(guard, 1))
                        .create("late", Set.of("*"), null)
                        .secret();
            }
            case "jpa" -> entities.find(Notice.class, 1L);
            case "edit" -> entities.find(Notice.class, 1L).title = "new";
            case "logout" -> guards.session(guard).logout();
            case "login" -> guards.session(guard).login(Club.user(guard, 1), false);
            case "revoke" -> guards.token(guard).revokeToken(Club.user(guard, 1));
            case "register" -> {
                Member member = (Member) Club.user(guard, 2);
                member.username = "ned";
                member.password = Club.HASH;
                entities.persist(member);
                guards.session(guard).login(member, true);
            }
            default -> throw new IllegalArgumentException(step);
        }
        return "";
    }
}
