package dev.gate.spring.internal.authorize;

import static dev.gate.spring.fixture.Member.ALICE;
import static dev.gate.spring.fixture.Member.BOB;
import static dev.gate.spring.fixture.Member.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Decision;
import dev.gate.Gate;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.fixture.Logins;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.support.Contexts;
import dev.gate.spring.support.SignIn;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.security.concurrent.DelegatingSecurityContextRunnable;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextImpl;

/** Whoever completes or joins a future may run the callbacks that other users have chained on it. */
@ExtendWith(SignIn.class)
class NestedChecksTest {

    private final CompletableFuture<String> shared = new CompletableFuture<>();
    private final List<String> answers = new ArrayList<>();
    private Gate gate;

    private final GateCustomizer rules = builder -> builder.defineDecision(
                    "who",
                    check -> Decision.allow(
                            check.user(Member.class).map(Member::name).orElse("guest")))
            .defineDecision("wait", check -> {
                ask();
                shared.complete("done");
                ask();
                return Decision.allow();
            });

    private void ask() {
        answers.add(gate.inspect("who").message());
    }

    private Runnable askingAs(Authentication login) {
        return new DelegatingSecurityContextRunnable(this::ask, new SecurityContextImpl(login));
    }

    private void checkAsAliceWhile(Runnable callback, UnaryOperator<Gate> view) {
        Contexts.with().withBean(GateCustomizer.class, () -> rules).run(context -> {
            gate = context.getBean(Gate.class);
            CompletableFuture<Void> chained = shared.thenRun(callback);
            SignIn.as(ALICE);
            view.apply(gate).authorize("wait");
            chained.join();
        });
    }

    @Test
    void checkThatAnotherUserChainedOnAFutureIsHis() {
        checkAsAliceWhile(askingAs(SignIn.authentication(BOB)), current -> current);

        assertThat(answers).containsExactly("alice", "bob", "alice");
    }

    @Test
    void checkThatAGuestChainedIsAGuests() {
        checkAsAliceWhile(askingAs(null), current -> current);

        assertThat(answers).containsExactly("alice", "guest", "alice");
    }

    @Test
    void chainedCheckDoesNotInheritFromForUser() {
        checkAsAliceWhile(askingAs(SignIn.authentication(BOB)), current -> current.forUser(ROOT));

        assertThat(answers).containsExactly("root", "bob", "root");
    }

    @Test
    void chainedCheckDoesNotInheritFromForGuard() {
        Contexts.with()
                .withPropertyValues("gate.guards.web.driver=context")
                .withBean(GateCustomizer.class, () -> rules)
                .run(context -> {
                    gate = context.getBean(Gate.class);
                    CompletableFuture<Void> chained = shared.thenRun(askingAs(SignIn.authentication(BOB)));
                    SignIn.as(ALICE);
                    gate.forGuard("web").authorize("wait");
                    chained.join();
                });

        assertThat(answers).containsExactly("alice", "bob", "alice");
    }

    @Test
    void loginThatIsReplacedInsideTheContextCountsToo() {
        checkAsAliceWhile(
                () -> SecurityContextHolder.getContext().setAuthentication(SignIn.authentication(BOB)),
                current -> current);

        assertThat(answers).containsExactly("alice", "bob");
    }

    @Test
    void nestedCheckDoesNotMapTheLoginAgain() {
        Contexts.with(Logins.Members.class)
                .withBean(GateCustomizer.class, () -> rules)
                .run(context -> {
                    gate = context.getBean(Gate.class);
                    SignIn.as("alice");
                    gate.authorize("wait");

                    assertThat(answers).containsExactly("alice", "alice");
                    assertThat(context.getBean(Logins.Members.class).calls).hasValue(1);
                });
    }

    @Test
    void forUserDoesNotLoadTheThreadsLogin() {
        Contexts.with().withBean(GateCustomizer.class, () -> rules).run(context -> {
            gate = context.getBean(Gate.class);
            SecurityContextHolder.setDeferredContext(() -> {
                throw new IllegalStateException("The store of users is down.");
            });
            gate.forUser(ROOT).authorize("wait");

            assertThat(answers).containsExactly("root", "root");
        });
    }
}
