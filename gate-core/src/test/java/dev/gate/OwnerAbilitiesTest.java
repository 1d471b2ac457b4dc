package dev.gate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.gate.Newsroom.Article;
import dev.gate.Newsroom.Post;
import dev.gate.Newsroom.User;
import org.junit.jupiter.api.Test;

class OwnerAbilitiesTest {

    record Order(Long buyerId) {}

    private final GateBuilder builder = Gate.builder()
            .owner(Post.class, Post::getAuthorId, User.class, User::getId)
            .owner(Post.class, Post::getEditorId, User.class, User::getId, "approve");

    @Test
    void keyForAnAbilityThatWasRenamedIsRefused() {
        builder.defineOwned("signOff", User.class, Post.class);

        assertThatIllegalArgumentException()
                .isThrownBy(builder::build)
                .withMessageContainingAll("Post.editorId", "\"approve\"", "signOff");
    }

    @Test
    void keyForAnAbilityThatOnlyAnotherModelHasIsRefused() {
        builder.defineOwned("signOff", User.class, Post.class)
                .owner(Order.class, Order::buyerId, User.class, User::getId)
                .defineOwned("approve", User.class, Order.class);

        assertThatIllegalArgumentException().isThrownBy(builder::build).withMessageContaining("\"approve\"");
    }

    @Test
    void keyForAnAbilityThatIsNotOwnedIsRefused() {
        builder.define("approve", User.class, Post.class, (user, post) -> true);

        assertThatIllegalArgumentException()
                .isThrownBy(builder::build)
                .withMessageContainingAll("\"approve\"", "@Owned");
    }

    @Test
    void keyMayWaitForAModelThatHasNoRulesInThisProfile() {
        Gate gate = builder.define("export", User.class, user -> true).build().forUser(Newsroom.ANN);

        assertThat(gate.allows("export")).isTrue();
        assertThat(gate.allows("approve", new Post(Newsroom.ANN))).isFalse();
    }

    @Test
    void keyServesTheOwnedRuleOfASubtypeAndOfASupertype() {
        Gate gate = builder.defineOwned("approve", User.class, Article.class)
                .owner(Article.class, Article::getEditorId, User.class, User::getId, "sign-off")
                .defineOwned("signOff", User.class, Post.class)
                .build()
                .forUser(Newsroom.BEN);
        Article article = new Article(Newsroom.ANN);
        article.editorId = Newsroom.BEN.getId();

        assertThat(gate.allows("approve", article)).isTrue();
        assertThat(gate.allows("signOff", article)).isTrue();
    }
}
