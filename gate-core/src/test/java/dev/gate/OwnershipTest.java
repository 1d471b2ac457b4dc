package dev.gate;

import static dev.gate.Condition.where;
import static dev.gate.Newsroom.ANN;
import static dev.gate.Newsroom.BEN;
import static dev.gate.Newsroom.EVE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.gate.Newsroom.Admin;
import dev.gate.Newsroom.Article;
import dev.gate.Newsroom.Editor;
import dev.gate.Newsroom.Post;
import dev.gate.Newsroom.User;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class OwnershipTest {

    private final Post post = new Post(ANN);

    private static GateBuilder owners() {
        return Gate.builder().owner(Post.class, Post::getAuthorId, User.class, User::getId);
    }

    private static GateBuilder ownersAndApprovers() {
        return owners().owner(Post.class, Post::getEditorId, User.class, User::getId, "approve");
    }

    static class Methods {
        @Owned
        public boolean update(User user) {
            return true;
        }

        @Owned
        public boolean approve(@Nullable User user) {
            return true;
        }
    }

    static class Overrides extends Methods {
        @Override
        public boolean update(User user) {
            return true;
        }
    }

    @Owned
    static class WholeClass {
        public boolean viewAny(User user) {
            return true;
        }

        public boolean create(User user) {
            return true;
        }

        public boolean delete(User user) {
            return true;
        }
    }

    @Owned(except = "view-any")
    static class OwnExceptions extends WholeClass {}

    @Test
    void onlyTheOwnerHasAnOwnedAbilityOnSubtypesToo() {
        Gate gate = ownersAndApprovers().policy(Post.class, new Methods()).build();
        assertThat(gate.forUser(ANN).allows("update", post)).isTrue();
        assertThat(gate.forUser(ANN).allows("update", new Article(ANN))).isTrue();
        assertThat(gate.forUser(BEN).allows("update", post)).isFalse();
        assertThat(gate.forUser(new Admin(1L)).allows("update", post)).isFalse();
        assertThat(gate.forUser(ANN).allows("update", Post.class)).isFalse();
        assertThat(gate.forUser(BEN).explain("update", post).toString()).contains("ownership", "Post.authorId is 2");
    }

    @Test
    void guestAndNullKeyOwnNothing() {
        Gate gate = ownersAndApprovers().policy(Post.class, new Methods()).build();
        assertThat(gate.forUser(null).allows("approve", post)).isFalse();
        assertThat(gate.forUser(new User(null, 10L)).allows("update", new Post(null)))
                .isFalse();
        assertThat(gate.forUser(new User(null, 10L)).scope("update", Post.class))
                .isEqualTo(Condition.never());
    }

    @Test
    void abilityWithAKeyOfItsOwnIgnoresTheGeneralOne() {
        post.editorId = BEN.getId();
        Gate gate = ownersAndApprovers().policy(Post.class, new Methods()).build();
        assertThat(gate.forUser(BEN).allows("approve", post)).isTrue();
        assertThat(gate.forUser(ANN).allows("approve", post)).isFalse();
    }

    @Test
    void keyForSomeUsersLeavesTheOthersNoGeneralKeyToFallBackOn() {
        post.editorId = EVE.getId();
        Gate gate = Gate.builder()
                .owner(Post.class, Post::getAuthorId, User.class, User::getId)
                .owner(Post.class, Post::getEditorId, Editor.class, Editor::getId, "approve")
                .policy(Post.class, new Methods())
                .build();
        assertThat(gate.forUser(EVE).allows("approve", post)).isTrue();
        assertThat(gate.forUser(ANN).allows("approve", post)).isFalse();
        assertThat(gate.forUser(ANN).scope("approve", Post.class)).isEqualTo(Condition.never());
    }

    @Test
    void overrideStaysOwned() {
        assertThat(owners().policy(Post.class, new Overrides())
                        .build()
                        .forUser(BEN)
                        .allows("update", post))
                .isFalse();
    }

    @Test
    void onAClassItCoversEveryAbilityButTheExceptions() {
        assertThat(ownedIn(new WholeClass())).containsExactly("delete");
        assertThat(ownedIn(new OwnExceptions())).containsExactly("create", "delete");
    }

    private static List<String> ownedIn(Object policy) {
        return owners().policy(Post.class, policy).build().rules().stream()
                .filter(Rule::isOwned)
                .map(Rule::ability)
                .toList();
    }

    @Test
    void definedAbilityNeedsOwnershipAndItsRule() {
        Gate gate = owners().defineOwned("update-post", User.class, Post.class, (user, post) -> !post.isLocked())
                .defineOwned("delete-post", User.class, Post.class)
                .build();
        assertThat(gate.forUser(ANN).allows("update-post", post)).isTrue();
        assertThat(gate.forUser(BEN).any(List.of("update-post", "delete-post"), post))
                .isFalse();
        post.locked = true;
        assertThat(gate.forUser(ANN).allows("update-post", post)).isFalse();
        assertThat(gate.forUser(ANN).scope("delete-post", Post.class)).hasToString("Post.authorId is 1");
    }

    @Test
    void keyMayLieBehindARelation() {
        Gate gate = Gate.builder()
                .owner(Post.class, where(Post::getAuthor).then(User::getId), User.class, User::getId)
                .defineOwned("delete", User.class, Post.class)
                .build();
        assertThat(gate.forUser(ANN).allows("delete", post)).isTrue();
        assertThat(gate.forUser(BEN).allows("delete", post)).isFalse();
    }

    @Test
    void beforeHookGrantsPastOwnership() {
        Gate gate = ownersAndApprovers()
                .policy(Post.class, new Methods())
                .before(Editor.class, (editor, check) -> Decision.allow())
                .build();
        assertThat(gate.forUser(EVE).allows("update", post)).isTrue();
        assertThat(gate.forUser(EVE).scope("update", Post.class)).isEqualTo(Condition.always());
    }

    @Test
    void afterHookCannotGrantToAStranger() {
        Gate gate = ownersAndApprovers()
                .policy(Post.class, new Methods())
                .after((check, decision) -> Decision.allow())
                .build();
        assertThat(gate.forUser(BEN).allows("update", post)).isFalse();
    }

    @Test
    void ownedRuleWithNoOwnerForItsTypesIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> Gate.builder().policy(Post.class, new Methods()).build())
                .withMessageContainingAll("Methods.update(User)", "Methods.approve(User)", "Add owner(Post.class");
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        owners().defineOwned("delete", Admin.class, Post.class).build())
                .withMessageContaining("which Post belongs to which Admin");
    }

    @Test
    void wrongOwnersAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Gate.builder().owner(Post.class, Post::getTitle, User.class, User::getId))
                .withMessageContainingAll("Post.title", "User.id");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> owners().owner(Post.class, Post::getEditorId, User.class, User::getId))
                .withMessageContaining("the same model");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> owners().owner(Post.class, Post::getEditorId, User.class, User::getId, "updat")
                        .policy(Post.class, new Methods())
                        .build())
                .withMessageContaining("Did you mean \"update\"?");
    }

    @Test
    void gateWhoseFaultsAFrameworkTookDeniesEverything() {
        List<String> faults = new ArrayList<>();
        Gate gate = Gate.builder()
                .onFaults(faults::addAll)
                .before(check -> Decision.allow())
                .policy(Post.class, new WholeClass())
                .build();
        assertThat(faults).singleElement().asString().contains("WholeClass.delete(User)");
        assertThat(gate.forUser(ANN).allows("create", Post.class)).isFalse();
        assertThat(gate.forUser(ANN).scope("viewAny", Post.class)).isEqualTo(Condition.never());
    }

    @Test
    void nearerModelsKeyReplacesThatOfItsSupertypeInEitherOrder() {
        Article article = new Article(ANN);
        article.editorId = BEN.getId();

        for (Gate gate : inEitherOrder(
                builder -> builder.owner(Post.class, Post::getAuthorId, User.class, User::getId),
                builder -> builder.owner(Article.class, Article::getEditorId, User.class, User::getId))) {
            assertThat(gate.forUser(BEN).allows("delete", article)).isTrue();
            assertThat(gate.forUser(ANN).allows("delete", article)).isFalse();
            assertThat(gate.forUser(ANN).allows("delete", post)).isTrue();
        }
    }

    @Test
    void keyForTheMoreSpecificUserTypeCountsInEitherOrder() {
        post.editorId = EVE.getId();

        for (Gate gate : inEitherOrder(
                builder -> builder.owner(Post.class, Post::getAuthorId, User.class, User::getId),
                builder -> builder.owner(Post.class, Post::getEditorId, Editor.class, Editor::getId))) {
            assertThat(gate.forUser(EVE).allows("delete", post)).isTrue();
            assertThat(gate.forUser(EVE).allows("delete", new Post(EVE))).isFalse();
            assertThat(gate.forUser(ANN).allows("delete", post)).isTrue();
        }
    }

    @Test
    void ownersOfWhichNeitherIsNearerAreAnError() {
        interface Reviewed {
            Long getEditorId();
        }
        class Essay extends Post implements Reviewed {
            Essay() {
                super(ANN);
            }
        }

        for (Gate gate : inEitherOrder(
                builder -> builder.owner(Post.class, Post::getAuthorId, User.class, User::getId),
                builder -> builder.owner(Reviewed.class, Reviewed::getEditorId, User.class, User::getId))) {
            assertThatIllegalStateException()
                    .isThrownBy(() -> gate.forUser(ANN).allows("delete", new Essay()))
                    .withMessageContainingAll("Post.authorId", "Reviewed.editorId", "tie for Essay");
        }
    }

    @Test
    void keyForTheAbilityGoesBeforeAGeneralOneOfAnotherUserType() {
        interface Author {
            Long getId();
        }
        class Writer extends User implements Author {
            Writer(Long id) {
                super(id, 10L);
            }
        }
        post.editorId = BEN.getId();

        for (Gate gate : inEitherOrder(
                builder -> builder.owner(Post.class, Post::getAuthorId, Author.class, Author::getId),
                builder -> builder.owner(Post.class, Post::getEditorId, User.class, User::getId, "delete"))) {
            assertThat(gate.forUser(new Writer(BEN.getId())).allows("delete", post))
                    .isTrue();
            assertThat(gate.forUser(new Writer(ANN.getId())).allows("delete", post))
                    .isFalse();
        }
    }

    private static List<Gate> inEitherOrder(UnaryOperator<GateBuilder> one, UnaryOperator<GateBuilder> other) {
        return Stream.of(one.andThen(other), other.andThen(one))
                .map(owners -> owners.apply(Gate.builder())
                        .defineOwned("delete", User.class, Post.class)
                        .build())
                .toList();
    }

    @Test
    void subtypeWithAnOwnerOfItsOwnIsScopedOnlyByItself() {
        Gate gate = owners().owner(Article.class, Article::getEditorId, User.class, User::getId)
                .defineOwned("delete", User.class, Post.class)
                .build()
                .forUser(ANN);

        assertThatIllegalStateException()
                .isThrownBy(() -> gate.scope("delete", Post.class))
                .withMessageContainingAll("subtype Article", "an owner");
        assertThat(gate.scope("delete", Article.class)).hasToString("Article.editorId is 1");
    }

    @Test
    void explanationTellsOwnershipThatIsMetFromOwnershipThatDenies() {
        Gate gate = ownersAndApprovers().policy(Post.class, new Methods()).build();

        Explanation.Step met = gate.forUser(ANN).explain("update", post).steps().get(0);
        Explanation.Step unmet =
                gate.forUser(BEN).explain("update", post).steps().get(0);

        assertThat(met.opinion()).isNull();
        assertThat(met.toString()).endsWith("met: Post.authorId is 1");
        assertThat(unmet.opinion()).isEqualTo(Decision.deny());
        assertThat(unmet.toString()).endsWith("denied (403), since it needs: Post.authorId is 2");
    }

    @Test
    void ownedSingleMethodNeedsAModelAndServesOnlyItsOwner() throws NoSuchMethodException {
        class Rules {
            @Owned
            public boolean update(User user, Post post) {
                return true;
            }
        }
        var withModel = Rules.class.getMethod("update", User.class, Post.class);
        var without = Methods.class.getMethod("update", User.class);
        Gate gate = owners().defineMethod("update", Rules.class, withModel, Rules::new)
                .build();

        assertThat(gate.forUser(ANN).allows("update", post)).isTrue();
        assertThat(gate.forUser(BEN).allows("update", post)).isFalse();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> owners().defineMethod("update", Methods.class, without, Methods::new))
                .withMessageContaining("no model to own");
    }

    @Test
    void onlyTheMethodThatOverridesAnOwnedOneIsOwned() {
        class Base {
            @Owned
            public boolean update(User user) {
                return true;
            }
        }
        class Policy extends Base {
            @Override
            public boolean update(User user) {
                return true;
            }

            public boolean view(User user) {
                return true;
            }
        }

        assertThat(ownedIn(new Policy())).containsExactly("update");
    }
}
