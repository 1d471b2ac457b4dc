package dev.gate;

import static dev.gate.Condition.where;
import static dev.gate.Tracker.ANN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.gate.Tracker.Issue;
import dev.gate.Tracker.Member;
import dev.gate.Tracker.Project;
import dev.gate.internal.batch.OpenChecks;
import dev.gate.internal.reading.LazyRelations;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** A gate whose models come from a database, and what that database learns of the checks under way. */
class LazyRelationsTest {

    private static final Condition<Issue> OURS =
            where(Issue::getProject).then(Project::org).is(1L);

    private final Issue ours = new Detached(1L);
    private final Issue theirs = new Detached(2L);
    private final List<List<Object>> loads = new ArrayList<>();
    private final Database database = new Database();
    private final TokenLogins logins = new TokenLogins();
    private Gate gate;

    private static final class NotLoaded extends RuntimeException {

        private static final long serialVersionUID = 1L;
    }

    private static final class Detached extends Issue {

        final Issue stored;

        Detached(long org) {
            super(null, false);
            stored = new Issue(new Project(org, 0), false);
        }

        @Override
        Project getProject() {
            throw new NotLoaded();
        }
    }

    private record Reference(Object target) {}

    private final class Database implements Function<Reference, Object>, LazyRelations {

        @Override
        public Object apply(Reference reference) {
            return reference.target();
        }

        @Override
        public boolean isFailureToLoad(RuntimeException thrown) {
            return thrown instanceof NotLoaded;
        }

        @Override
        public Loader newLoader() {
            return (owner, property, peers) -> {
                if (owner instanceof Detached detached) {
                    loads.add(peers.get());
                    return detached.stored;
                }
                return owner;
            };
        }
    }

    private GateBuilder rules() {
        logins.byToken(ANN, "*");
        return logins.builder()
                .unwrapProxies(Reference.class, database)
                .defineCondition("view", Member.class, Issue.class, user -> OURS);
    }

    @Test
    void relationThatIsNotLoadedIsReadFromTheDatabase() {
        gate = rules().build();

        assertThat(gate.allows("view", ours)).isTrue();
        assertThat(gate.allows("view", theirs)).isFalse();
        assertThat(loads).containsExactly(List.of(ours), List.of(theirs));
    }

    @Test
    void conditionThatARuleTestsItselfLoadsToo() {
        gate = rules().define("edit", Member.class, Issue.class, (user, issue) -> OURS.test(issue))
                .build();

        assertThat(gate.allows("edit", ours)).isTrue();
        assertThat(gate.allows("edit", theirs)).isFalse();
    }

    @Test
    void batchLoadsItsModelsTogether() {
        gate = rules().build();

        assertThat(gate.filter("view", List.of(ours, new Reference(theirs)))).containsExactly(ours);
        assertThat(loads).isNotEmpty().containsOnly(List.of(ours, theirs));
    }

    @Test
    void scopeStillLoadsWhenItIsCombinedAndTestedOutsideACheck() {
        Condition<Issue> scope = rules().build().scope("view", Issue.class);
        Condition<Issue> open = where(Issue::isSecret).is(false);

        assertThat(List.of(
                        scope, scope.and(open), open.and(scope), scope.negate().negate()))
                .allMatch(condition -> condition.test(ours) && !condition.test(theirs));
    }

    @Test
    void getterThatFailsForAnotherReasonIsNotTriedAgain() {
        List<String> reads = new ArrayList<>();
        Issue broken = new Issue(null, false) {
            @Override
            Project getProject() {
                reads.add("project");
                throw new IllegalStateException("broken");
            }
        };

        assertThatIllegalStateException().isThrownBy(() -> rules().build().allows("view", broken));
        assertThatIllegalStateException().isThrownBy(() -> OURS.test(broken));
        assertThat(reads).hasSize(2);
    }

    @Test
    void ruleThatLoadsAModelLoadsItsBatchWithIt() {
        gate = rules().define(
                        "edit",
                        Member.class,
                        Issue.class,
                        (user, issue) -> OURS.test((Issue) OpenChecks.ofThread().loaded(issue, database)))
                .build();

        assertThat(gate.filter("edit", List.of(ours, theirs))).containsExactly(ours);
        assertThat(loads).isNotEmpty().containsOnly(List.of(ours, theirs));
    }

    @Test
    void databaseHearsOfEveryModelThatIsBeingCheckedAndOfNoOther() {
        List<Object> heard = new ArrayList<>();
        gate = rules().define(
                        "peek",
                        Member.class,
                        user -> heard.addAll(OpenChecks.ofThread().models()))
                .define("list", Member.class, user -> gate.allows("peek", "inner", "further"))
                .build();

        gate.authorize("list", "outer");
        assertThat(heard).containsExactly("outer", "inner", "further");
        gate.filter("list", List.of("first", "next"));
        assertThat(heard.subList(3, 8)).containsExactly("first", "inner", "further", "first", "next");
        assertThat(OpenChecks.ofThread().models()).isEmpty();
    }

    /** A scoped repository reads all rows for a rule, and must not do so for anybody else. */
    @Test
    void onlyCodeThatARuleCallsForItsOwnLoginIsInARule() {
        List<Boolean> answers = new ArrayList<>();
        Runnable ask = () -> answers.add(OpenChecks.ofThread().isInRule());
        gate = rules().defineDecision("ask", check -> {
                    TokenLogins.Login own = logins.current;
                    gate.scope("view", Issue.class);
                    ask.run();
                    logins.byToken(new Member("ben", 2L), "*");
                    ask.run();
                    logins.current = own;
                    return Decision.allow();
                })
                .build();

        for (TokenLogins.Login login :
                new TokenLogins.Login[] {logins.current, null, new TokenLogins.Login(null, null)}) {
            for (Gate view : List.of(gate, gate.forUser(ANN), gate.forUser(null))) {
                logins.current = login;
                answers.clear();
                view.authorize("ask");
                ask.run();
                view.scope("ask", Issue.class);
                ask.run();

                assertThat(answers).containsExactly(true, false, false, true, false, false);
            }
        }
    }

    @Test
    void requestThatLosesItsUserInsideARuleIsNotInThatRule() {
        List<Boolean> answers = new ArrayList<>();
        gate = rules().define("ask", Member.class, user -> {
                    logins.current = new TokenLogins.Login(null, null);
                    return answers.add(OpenChecks.ofThread().isInRule());
                })
                .build();

        gate.authorize("ask");

        assertThat(answers).containsExactly(false);
    }
}
