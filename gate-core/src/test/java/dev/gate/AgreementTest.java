package dev.gate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Newsroom.Article;
import dev.gate.Newsroom.Post;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The ways to one answer agree, on random gates and rows. */
class AgreementTest {

    private static final int GATES = 1_000;
    private static final String FAILED = "failed";

    @Test
    void rowIsInTheScopeExactlyWhenItsCheckAllows() {
        int inside = 0;
        int outside = 0;
        int refused = 0;
        for (int seed = 0; seed < GATES; seed++) {
            RandomGates random = new RandomGates(seed);
            Gate anybody = random.gate();
            List<Post> rows = Stream.generate(random::row).limit(10).toList();
            for (Object user : RandomGates.USERS) {
                Gate gate = anybody.forUser(user);
                for (Class<? extends Post> type : List.of(Post.class, Article.class)) {
                    Condition<Post> scope = scopeOrNull(gate, type);
                    if (scope == null) {
                        refused++;
                        continue;
                    }
                    for (Post row : rows.stream().filter(type::isInstance).toList()) {
                        boolean allowed =
                                outcome(() -> gate.allows("view", row)).equals(true);
                        assertThat(scope.test(row))
                                .as("seed %d, user %d, %s", seed, RandomGates.USERS.indexOf(user), type)
                                .isEqualTo(allowed);
                        inside += allowed ? 1 : 0;
                        outside += allowed ? 0 : 1;
                    }
                }
            }
        }
        assertThat(List.of(inside, outside))
                .as("rows inside and outside a scope")
                .allMatch(count -> count > 5 * GATES);
        assertThat(refused).as("scopes that threw, of 14 for each gate").isBetween(GATES / 2, 5 * GATES);
    }

    @Test
    void inspectGivesTheDecisionThatExplainDoes() {
        int allowed = 0;
        for (int seed = 0; seed < GATES; seed++) {
            RandomGates random = new RandomGates(seed);
            Gate anybody = random.gate();
            List<Object> subjects = List.of(random.row(), random.row(), random.row(), random.row(), Post.class, "text");
            for (Object user : RandomGates.USERS) {
                Gate gate = anybody.forUser(user);
                for (Object subject : subjects) {
                    Object quick = outcome(() -> gate.inspect("view", subject));
                    assertThat(quick)
                            .as("seed %d, user %d", seed, RandomGates.USERS.indexOf(user))
                            .isEqualTo(
                                    outcome(() -> gate.explain("view", subject).decision()));
                    allowed += quick instanceof Decision decision && decision.allowed() ? 1 : 0;
                }
            }
        }
        assertThat(allowed).isGreaterThan(2 * GATES);
    }

    private static Condition<Post> scopeOrNull(Gate gate, Class<? extends Post> type) {
        try {
            return Condition.narrow(gate.scope("view", type));
        } catch (RandomGates.Failure failure) {
            return null;
        } catch (IllegalStateException refusal) {
            assertThat(refusal).hasMessageStartingWith("Cannot scope \"view\"");
            return null;
        }
    }

    private static Object outcome(Supplier<Object> check) {
        try {
            return check.get();
        } catch (RandomGates.Failure failure) {
            return FAILED;
        }
    }
}
