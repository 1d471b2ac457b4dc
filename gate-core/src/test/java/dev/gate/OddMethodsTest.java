package dev.gate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.gate.Fixtures.Post;
import dev.gate.Fixtures.PostPolicy;
import dev.gate.Fixtures.User;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Methods that were written to keep somebody out, and that no check would call. */
class OddMethodsTest {

    private static void assertRefused(Object policy, String... words) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Gate.builder().policy(Post.class, policy))
                .withMessageContainingAll(words);
    }

    @Test
    void userInAnOptionalIsRefused() {
        class Policy extends PostPolicy {
            public Boolean before(Optional<User> user, String ability) {
                return false;
            }
        }

        assertRefused(new Policy(), "Policy.before(Optional, String)", "@Nullable");
    }

    @Test
    void ruleThatReturnsARawConditionIsNotAskedAboutTheClass() {
        class Policy {
            @SuppressWarnings("rawtypes")
            public Condition view(User user) {
                return null;
            }
        }
        Gate gate = Gate.builder()
                .policy(Post.class, new Policy())
                .after((check, decision) -> Decision.allow())
                .build()
                .forUser(Fixtures.ALICE);

        assertThat(gate.allows("view", Post.class)).isFalse();
    }

    @Test
    void checkInPlaceOfTheUserIsRefused() {
        class Policy extends PostPolicy {
            public Decision before(Check check) {
                return Decision.deny();
            }
        }

        assertRefused(new Policy(), "Policy.before(Check)", "user");
    }

    @Test
    void beforeOfAnInterfaceWithAnotherReturnTypeIsRefused() {
        interface Bans {
            default Optional<Boolean> before(User user, String ability) {
                return Optional.of(false);
            }
        }
        class Policy extends PostPolicy implements Bans {}

        assertRefused(new Policy(), "Policy.before(User, String)", "never run");
    }

    @Test
    void beforeThatIsNeitherPublicNorAnswersIsRefused() {
        class Policy extends PostPolicy {
            void before(User user, String ability) {
                throw new AuthorizationException(Decision.deny());
            }
        }

        assertRefused(new Policy(), "Policy.before(User, String)", "never run");
    }

    @Test
    void helpersThatOnlyResembleARuleAreLeftAlone() {
        class Policy {
            public boolean view(User user) {
                return before(1, "a").isEmpty() || isKnown(Optional.of(user));
            }

            public boolean isKnown(Optional<User> user) {
                return user.isPresent();
            }

            private String before(int end, String text) {
                return text.substring(0, end);
            }
        }
        Gate gate = Gate.builder().policy(Post.class, new Policy()).build();

        assertThat(gate.forUser(Fixtures.ALICE).allows("view", Post.class)).isTrue();
    }

    @Test
    void ignoringAMethodThatIsARuleAlreadyIsRefused() {
        GateBuilder builder = Gate.builder().policy(Post.class, new PostPolicy());

        assertThat(builder.ignoreMethods(method -> method.getName().equals("start")))
                .isSameAs(builder);
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> builder.ignoreMethods(method -> method.getName().equals("create")))
                .withMessageContainingAll("PostPolicy.create", "before adding");
    }
}
