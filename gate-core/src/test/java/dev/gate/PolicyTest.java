package dev.gate;

import static dev.gate.Fixtures.ALICE;
import static dev.gate.Fixtures.BOB;
import static dev.gate.Fixtures.ROOT;
import static dev.gate.Fixtures.signedIn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.Fixtures.Article;
import dev.gate.Fixtures.Category;
import dev.gate.Fixtures.Post;
import dev.gate.Fixtures.PostPolicy;
import dev.gate.Fixtures.User;
import java.io.IOException;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PolicyTest {

    private final Post post = new Post(ALICE);

    private static Gate gate(Object policy) {
        return signedIn(ALICE).policy(Post.class, policy).build();
    }

    @Test
    void methodOfAPackagePrivateClassAnswersForItsModelAndSubclasses() {
        Gate gate = gate(new PostPolicy());

        assertThat(gate.allows("update", post)).isTrue();
        assertThat(gate.allows("update", new Article(ALICE))).isTrue();
        assertThat(gate.allows("update", new Post(BOB))).isFalse();
        assertThat(gate.allows("create", Category.class)).isFalse();
        assertThat(gate.allows("create")).isFalse();
    }

    @Test
    void dashedNameFindsTheCamelCaseMethod() {
        assertThat(gate(new PostPolicy()).allows("view-any", Post.class)).isTrue();
    }

    @Test
    void leadingClassIsNotPassedOn() {
        class Policy {
            public boolean create(User user, Category category) {
                return category.open();
            }
        }
        Gate gate = gate(new Policy());

        assertThat(gate.allows("create", Post.class, new Category(true))).isTrue();
        assertThat(gate.allows("create", Post.class, new Category(false))).isFalse();
    }

    @Test
    void furtherArgumentsFollowTheModelAndSurplusOnesAreIgnored() {
        Gate gate = gate(new PostPolicy());

        assertThat(gate.allows("move", post, new Category(true))).isTrue();
        assertThat(gate.allows("move", post, new Category(true), "surplus")).isTrue();
        assertThat(gate.allows("move", post, new Category(false))).isFalse();
    }

    @Test
    void missingNullOrWronglyTypedArgumentIsADenialThatNoAfterHookFillsIn() {
        Gate gate = signedIn(ALICE)
                .policy(Post.class, new PostPolicy())
                .after((check, decision) -> Decision.allow())
                .build();

        assertThat(gate.allows("move", post)).isFalse();
        assertThat(gate.allows("move", post, "a string")).isFalse();
        assertThat(gate.allows("move", post, null)).isFalse();
        assertThat(gate.allows("update", Post.class)).isFalse();
    }

    @Test
    void primitiveParameterTakesItsWrapperAndNothingElse() {
        class Policy {
            public boolean rate(User user, Post post, int stars) {
                return stars <= 5;
            }
        }
        Gate gate = gate(new Policy());

        assertThat(gate.allows("rate", post, 5)).isTrue();
        assertThat(gate.allows("rate", post, 6)).isFalse();
        assertThat(gate.allows("rate", post, 5L)).isFalse();
        assertThat(gate.allows("rate", post, null)).isFalse();
    }

    @Test
    void methodMayTakeManyArguments() {
        class Policy {
            public Decision join(User user, Post post, String a, String b, String c, String d, String e) {
                return Decision.allow(a + b + c + d + e);
            }
        }

        assertThat(gate(new Policy())
                        .inspect("join", post, "a", "b", "c", "d", "e")
                        .message())
                .isEqualTo("abcde");
    }

    @Test
    void nullAnswerIsNoOpinion() {
        class Policy {
            public Boolean view(User user) {
                return null;
            }

            public Decision update(User user) {
                return null;
            }
        }
        Gate gate = signedIn(ALICE)
                .policy(Post.class, new Policy())
                .after((check, decision) -> Decision.allow("Filled in."))
                .build();

        assertThat(gate.inspect("view", post).message()).isEqualTo("Filled in.");
        assertThat(gate.inspect("update", post).message()).isEqualTo("Filled in.");
    }

    @Test
    void beforeSeesTheCamelCaseNameAndFallsThroughOnNull() {
        class Policy extends PostPolicy {
            public Boolean before(User user, String ability) {
                return ability.equals("viewAny") ? false : null;
            }
        }
        Gate gate = gate(new Policy());

        assertThat(gate.allows("view-any", Post.class)).isFalse();
        assertThat(gate.allows("create", Post.class)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"before", "equals", "hashCode", "toString", "helper", "shared"})
    void onlyPublicInstanceRulesAreAbilities(String name) {
        class Policy extends PostPolicy {
            public Boolean before(User user, String ability) {
                return true;
            }

            boolean helper(User user) {
                return true;
            }

            protected boolean shared(User user) {
                return true;
            }

            @Override
            public String toString() {
                return "policy";
            }
        }

        assertThat(gate(new Policy()).allows(name, post)).isFalse();
    }

    @Test
    void beforeMayTakeTheArgumentsTooAndDeniesWhenTheyAreMissing() {
        class Policy extends PostPolicy {
            public Decision before(User user, String ability, Post post) {
                return Decision.allow("By " + post.author);
            }
        }
        Gate gate = gate(new Policy());

        assertThat(gate.inspect("update", post).message()).isEqualTo("By alice");
        assertThat(gate.allows("create", Post.class)).isFalse();
    }

    @Test
    void nullableArgumentTakesNullButMustBeGiven() {
        class Policy {
            public boolean move(User user, Post post, @Nullable Category target) {
                return target == null;
            }
        }
        Gate gate = gate(new Policy());

        assertThat(gate.allows("move", post, null)).isTrue();
        assertThat(gate.allows("move", post)).isFalse();
    }

    @Test
    void recordMayBeAPolicy() {
        record Policy(User owner) {
            public boolean update(User user) {
                return user.equals(owner);
            }
        }

        assertThat(gate(new Policy(ALICE)).abilities(post)).containsExactly(Map.entry("update", Decision.allow()));
    }

    static final class OtherLibrary {
        @Retention(RetentionPolicy.RUNTIME)
        @Target(ElementType.PARAMETER)
        @interface Nullable {}
    }

    @Test
    void anyRunTimeNullableAdmitsGuestsAndNothingElseDoes() {
        class Policy {
            public boolean typeUse(@Nullable User user) {
                return true;
            }

            public boolean declaration(@OtherLibrary.Nullable User user) {
                return true;
            }

            public boolean elsewhere(User user, @Nullable Post post) {
                return true;
            }
        }
        Gate guest = gate(new Policy()).forUser(null);

        assertThat(guest.allows("typeUse", post)).isTrue();
        assertThat(guest.allows("declaration", post)).isTrue();
        assertThat(guest.allows("elsewhere", post)).isFalse();
    }

    @Test
    void userOfAnotherTypeIsNotTakenForAGuest() {
        assertThat(gate(new PostPolicy()).forUser(ROOT).allows("viewAny", Post.class))
                .isFalse();
    }

    abstract static class OwnedPolicy<U, M> {
        abstract boolean owns(U user, M model);

        public boolean update(U user, M model) {
            return owns(user, model);
        }

        public boolean delete(U user, M model) {
            return true;
        }

        public boolean move(U user, M model, M other) {
            return owns(user, other);
        }
    }

    static class ConcretePolicy extends OwnedPolicy<User, Post> {
        @Override
        boolean owns(User user, Post post) {
            return post.isBy(user);
        }

        @Override
        public boolean delete(User user, Post post) {
            return false;
        }
    }

    @Test
    void methodOfAGenericBaseHasTheTypesThatTheSubclassGivesIt() {
        Gate gate = gate(new ConcretePolicy());

        assertThat(gate.allows("update", post)).isTrue();
        assertThat(gate.forUser(BOB).allows("update", post)).isFalse();
        assertThat(gate.forUser(ROOT).allows("update", post)).isFalse();
        assertThat(gate.allows("move", post, "a string")).isFalse();
    }

    @Test
    void overrideOfAGenericMethodAnswersAloneAndItsBridgeIsNoRule() {
        Gate gate = gate(new ConcretePolicy());

        assertThat(gate.allows("delete", post)).isFalse();
        assertThat(gate.forUser(ROOT).allows("delete", post)).isFalse();
    }

    /** The compiler gives a public class a bridge for each public method of its package-private superclass. */
    public static class PublicPolicy extends ConcretePolicy {}

    public static class PublicPostPolicy extends PostPolicy {}

    @Test
    void publicPolicyInheritsFromAPackagePrivateBase() {
        assertThat(gate(new PublicPolicy()).allows("update", post)).isTrue();
        assertThat(gate(new PublicPolicy()).forUser(ROOT).allows("update", post))
                .isFalse();
        assertThat(gate(new PublicPostPolicy()).forUser(null).allows("viewAny", Post.class))
                .isTrue();
    }

    interface ReadRules<M> {
        default boolean read(User user, M model) {
            return user.equals(ALICE);
        }
    }

    @Test
    void defaultMethodOfAnInterfaceIsAnAbility() {
        class Policy implements ReadRules<Post> {}
        Gate gate = gate(new Policy());

        assertThat(gate.allows("read", post)).isTrue();
        assertThat(gate.forUser(BOB).allows("read", post)).isFalse();
    }

    @Test
    void exceptionsOfAMethodArriveUnwrappedAndAThrownDenialDecides() {
        IOException checked = new IOException("The disk is full");
        ClassCastException unchecked = new ClassCastException("The rule's own fault");
        class Policy {
            public boolean export(User user) throws IOException {
                throw checked;
            }

            public boolean cast(User user) {
                throw unchecked;
            }

            public boolean lock(User user) {
                throw new AuthorizationException(Decision.deny("Locked."));
            }
        }
        Gate gate = gate(new Policy());

        assertThatThrownBy(() -> gate.allows("export", post)).isSameAs(checked);
        assertThatThrownBy(() -> gate.allows("cast", post)).isSameAs(unchecked);
        assertThat(gate.inspect("lock", post)).isEqualTo(Decision.deny("Locked."));
    }

    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.PARAMETER)
    @interface NonNull {}

    @Test
    void anotherAnnotationOnTheUserAdmitsNoGuest() {
        class Policy {
            public boolean view(@NonNull User user) {
                return true;
            }
        }

        assertThat(gate(new Policy()).forUser(null).allows("view", post)).isFalse();
    }

    @Test
    void beforeGetsNoArgumentThatWasNotGiven() {
        class Policy extends PostPolicy {
            public Boolean before(User user, String ability, @Nullable Category category) {
                return category == null;
            }
        }
        Gate gate = gate(new Policy());

        assertThat(gate.allows("create", Post.class, null)).isTrue();
        assertThat(gate.allows("create", Post.class)).isFalse();
    }

    @Test
    void nameWithDashesAndCapitalsFindsItsMethodToo() {
        class Policy {
            public boolean viewAnyDraft(User user) {
                return true;
            }
        }

        assertThat(gate(new Policy()).allows("view-anyDraft", Post.class)).isTrue();
    }

    @Test
    void abilitiesOfAClassLeaveOutThoseThatNeedAnInstance() {
        class Policy {
            public boolean create(User user) {
                return true;
            }

            public Condition<Post> view(User user) {
                return Condition.always();
            }
        }

        assertThat(gate(new Policy()).abilities(Post.class)).containsOnlyKeys("create");
        assertThat(gate(new Policy()).abilities(post)).containsOnlyKeys("create", "view");
    }
}
