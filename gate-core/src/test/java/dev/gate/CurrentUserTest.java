package dev.gate;

import static dev.gate.Fixtures.ALICE;
import static dev.gate.Fixtures.BOB;
import static dev.gate.Fixtures.EDITH;
import static dev.gate.Fixtures.signedIn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.Fixtures.Article;
import dev.gate.Fixtures.Post;
import dev.gate.Fixtures.User;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CurrentUserTest {

    private final List<String> asked = new ArrayList<>();
    private final AtomicReference<Gate> self = new AtomicReference<>();

    private final Gate gate = Gate.builder()
            .userResolver(guard -> {
                asked.add(guard);
                return "admin".equals(guard) ? BOB : ALICE;
            })
            .defineDecision("who", check -> Decision.allow(String.valueOf(check.user())))
            .defineDecision("guard", check -> Decision.allow(String.valueOf(check.guard())))
            .defineDecision(
                    "via-check",
                    check -> check.gate().inspect((String) check.arguments().get(0)))
            .defineDecision(
                    "via-gate",
                    check -> self.get().inspect((String) check.arguments().get(0)))
            .defineDecision(
                    "as-edith-then-again",
                    check -> Decision.allow(
                            self.get().forUser(EDITH).inspect("via-gate", "who").message() + " " + who(self.get())))
            .defineDecision(
                    "on-another-thread",
                    check -> Decision.allow(CompletableFuture.supplyAsync(() -> who(check.gate()))
                            .join()))
            .defineDecision("fail", check -> {
                throw new IllegalStateException("The rule failed");
            })
            .defineDecision("refuse", check -> {
                check.gate().authorize("closed");
                return Decision.allow();
            })
            .defineDecision("closed", check -> Decision.denyWithStatus(423, "Closed."))
            .build();

    @BeforeEach
    void letRulesReachTheGate() {
        self.set(gate);
    }

    private static String who(Gate gate) {
        return gate.inspect("who").message();
    }

    @Test
    void withoutAResolverEverybodyIsAGuest() {
        assertThat(Gate.builder()
                        .define("enter", Object.class, user -> true)
                        .build()
                        .allows("enter"))
                .isFalse();
    }

    @Test
    void everyCheckResolvesTheUserAfresh() {
        AtomicReference<User> current = new AtomicReference<>(ALICE);
        Gate web = Gate.builder()
                .userResolver(guard -> current.get())
                .define("enter", User.class, ALICE::equals)
                .build()
                .forGuard("web");

        assertThat(web.allows("enter")).isTrue();
        current.set(BOB);
        assertThat(web.allows("enter")).isFalse();
    }

    @Test
    void forUserNeverAsksTheResolverNotEvenForAGuest() {
        assertThat(who(gate.forUser(BOB))).isEqualTo("bob");
        assertThat(who(gate.forUser(null))).isEqualTo("null");
        assertThat(asked).isEmpty();
    }

    @Test
    void resolverGetsTheGuardsNameOrNullForTheCurrentOne() {
        assertThat(who(gate.forGuard("admin"))).isEqualTo("bob");
        assertThat(who(gate)).isEqualTo("alice");
        assertThat(asked).containsExactly("admin", null);
    }

    @Test
    void lastOfForUserAndForGuardWins() {
        assertThat(who(gate.forUser(EDITH).forGuard("admin"))).isEqualTo("bob");
        assertThat(who(gate.forGuard("admin").forUser(EDITH))).isEqualTo("edith");
        assertThat(who(gate.forGuard("admin").forGuard("web"))).isEqualTo("alice");
        assertThat(who(gate.forUser(EDITH).forUser(null))).isEqualTo("null");
    }

    @ParameterizedTest
    @ValueSource(strings = {"via-check", "via-gate"})
    void nestedCheckIsForTheOuterUser(String ability) {
        assertThat(gate.forUser(EDITH).inspect(ability, "who").message()).isEqualTo("edith");
        assertThat(gate.forUser(null).inspect(ability, "who").message()).isEqualTo("null");
        assertThat(asked).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"via-check", "via-gate"})
    void nestedCheckKeepsTheGuardAndDoesNotResolveAgain(String ability) {
        assertThat(gate.forGuard("admin").inspect(ability, "guard").message()).isEqualTo("admin");
        assertThat(asked).containsExactly("admin");
    }

    @Test
    void ruleMayAskForSomebodyElseAndIsThenBackWithItsOwnUser() {
        assertThat(gate.forUser(BOB).inspect("as-edith-then-again").message()).isEqualTo("edith bob");
    }

    @Test
    void gateOfACheckKeepsItsUserOnAnotherThread() {
        assertThat(gate.forUser(BOB).inspect("on-another-thread").message()).isEqualTo("bob");
    }

    @Test
    void nestedAuthorizeDeniesTheOuterCheck() {
        assertThat(gate.inspect("refuse")).isEqualTo(Decision.denyWithStatus(423, "Closed."));
    }

    @Test
    void userDoesNotOutliveACheckThatFailedOrThrewADenial() {
        assertThatThrownBy(() -> gate.forUser(BOB).allows("fail")).hasMessage("The rule failed");
        assertThat(who(gate)).isEqualTo("alice");

        assertThat(gate.forUser(BOB).allows("refuse")).isFalse();
        assertThat(who(gate)).isEqualTo("alice");
    }

    @Test
    void userSurvivesAGarbageCollectionInsideARule() {
        self.set(signedIn(ALICE)
                .defineDecision("who", check -> Decision.allow(String.valueOf(check.user())))
                .define("collect", User.class, user -> {
                    System.gc();
                    return who(self.get()).equals("bob");
                })
                .build());

        assertThat(self.get().forUser(BOB).allows("collect")).isTrue();
    }

    @Test
    void anotherGateInsideARuleKeepsItsOwnUser() {
        Gate outer = signedIn(EDITH)
                .defineDecision("ask", check -> gate.inspect("who"))
                .build();

        assertThat(outer.inspect("ask").message()).isEqualTo("alice");
    }

    @Test
    void threadsThatAreInsideARuleAtOnceEachKeepTheirUser() throws Exception {
        int threads = 8;
        CyclicBarrier inside = new CyclicBarrier(threads);
        class Policy {
            public Decision update(User user, Post post) throws Exception {
                inside.await(1, TimeUnit.MINUTES);
                return self.get().inspect("who");
            }
        }
        self.set(Gate.builder()
                .policy(Post.class, new Policy())
                .defineDecision("who", User.class, (user, check) -> Decision.allow(user.name))
                .build());
        List<Callable<String>> checks = new ArrayList<>();
        for (int i = 0; i < threads; i++) {
            User user = new User("user" + i);
            checks.add(() -> self.get()
                    .forUser(user)
                    .inspect("update", new Article(user))
                    .message());
        }

        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            List<Future<String>> answers = pool.invokeAll(checks);
            for (int i = 0; i < threads; i++) {
                assertThat(answers.get(i).get()).isEqualTo("user" + i);
            }
        } finally {
            pool.shutdownNow();
        }
    }

    @Test
    void checkInsideARuleIsForTheNewUserWhileTheResolverGivesAnother() {
        AtomicReference<User> current = new AtomicReference<>(ALICE);
        self.set(Gate.builder()
                .userResolver(guard -> current.get())
                .defineDecision("who", check -> Decision.allow(String.valueOf(check.user())))
                .defineDecision("switch", check -> {
                    current.set(BOB);
                    String meanwhile = who(self.get()) + " " + who(check.gate());
                    current.set(ALICE);
                    return Decision.allow(meanwhile + " " + who(self.get()));
                })
                .build());

        assertThat(self.get().inspect("switch").message()).isEqualTo("bob alice alice");
    }

    @Test
    void denialNamesItsCheckInALogButNotInItsMessage() {
        assertThatThrownBy(() -> gate.forUser(null).authorize("closed", new Post(ALICE)))
                .hasMessage("Closed.")
                .asString()
                .contains("denied (423)", "\"closed\" on Post for a guest");
    }
}
