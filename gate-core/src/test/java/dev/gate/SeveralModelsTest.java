package dev.gate;

import static dev.gate.Fixtures.ALICE;
import static dev.gate.Fixtures.BOB;
import static dev.gate.Fixtures.signedIn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.gate.Fixtures.Post;
import dev.gate.Fixtures.PostPolicy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SeveralModelsTest {

    @RegisterExtension
    final GateLog log = new GateLog();

    private final Post mine = new Post(ALICE);
    private final Post alsoMine = new Post(ALICE);
    private final Post foreign = new Post(BOB);
    private final List<List<Object>> checked = new ArrayList<>();

    private final Gate gate = signedIn(ALICE)
            .policy(Post.class, new PostPolicy())
            .listener(event -> checked.add(event.check().arguments()))
            .build();

    @Test
    void authorizeEachChecksEveryModelByItselfAndInOrder() {
        gate.authorizeEach("update", List.of(mine, alsoMine));

        assertThat(checked).containsExactly(List.of(mine), List.of(alsoMine));
    }

    @Test
    void authorizeEachThrowsTheFirstDenial() {
        assertThatExceptionOfType(AuthorizationException.class)
                .isThrownBy(() -> gate.authorizeEach("update", List.of(mine, foreign, alsoMine)))
                .withMessage("Not your post.");
        assertThat(checked).containsExactly(List.of(mine), List.of(foreign));
    }

    @Test
    void authorizeEachOfNothingReturns() {
        gate.forUser(null).authorizeEach("update", List.of());

        assertThat(checked).isEmpty();
    }

    @Test
    void authorizeEachDeniesAMissingModel() {
        assertThatExceptionOfType(AuthorizationException.class)
                .isThrownBy(() -> gate.authorizeEach("create", Arrays.asList(mine, null)));
    }

    @Test
    void authorizeEachDoesNotSpreadAnElementThatIsAnArray() {
        List<Post[]> nested = List.<Post[]>of(new Post[] {mine, foreign});

        assertThatExceptionOfType(AuthorizationException.class).isThrownBy(() -> gate.authorizeEach("update", nested));
    }

    @Test
    void arrayOfModelsIsCheckedByItsFirstAndLoggedOnce() {
        gate.authorize("update", List.of(mine, foreign).toArray());
        gate.authorize("update", List.of(mine, foreign).toArray());

        assertThat(log.lines).singleElement().asString().contains("\"update\"", "Post", "authorizeEach");
    }

    @Test
    void typedArrayOfModelsIsLoggedAlsoForARuleThatTakesOnlyTheUser() {
        Object[] posts = new Post[] {mine, new Fixtures.Article(BOB)};

        assertThat(gate.allows("create", posts)).isTrue();
        assertThat(log.lines).singleElement().asString().contains("\"create\"", "authorizeEach");
    }

    @Test
    void modelsThatARuleTakesOrMayReadAreNotLogged() {
        class Policy {
            public boolean merge(Fixtures.User user, Post post, Post into) {
                return true;
            }
        }
        Gate merging = signedIn(ALICE)
                .policy(Post.class, new Policy())
                .defineDecision(
                        "compare", check -> Decision.of(check.arguments().size() == 2))
                .build();

        merging.authorize("merge", mine, foreign, "a surplus of another type");
        merging.authorize("compare", mine, foreign);
        assertThat(log.lines).isEmpty();

        merging.authorize("merge", mine, foreign, alsoMine);
        assertThat(log.lines).hasSize(1);
    }

    @Test
    void listOfModelsIsDeniedAndTheLogNamesTheWay() {
        assertThat(gate.allows("update", List.of(mine))).isFalse();

        assertThat(log.lines).singleElement().asString().contains("authorizeEach");
    }
}
