package dev.gate;

import static dev.gate.Fixtures.ALICE;
import static dev.gate.Fixtures.BOB;
import static dev.gate.Fixtures.EDITH;
import static dev.gate.Fixtures.ROOT;
import static dev.gate.Fixtures.signedIn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.Fixtures.Editor;
import dev.gate.Fixtures.Post;
import dev.gate.Fixtures.PostPolicy;
import dev.gate.Fixtures.User;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrderTest {

    private final List<String> calls = new ArrayList<>();
    private final Post post = new Post(ALICE);

    private Decision call(String name, Decision answer) {
        calls.add(name);
        return answer;
    }

    private static Decision refuse(String message) {
        throw new AuthorizationException(Decision.denyWithStatus(409, message));
    }

    class RecordingPolicy {
        private final Decision before;
        private final Decision update;

        RecordingPolicy(Decision before, Decision update) {
            this.before = before;
            this.update = update;
        }

        public Decision before(User user, String ability) {
            return call("policy before", before);
        }

        public Decision update(User user, Post post) {
            return call("policy method", update);
        }
    }

    @Test
    void userThenBeforeHooksThenPolicyThenAfterHooksThenListeners() {
        Gate gate = Gate.builder()
                .listener(event -> calls.add("listener"))
                .after((check, decision) -> call("after 1", null))
                .after(User.class, (user, check, decision) -> call("after 2", null))
                .policy(Post.class, new RecordingPolicy(null, Decision.allow()))
                .before(User.class, (user, check) -> call("before 1", null))
                .before(check -> call("before 2", null))
                .userResolver(guard -> {
                    calls.add("user");
                    return ALICE;
                })
                .build();

        assertThat(gate.allows("update", post)).isTrue();
        assertThat(calls)
                .containsExactly(
                        "user",
                        "before 1",
                        "before 2",
                        "policy before",
                        "policy method",
                        "after 1",
                        "after 2",
                        "listener");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void firstOpinionOfABeforeHookDecides(boolean opinion) {
        Gate gate = signedIn(ALICE)
                .before(check -> call("first", Decision.of(opinion)))
                .before(check -> call("second", Decision.of(!opinion)))
                .policy(Post.class, new RecordingPolicy(null, Decision.of(!opinion)))
                .after((check, decision) -> call("after", null))
                .build();

        assertThat(gate.allows("update", post)).isEqualTo(opinion);
        assertThat(calls).containsExactly("first", "after");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void opinionOfThePolicysBeforeSkipsItsMethod(boolean opinion) {
        Gate gate = signedIn(ALICE)
                .policy(Post.class, new RecordingPolicy(Decision.of(opinion), Decision.of(!opinion)))
                .build();

        assertThat(gate.allows("update", post)).isEqualTo(opinion);
        assertThat(calls).containsExactly("policy before");
    }

    @Test
    void policyWithoutTheMethodLeavesTheCheckToTheDefinedAbilityAndItsBeforeDoesNotRun() {
        Gate gate = signedIn(ALICE)
                .policy(Post.class, new RecordingPolicy(Decision.allow(), null))
                .defineDecision("pin", check -> call("defined", Decision.deny()))
                .build();

        assertThat(gate.allows("pin", post)).isFalse();
        assertThat(gate.allows("unheard-of", post)).isFalse();
        assertThat(calls).containsExactly("defined");
    }

    @Test
    void policyWithTheMethodAnswersAloneEvenWithNoOpinionOrForAUserThatItSkips() {
        Gate gate = signedIn(ALICE)
                .policy(Post.class, new RecordingPolicy(null, null))
                .defineDecision("update", check -> call("defined", Decision.allow()))
                .build();

        assertThat(gate.allows("update", post)).isFalse();
        assertThat(gate.forUser(null).allows("update", post)).isFalse();
        assertThat(gate.forUser(ROOT).allows("update", post)).isFalse();
        assertThat(calls).containsExactly("policy before", "policy method");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void afterHookCannotChangeAnOpinion(boolean opinion) {
        Gate gate = signedIn(ALICE)
                .define("read", User.class, user -> opinion)
                .after((check, decision) -> call("after", Decision.of(!opinion)))
                .build();

        assertThat(gate.allows("read")).isEqualTo(opinion);
        assertThat(calls).containsExactly("after");
    }

    @Test
    void firstAfterHookWithAnOpinionFillsInAMissingOneAndTheNextSeesIt() {
        List<Decision> seen = new ArrayList<>();
        Gate gate = signedIn(ALICE)
                .after((check, decision) -> {
                    seen.add(decision);
                    return Decision.allow("Filled in.");
                })
                .after((check, decision) -> {
                    seen.add(decision);
                    return Decision.deny();
                })
                .build();

        assertThat(gate.inspect("read")).isEqualTo(Decision.allow("Filled in."));
        assertThat(seen).containsExactly(null, Decision.allow("Filled in."));
    }

    @Test
    void hookThatNamesAUserTypeSkipsGuestsAndOtherTypes() {
        Gate gate = Gate.builder()
                .before(Editor.class, (editor, check) -> call("before", Decision.allow()))
                .after(Editor.class, (editor, check, decision) -> call("after", Decision.allow()))
                .build();

        assertThat(gate.forUser(null).allows("read")).isFalse();
        assertThat(gate.forUser(ALICE).allows("read")).isFalse();
        assertThat(calls).isEmpty();
        assertThat(gate.forUser(EDITH).allows("read")).isTrue();
    }

    @Test
    void hookForAnyObjectStillSkipsGuests() {
        Gate gate = Gate.builder()
                .before(Object.class, (user, check) -> Decision.allow())
                .build();

        assertThat(gate.forUser(null).allows("read")).isFalse();
        assertThat(gate.forUser(ROOT).allows("read")).isTrue();
    }

    @Test
    void nullFirstArgumentIsAVetoThatNoHookOverrides() {
        Gate gate = signedIn(ALICE)
                .before(check -> Decision.allow())
                .defineDecision("update", check -> Decision.allow())
                .after((check, decision) -> Decision.allow())
                .build();

        assertThat(gate.allows("update", (Object) null)).isFalse();
        assertThat(gate.allows("update", null, post)).isFalse();
        assertThat(gate.allows("update", (Object[]) null)).isFalse();
        assertThat(gate.allows("update", post, null)).isTrue();
    }

    @Test
    void thrownDenialEndsTheCheckAtOnce() {
        Gate gate = signedIn(ALICE)
                .defineDecision("update", check -> refuse("Locked."))
                .after((check, decision) -> call("after", Decision.allow()))
                .build();

        assertThat(gate.inspect("update")).isEqualTo(Decision.denyWithStatus(409, "Locked."));
        assertThat(calls).isEmpty();
    }

    @Test
    void denialThrownByAnAfterHookOverturnsAnAllowingRule() {
        Gate gate = signedIn(ALICE)
                .define("update", User.class, user -> true)
                .after((check, decision) -> refuse("Too late."))
                .build();

        assertThat(gate.inspect("update")).isEqualTo(Decision.denyWithStatus(409, "Too late."));
    }

    @Test
    void anyOtherExceptionPropagatesAndNoAfterHookRescuesTheCheck() {
        RuntimeException failure = new IllegalStateException("The database is down");
        Gate gate = signedIn(ALICE)
                .defineDecision("update", check -> {
                    throw failure;
                })
                .after((check, decision) -> call("after", Decision.allow()))
                .build();

        assertThatThrownBy(() -> gate.allows("update")).isSameAs(failure);
        assertThat(calls).isEmpty();
    }

    @Test
    void noOpinionIsAPlain403() {
        Gate gate = signedIn(ALICE).defineDecision("update", check -> null).build();

        assertThat(gate.inspect("update"))
                .extracting(Decision::allowed, Decision::status, Decision::message)
                .containsExactly(false, 403, null);
    }

    @Test
    void defaultDenialStandsInForFalseAndNoOpinionButNeverForDeny() {
        Decision hidden = Decision.denyAsNotFound("Nothing here.");
        Gate gate = signedIn(BOB)
                .defaultDenial(hidden)
                .policy(Post.class, new PostPolicy())
                .define("false", User.class, user -> false)
                .defineDecision("silent", check -> null)
                .defineDecision("deny", check -> Decision.deny())
                .build();

        assertThat(gate.inspect("false")).isEqualTo(hidden);
        assertThat(gate.inspect("delete", post)).isEqualTo(hidden);
        assertThat(gate.inspect("silent")).isEqualTo(hidden);
        assertThat(gate.inspect("unheard-of")).isEqualTo(hidden);
        assertThat(gate.inspect("deny").status()).isEqualTo(403);
        assertThat(gate.inspect("update", post).status()).isEqualTo(403);
    }
}
