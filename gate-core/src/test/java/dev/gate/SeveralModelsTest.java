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

class SeveralModelsTest {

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
}
