package dev.gate;

import static dev.gate.Newsroom.ANN;
import static dev.gate.Newsroom.BEN;
import static dev.gate.Newsroom.OUTSIDER;
import static dev.gate.Newsroom.tenantOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Newsroom.Article;
import dev.gate.Newsroom.Post;
import dev.gate.Newsroom.TenantOwned;
import dev.gate.Newsroom.User;
import org.junit.jupiter.api.Test;

class RestrictionTest {

    private final Post post = new Post(ANN);

    private final Gate gate = Gate.builder()
            .before(check -> Decision.allow())
            .restrict(
                    TenantOwned.class,
                    check -> Condition.where(TenantOwned::getTenantId).is(tenantOf(check)))
            .build();

    @Test
    void hookThatGrantsEverythingDoesNotGetPastIt() {
        assertThat(gate.forUser(BEN).allows("view", post)).isTrue();
        assertThat(gate.forUser(OUTSIDER).inspect("view", post)).isEqualTo(Decision.denyAsNotFound());
        assertThat(gate.forUser(BEN).scope("view", Post.class).test(post)).isTrue();
        assertThat(gate.forUser(OUTSIDER).scope("view", Post.class).test(post)).isFalse();
    }

    @Test
    void holdsForGuests() {
        assertThat(gate.forUser(null).allows("view", post)).isFalse();
        assertThat(gate.forUser(null).scope("view", Post.class).test(post)).isFalse();
    }

    @Test
    void holdsForEveryArgumentButAClass() {
        Post foreign = new Article(OUTSIDER);
        foreign.tenantId = 20L;
        assertThat(gate.forUser(ANN).allows("merge", post, foreign)).isFalse();
        assertThat(gate.forUser(ANN).allows("create", Post.class, null, foreign))
                .isFalse();
        assertThat(gate.forUser(OUTSIDER).allows("create", Post.class)).isTrue();
    }

    @Test
    void explainNamesIt() {
        assertThat(gate.forUser(OUTSIDER).explain("view", post).toString())
                .contains("restriction on TenantOwned at RestrictionTest.java:", "TenantOwned.tenantId is 20");
    }

    @Test
    void deniesWithItsOtherwise() {
        Decision gone = Decision.denyWithStatus(410, "Gone.");
        Gate closed = Gate.builder()
                .define("view", User.class, user -> true)
                .restrict(Post.class, check -> Condition.never().otherwise(gone))
                .build();
        assertThat(closed.forUser(ANN).inspect("view", post)).isEqualTo(gone);
    }

    @Test
    void nullDenies() {
        Gate closed = Gate.builder()
                .define("view", User.class, user -> true)
                .restrict(Post.class, check -> null)
                .build()
                .forUser(ANN);
        assertThat(closed.inspect("view", post)).isEqualTo(Decision.denyAsNotFound());
        assertThat(closed.scope("view", Post.class)).isEqualTo(Condition.never());
    }

    @Test
    void meetingItGrantsNothing() {
        Gate bare = Gate.builder()
                .restrict(Post.class, check -> Condition.always())
                .build()
                .forUser(ANN);
        assertThat(bare.allows("view", post)).isFalse();
        assertThat(bare.scope("view", Post.class)).isEqualTo(Condition.never());
    }

    @Test
    void explainNamesItForAFurtherArgumentToo() {
        assertThat(gate.forUser(OUTSIDER).explain("view", "first", post).toString())
                .contains("restriction on TenantOwned at RestrictionTest.java:");
    }
}
