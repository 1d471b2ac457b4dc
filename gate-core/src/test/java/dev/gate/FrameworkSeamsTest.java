package dev.gate;

import static dev.gate.Fixtures.ALICE;
import static dev.gate.Fixtures.BOB;
import static dev.gate.Fixtures.signedIn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.Fixtures.Category;
import dev.gate.Fixtures.Post;
import dev.gate.Fixtures.PostPolicy;
import dev.gate.Fixtures.User;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class FrameworkSeamsTest {

    private final Post post = new Post(ALICE);

    static final class Refused extends RuntimeException implements Denial {
        private static final long serialVersionUID = 1L;

        private final Decision decision;

        Refused(Decision decision) {
            this.decision = decision;
        }

        @Override
        public Decision decision() {
            return decision;
        }
    }

    @Test
    void authorizeThrowsTheFrameworksExceptionWhichIsADenialInsideARuleToo() {
        Gate gate = signedIn(BOB)
                .denialException((check, denial) -> new Refused(denial))
                .policy(Post.class, new PostPolicy())
                .defineDecision("nested", check -> {
                    check.gate().authorize("update", post);
                    return Decision.allow();
                })
                .build();

        assertThatExceptionOfType(Refused.class).isThrownBy(() -> gate.authorize("update", post));
        assertThat(gate.inspect("nested").message()).isEqualTo("Not your post.");
    }

    @Test
    void frameworksExceptionLearnsWhichGuardWasNamed() {
        Gate gate = Gate.builder()
                .denialException((check, denial) -> new Refused(Decision.deny(check.guard())))
                .build();

        assertThatExceptionOfType(Refused.class)
                .isThrownBy(() -> gate.forGuard("admin").authorize("enter"))
                .satisfies(refused -> assertThat(refused.decision().message()).isEqualTo("admin"));
    }

    @Test
    void thrownDenialThatCarriesAnAllowingDecisionStillDenies() {
        Gate gate = Gate.builder()
                .defineDecision("enter", check -> {
                    throw new Refused(Decision.allow());
                })
                .build();

        assertThat(gate.allows("enter")).isFalse();
    }

    record Reference(Object target) {}

    @Test
    void proxyOfAUserAModelOrAnArgumentCountsAsItsTarget() {
        Gate gate = signedIn(new Reference(ALICE))
                .unwrapProxies(Reference.class, Reference::target)
                .policy(Post.class, new PostPolicy())
                .build();
        Reference[] arguments = {new Reference(post), new Reference(new Category(true))};

        assertThat(gate.allows("move", (Object[]) arguments)).isTrue();
        assertThat(arguments[0].target()).isSameAs(post);
        assertThat(gate.forUser(new Reference(ALICE)).allows("update", post)).isTrue();
        assertThat(gate.forUser(new Reference(BOB)).allows("update", post)).isFalse();
        assertThat(gate.abilities(new Reference(post))).isNotEmpty().isEqualTo(gate.abilities(post));
    }

    record Wrapper(Object target) {}

    @Test
    void proxyOfAProxyOfAnyKindCountsAsTheObjectBehindThemAll() {
        Gate gate = signedIn(new Wrapper(new Reference(ALICE)))
                .unwrapProxies(Reference.class, Reference::target)
                .unwrapProxies(Wrapper.class, Wrapper::target)
                .policy(Post.class, new PostPolicy())
                .build();

        assertThat(gate.allows("update", new Reference(new Wrapper(new Reference(post)))))
                .isTrue();
        assertThat(gate.allows("update", new Wrapper(new Reference(new Post(BOB)))))
                .isFalse();
    }

    @Test
    void proxiesWithoutEndAreAnError() {
        Gate gate = Gate.builder()
                .unwrapProxies(Reference.class, Reference::new)
                .before(check -> Decision.allow())
                .build();

        assertThatThrownBy(() -> gate.allows("update", new Reference(post))).hasMessageContaining("unwrapProxies");
    }

    @Test
    void proxyOfNothingIsAMissingModel() {
        Gate gate = Gate.builder()
                .unwrapProxies(Reference.class, Reference::target)
                .before(check -> Decision.allow())
                .build();

        assertThat(gate.allows("update", new Reference(null))).isFalse();
    }

    @Test
    void lazyPolicyIsFetchedOnlyWhenAMethodIsCalledAndAgainAfterAFailure() {
        AtomicInteger fetched = new AtomicInteger();
        Gate gate = signedIn(ALICE)
                .policy(Post.class, PostPolicy.class, () -> {
                    if (fetched.incrementAndGet() == 1) {
                        throw new IllegalStateException("Not ready");
                    }
                    return new PostPolicy();
                })
                .build();

        assertThat(gate.rules()).isNotEmpty();
        assertThat(gate.forUser(null).allows("update", post)).isFalse();
        assertThat(fetched).hasValue(0);
        assertThatThrownBy(() -> gate.allows("update", post)).hasMessage("Not ready");
        assertThat(gate.allows("update", post)).isTrue();
    }

    interface Updates<M> {
        boolean update(User user, M model);
    }

    interface PostRules {
        boolean update(User user, Post post);
    }

    static class UpdatePolicy implements Updates<Post> {
        @Override
        public boolean update(@Nullable User user, Post post) {
            return false;
        }

        public boolean delete(User user, Post post) {
            return true;
        }
    }

    @Test
    void policyIsCalledThroughAProxyThatHasOnlyItsInterfaces() {
        Updates<Post> proxy = (user, model) -> true;
        Gate gate = signedIn(ALICE)
                .policy(Post.class, UpdatePolicy.class, () -> proxy)
                .build();

        assertThat(gate.forUser(null).allows("update", post)).isTrue();
        assertThatThrownBy(() -> gate.allows("delete", post))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContainingAll("delete", "UpdatePolicy", "proxy");
    }

    @Test
    void typeOfALazyPolicyMayBeAnInterface() {
        PostRules policy = (user, model) -> model.isBy(user);
        Gate gate = signedIn(ALICE)
                .policy(Post.class, PostRules.class, () -> policy)
                .build();

        assertThat(gate.rules()).hasSize(1);
        assertThat(gate.allows("update", post)).isTrue();
        assertThat(gate.forUser(BOB).allows("update", post)).isFalse();
    }

    @Test
    void ignoredMethodIsNeitherAFaultNorAnAbility() {
        class Policy extends PostPolicy {
            public void onStart() {}

            public boolean onEvent(Object event) {
                return true;
            }
        }
        Gate gate = signedIn(ALICE)
                .ignoreMethods(method -> method.getName().equals("onStart"))
                .ignoreMethods(method -> method.getName().equals("onEvent"))
                .policy(Post.class, new Policy())
                .build();

        assertThat(gate.allows("onEvent", post)).isFalse();
        assertThat(gate.allows("update", post)).isTrue();
    }

    @Test
    void singleMethodAnswersADefinedAbility() throws NoSuchMethodException {
        var move = PostPolicy.class.getMethod("move", User.class, Post.class, Category.class);
        Gate gate = signedIn(ALICE)
                .defineMethod("file-post", PostPolicy.class, move, PostPolicy::new)
                .build();

        assertThat(gate.allows("filePost", post, new Category(true))).isTrue();
        assertThat(gate.allows("filePost", post, new Category(false))).isFalse();
        assertThat(gate.allows("filePost", post)).isFalse();
        assertThat(gate.allows("move", post, new Category(true))).isFalse();
    }

    @Test
    void singleMethodMustBeAPublicRule() throws NoSuchMethodException {
        var hidden = Post.class.getDeclaredMethod("isBy", User.class);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> Gate.builder().defineMethod("own", Post.class, hidden, () -> post))
                .withMessageContainingAll("Post.isBy(User)", "public");
    }

    @Test
    void methodThatItsModuleKeepsClosedIsAnErrorThatNamesTheFix() throws NoSuchMethodException {
        Set<User> members = Collections.singleton(ALICE);
        var contains = members.getClass().getMethod("contains", Object.class);
        Gate gate = signedIn(ALICE)
                .defineMethod("enter", members.getClass(), contains, () -> members)
                .build();

        assertThatThrownBy(() -> gate.allows("enter")).hasMessageContaining("Open its package to gate-core");
    }

    @Test
    void proxyThatExtendsItsModelIsNotShownToTheRuleInPlaceOfItsTarget() {
        class Lazy extends Post {
            Lazy() {
                super(BOB);
            }
        }
        Gate gate = signedIn(BOB)
                .unwrapProxies(Lazy.class, lazy -> post)
                .policy(Post.class, new PostPolicy())
                .build();

        assertThat(gate.allows("delete", new Lazy())).isFalse();
        assertThat(gate.forUser(ALICE).allows("delete", new Lazy())).isTrue();
    }

    @Test
    void singleMethodThatReturnsAConditionIsForThatConditionsModel() throws NoSuchMethodException {
        class Rules {
            public Condition<? super Category> enter(User user) {
                return Condition.where(Category::open).is(true);
            }

            public Condition<Category> file(User user, Post post) {
                return Condition.always();
            }
        }
        Gate gate = signedIn(ALICE)
                .defineMethod("enter", Rules.class, Rules.class.getMethod("enter", User.class), Rules::new)
                .defineMethod("file", Rules.class, Rules.class.getMethod("file", User.class, Post.class), Rules::new)
                .build();

        assertThat(gate.allows("enter", new Category(true))).isTrue();
        assertThat(gate.allows("enter", new Category(false))).isFalse();
        assertThat(gate.allows("enter", post)).isFalse();
        assertThat(gate.allows("file", post)).isFalse();
    }

    @Test
    void proxyThatOnceStoodForItselfDoesNotKeepOthersOfItsClassFromBeingUnwrapped() {
        class Lazy extends Post {
            final Post target;

            Lazy(Post target) {
                super(BOB);
                this.target = target == null ? this : target;
            }
        }
        Gate gate = signedIn(BOB)
                .unwrapProxies(Lazy.class, lazy -> lazy.target)
                .policy(Post.class, new PostPolicy())
                .build();

        assertThat(gate.allows("delete", new Lazy(null))).isTrue();
        assertThat(gate.allows("delete", new Lazy(post))).isFalse();
    }

    @Test
    void frameworkHearsWhichTypesAreRestricted() {
        List<Class<?>> restricted = new ArrayList<>();

        Gate.builder().onRestriction(restricted::add).restrict(Post.class, check -> Condition.never());

        assertThat(restricted).containsExactly(Post.class);
    }
}
