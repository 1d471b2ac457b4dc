package dev.gate;

import static dev.gate.Fixtures.ALICE;
import static dev.gate.Fixtures.BOB;
import static dev.gate.Fixtures.signedIn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.Fixtures.Post;
import dev.gate.Fixtures.PostPolicy;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ListenerTest {

    private final List<GateEvaluated> events = new ArrayList<>();
    private final GateBuilder builder =
            signedIn(ALICE).policy(Post.class, new PostPolicy()).listener(events::add);

    @Test
    void hearsEachWayOfAskingOnce() {
        Gate gate = builder.build();
        Post post = new Post(ALICE);

        gate.allows("update", post);
        gate.denies("update", post);
        gate.inspect("update", post);
        gate.authorize("update", post);

        assertThat(events).hasSize(4).allSatisfy(event -> {
            assertThat(event.check().user()).isSameAs(ALICE);
            assertThat(event.check().ability()).isEqualTo("update");
            assertThat(event.check().arguments()).containsExactly(post);
            assertThat(event.decision().allowed()).isTrue();
        });
    }

    @Test
    void hearsTheFinalDecisionOfEveryKindOfDenial() {
        Gate gate = builder.defaultDenial(Decision.denyAsNotFound())
                .defineDecision("throw", check -> {
                    throw new AuthorizationException(Decision.deny("Thrown."));
                })
                .build();

        List<Decision> decisions = List.of(
                gate.inspect("throw"),
                gate.inspect("update", (Object) null),
                gate.inspect("delete", new Post(BOB)),
                gate.inspect("move", new Post(ALICE)),
                gate.inspect("unheard-of"));

        assertThat(decisions).allMatch(Decision::denied);
        assertThat(events).extracting(GateEvaluated::decision).isEqualTo(decisions);
    }

    @Test
    void getsTheExplanationWithTheRuleThatAnswered() {
        builder.build().allows("delete", new Post(BOB));

        assertThat(events.get(0).explanation().steps()).singleElement().satisfies(step -> {
            assertThat(step.rule().declaredAt()).isEqualTo("PostPolicy.delete(User, Post)");
            assertThat(step.opinion()).isEqualTo(Decision.deny());
        });
    }

    @Test
    void hearsNothingOfACheckThatFailed() {
        Gate gate = builder.defineDecision("fail", check -> {
                    throw new IllegalStateException("The rule failed");
                })
                .build();

        assertThatThrownBy(() -> gate.allows("fail")).hasMessage("The rule failed");
        assertThat(events).isEmpty();
    }

    @Test
    void hearsANestedCheckBeforeTheOuterOne() {
        builder.defineDecision("write", check -> check.gate().inspect("create", Post.class))
                .build()
                .allows("write");

        assertThat(events).extracting(event -> event.check().ability()).containsExactly("create", "write");
    }

    @Test
    void listenerThatFailsLetsNobodyIn() {
        Gate gate = builder.listener(event -> {
                    throw new IllegalStateException("The audit log is full");
                })
                .build();

        assertThatThrownBy(() -> gate.authorize("create", Post.class)).hasMessage("The audit log is full");
    }

    @Test
    void everyTallyCountsACheck() {
        List<String> counted = new ArrayList<>();
        Gate gate = Gate.builder()
                .tally((ability, guard, allowed) -> counted.add("first " + allowed))
                .tally((ability, guard, allowed) -> counted.add("second " + allowed))
                .build();

        gate.allows("enter");

        assertThat(counted).containsExactly("first false", "second false");
    }
}
