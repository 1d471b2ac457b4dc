package dev.gate;

import static dev.gate.Fixtures.ALICE;
import static dev.gate.Fixtures.BOB;
import static dev.gate.Fixtures.ROOT;
import static dev.gate.Fixtures.signedIn;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Fixtures.Post;
import dev.gate.Fixtures.PostPolicy;
import dev.gate.Fixtures.User;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ExplainTest {

    private final Post post = new Post(ALICE);
    private final Gate gate = signedIn(BOB).policy(Post.class, new PostPolicy()).build();

    @Test
    void givesTheDecisionOfInspectAndNamesTheRuleAndItsMessage() {
        Explanation explanation = gate.explain("update", post);

        assertThat(explanation.decision()).isEqualTo(gate.inspect("update", post));
        assertThat(explanation.steps()).isNotEmpty();
        assertThat(explanation).hasToString("""
                "update" on Post for User: denied (403) "Not your post." code "post.foreign"
                  1. PostPolicy.update(User, Post): denied (403) "Not your post." code "post.foreign"\
                """);
    }

    @Test
    void tracesCallbacksInTheirOrderAndRunsEachOnce() {
        AtomicInteger calls = new AtomicInteger();
        Explanation explanation = signedIn(ALICE)
                .after((check, decision) -> calls.incrementAndGet() < 0 ? Decision.deny() : null)
                .before(check -> calls.incrementAndGet() < 0 ? Decision.deny() : null)
                .policy(Post.class, new PostPolicy())
                .build()
                .explain("update", post);

        assertThat(explanation.toString()).containsSubsequence("before", "PostPolicy.update", "after");
        assertThat(calls).hasValue(2);
    }

    @Test
    void namesAMissingArgument() {
        assertThat(gate.explain("move", post).steps().toString()).contains("Category");
    }

    @Test
    void namesAnArgumentOfTheWrongType() {
        assertThat(gate.explain("move", post, 42).steps().toString()).contains("Category", "Integer");
    }

    @Test
    void saysWhyARuleWasSkipped() {
        assertThat(gate.forUser(null).explain("update", post).steps().toString())
                .contains("guest");
        assertThat(gate.forUser(ROOT).explain("update", post).steps().toString())
                .contains("Admin");
    }

    @Test
    void saysThatALateOpinionWasIgnored() {
        Explanation explanation = signedIn(BOB)
                .policy(Post.class, new PostPolicy())
                .after((check, decision) -> Decision.allow())
                .build()
                .explain("delete", post);

        assertThat(explanation.steps()).extracting(Explanation.Step::opinion).containsExactly(Decision.deny(), null);
        assertThat(explanation.steps().get(1).toString()).contains("ExplainTest.java:", "ignored");
    }

    @Test
    void namesTheVeto() {
        assertThat(gate.explain("update", (Object) null).steps().toString()).contains("null");
    }

    @Test
    void suggestsTheNearestNameForAnUnknownAbility() {
        assertThat(gate.explain("delte", post).toString()).contains("delte", "delete");
    }

    @Test
    void showsAThrownDenial() {
        Explanation explanation = Gate.builder()
                .before(check -> {
                    throw new AuthorizationException(Decision.deny("Suspended."));
                })
                .build()
                .explain("read");

        assertThat(explanation.decision()).isEqualTo(Decision.deny("Suspended."));
        assertThat(explanation.steps().toString()).contains("Suspended.");
    }

    @Test
    void doesNotPrintTheUserWhoseTextMayHoldASecret() {
        assertThat(gate.forUser(new User("password=hunter2"))
                        .explain("update", post)
                        .toString())
                .doesNotContain("hunter2");
    }

    @Test
    void namesASkippedHookAndEndsWithTheDefaultWhenNothingHadAnOpinion() {
        Explanation explanation = signedIn(ALICE)
                .before(Fixtures.Admin.class, (admin, check) -> Decision.allow())
                .defineDecision("read", check -> null)
                .build()
                .explain("read");

        assertThat(explanation.toString())
                .containsSubsequence("before hook 1", "skipped", "no opinion", "default", "nothing had an opinion");
    }
}
