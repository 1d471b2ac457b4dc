package dev.gate;

import static dev.gate.Fixtures.ALICE;
import static dev.gate.Fixtures.BOB;
import static dev.gate.Fixtures.EDITH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.gate.Fixtures.Category;
import dev.gate.Fixtures.Editor;
import dev.gate.Fixtures.User;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class LoginsTest {

    record Token(User owner) {}

    private final Map<String, Token> tokens = new HashMap<>(Map.of("web", new Token(ALICE), "api", new Token(BOB)));

    private final List<Class<?>> keyed = new ArrayList<>();
    private final GateBuilder builder = Gate.builder().logins(new Logins() {
        @Override
        public Class<?> loginType() {
            return Token.class;
        }

        @Override
        public Object login(String guard) {
            return tokens.get(guardName(guard));
        }

        @Override
        public Object user(Object login) {
            return ((Token) login).owner();
        }

        @Override
        public String guardName(String guard) {
            if (guard != null && !Set.of("web", "api").contains(guard)) {
                throw new IllegalArgumentException("No guard " + guard);
            }
            return guard == null ? "web" : guard;
        }

        @Override
        public void identifiedByKey(Class<?> userType) {
            keyed.add(userType);
        }
    });

    private static Decision describe(Check check) {
        return Decision.allow(check.user() + " " + check.user(Token.class).isPresent() + " " + check.guard());
    }

    @Test
    void checkHasTheUserTheLoginAndTheGuardThatItWasGiven() {
        Gate gate = builder.defineDecision("who", LoginsTest::describe).build();

        assertThat(List.of(gate, gate.forGuard("api"), gate.forUser(new Token(EDITH)), gate.forUser(EDITH)))
                .map(view -> view.inspect("who").message())
                .containsExactly("alice true web", "bob true api", "edith true null", "edith false null");
    }

    @Test
    void nestedCheckKeepsTheLogin() {
        Gate gate = builder.defineDecision("who", LoginsTest::describe)
                .defineDecision("nested", check -> check.gate().inspect("who"))
                .build();

        assertThat(gate.forGuard("api").inspect("nested").message()).isEqualTo("bob true api");
    }

    @Test
    void loginIsTheLeastSpecificUserType() {
        Gate gate = builder.defineDecision("enter", Token.class, (token, check) -> Decision.allow("token"))
                .defineDecision("enter", Editor.class, (editor, check) -> Decision.allow("editor"))
                .build();

        assertThat(gate.forUser(new Token(EDITH)).inspect("enter").message()).isEqualTo("editor");
        assertThat(gate.inspect("enter").message()).isEqualTo("token");
        assertThat(gate.forUser(ALICE).allows("enter")).isFalse();
    }

    @Test
    void loginWithoutAUserIsAGuestForEveryRule() {
        tokens.put("web", new Token(null));
        Gate gate = builder.define("enter", Token.class, token -> true)
                .before(Token.class, (token, check) -> Decision.allow())
                .defineDecision("who", LoginsTest::describe)
                .build();

        assertThat(gate.allows("enter")).isFalse();
        assertThat(gate.forUser(new Token(null)).allows("enter")).isFalse();
        assertThat(gate.inspect("who").message()).isEqualTo("null false web");
    }

    @Test
    void newLoginOfTheSameUserCountsAtOnce() {
        List<Token> seen = new ArrayList<>();
        Gate gate = builder.define("enter", Token.class, seen::add).build();

        gate.allows("enter");
        tokens.put("web", new Token(ALICE));
        gate.allows("enter");

        assertThat(seen.get(1)).isSameAs(tokens.get("web")).isNotSameAs(seen.get(0));
    }

    @Test
    void unknownGuardIsAnErrorBeforeAnyCheck() {
        Gate gate = builder.build();

        assertThatIllegalArgumentException().isThrownBy(() -> gate.forGuard("wbe"));
    }

    @Test
    void guestMeetsTheRuleForAUserAndOnlyFailingThatTheOneForALogin() {
        class Policy {
            public boolean view(@Nullable User user) {
                return false;
            }

            public boolean view(@Nullable Token token) {
                return true;
            }

            public boolean list(User user) {
                return false;
            }

            public boolean list(@Nullable Token token) {
                return true;
            }
        }
        Gate guest = builder.policy(Category.class, new Policy()).build().forUser(null);

        assertThat(guest.allows("view", Category.class)).isFalse();
        assertThat(guest.allows("list", Category.class)).isTrue();
    }

    @Test
    void frameworkHearsWhichUserTypesAnOwnerTellsApartByKey() {
        builder.owner(Newsroom.Post.class, Newsroom.Post::getAuthorId, Newsroom.User.class, Newsroom.User::getId);

        assertThat(keyed).containsExactly(Newsroom.User.class);
    }

    @Test
    void nextCheckTakesNeitherTheUserNorTheGuardOfTheLast() {
        Token shared = new Token(ALICE);
        Object[] user = {ALICE};
        List<Check> seen = new ArrayList<>();
        Gate gate = Gate.builder()
                .logins(new Logins() {
                    @Override
                    public Class<?> loginType() {
                        return Token.class;
                    }

                    @Override
                    public Object login(String guard) {
                        return shared;
                    }

                    @Override
                    public Object user(Object login) {
                        return user[0];
                    }

                    @Override
                    public String guardName(String guard) {
                        return guard == null ? "web" : guard;
                    }
                })
                .defineDecision("who", check -> {
                    seen.add(check);
                    return describe(check);
                })
                .build();

        assertThat(gate.inspect("who").message()).isEqualTo("alice true web");
        user[0] = BOB;
        assertThat(List.of(gate, gate.forGuard("api"), gate.forGuard("admin"), gate))
                .map(view -> view.inspect("who").message())
                .containsExactly("bob true web", "bob true api", "bob true admin", "bob true web");
        // Kept, since the gate forgets a caller whom nobody holds.
        assertThat(seen).hasSize(5);
    }

    @Test
    void checkKeepsTheGuardThatWasCurrentWhenItWasMade() {
        TokenLogins logins = new TokenLogins();
        logins.byToken(ALICE, "*");
        List<Check> seen = new ArrayList<>();
        Gate gate = logins.builder()
                .defineDecision("who", check -> Decision.of(seen.add(check)))
                .build();

        gate.authorize("who");
        logins.guard = "admin";
        gate.authorize("who");

        assertThat(seen).map(Check::guard).containsExactly("api", "admin");
    }

    @Test
    void guestWhomTheThreadServesInsideAnotherUsersCheckIsNotThatUser() {
        TokenLogins logins = new TokenLogins();
        logins.byToken(BOB, "*");
        Gate[] gate = new Gate[1];
        gate[0] = logins.builder()
                .defineDecision("who", check -> Decision.allow("user " + check.user()))
                .defineDecision("wait", check -> {
                    logins.current = null;
                    return gate[0].inspect("who");
                })
                .build();

        assertThat(gate[0].forUser(ALICE).inspect("wait").message()).isEqualTo("user null");
    }

    @Test
    void loginThatComesBackInsideAnotherLoginsCheckIsItselfAgain() {
        TokenLogins logins = new TokenLogins();
        logins.byToken(BOB, "*");
        TokenLogins.Login bob = logins.current;
        Gate[] gate = new Gate[1];
        gate[0] = logins.builder()
                .defineDecision("who", check -> Decision.allow("user " + check.user()))
                .defineDecision("as-bob", check -> {
                    logins.current = bob;
                    return gate[0].inspect("who");
                })
                .defineDecision("as-edith", check -> {
                    logins.byToken(EDITH, "*");
                    return gate[0].inspect("as-bob");
                })
                .build();

        assertThat(gate[0].forUser(ALICE).inspect("as-edith").message()).isEqualTo("user bob");
    }
}
