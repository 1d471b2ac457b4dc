package dev.gate;

import static dev.gate.Condition.where;
import static dev.gate.Condition.whereAny;
import static dev.gate.Tracker.ANN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Tracker.Issue;
import dev.gate.Tracker.Member;
import dev.gate.Tracker.Project;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class MeetsTest {

    private static final Property<Issue, Project> PROJECT = where(Issue::getProject);
    private static final Decision TOO_LARGE = Decision.denyWithStatus(409, "too large");
    private static final Condition<Project> SMALL = where(Project::size).atMost(1);

    private final Random random = new Random(1);

    @Test
    void itOnlyLengthensPaths() {
        assertThat(PROJECT.meets(SMALL.or(where(Project::org).is(1L))))
                .isEqualTo(PROJECT.then(Project::size)
                        .atMost(1)
                        .or(PROJECT.then(Project::org).is(1L)))
                .hasToString("Issue.project.size <= 1 or Issue.project.org is 1");
    }

    @Test
    void itIsFalseForANullRelationWhateverTheInnerConditionSaysOfNulls() {
        Issue orphan = new Issue(null, false);

        assertThat(List.of(
                        Condition.<Project>always(),
                        SMALL.negate(),
                        where(Project::size).isNull()))
                .allSatisfy(inner -> {
                    assertThat(PROJECT.meets(inner).test(orphan)).isFalse();
                    assertThat(PROJECT.meets(inner).negate().test(orphan)).isTrue();
                    assertThat(decide(PROJECT.meets(inner.otherwise(TOO_LARGE)), orphan))
                            .isEqualTo(TOO_LARGE);
                });
    }

    @Test
    void generatedConditionsDecideForTheIssueAsTheyDoForItsProject() {
        int allowed = 0;
        for (int i = 0; i < 5_000; i++) {
            Condition<Project> inner = condition(3);
            Project project = project(2);
            Decision decision = decide(inner, project);

            assertThat(decide(PROJECT.meets(inner), new Issue(project, false)))
                    .as("%s for %s", inner, project)
                    .isEqualTo(decision);
            assertThat(PROJECT.meets(inner).test(new Issue(null, false))).isFalse();
            allowed += decision.allowed() ? 1 : 0;
        }
        assertThat(allowed).isBetween(1_000, 4_000);
    }

    @Test
    void scopeKeepsTheDenialsOfACheckOfTheRelatedModel() {
        List<UnaryOperator<GateBuilder>> rules = List.of(
                gate -> gate,
                gate -> gate.defineCondition("see", Member.class, Project.class, user -> SMALL),
                gate -> gate.defineCondition("see", Member.class, Project.class, user -> SMALL.otherwise(TOO_LARGE)),
                gate -> gate.defineCondition("see", Member.class, Project.class, user -> Condition.never()),
                gate -> gate.defineCondition("see", Member.class, Project.class, user -> SMALL)
                        .hideUnless(Project.class, "see"),
                gate -> gate.defineCondition("see", Member.class, Project.class, user -> {
                    throw new AuthorizationException(TOO_LARGE);
                }),
                gate -> gate.before(check -> check.ability().equals("see") ? TOO_LARGE : null),
                gate -> gate.after((check, decision) -> check.ability().equals("see") ? TOO_LARGE : null));
        List<Condition<Project>> restrictions = List.of(
                where(Project::org).is(1L),
                where(Project::org)
                        .is(1L)
                        .and(where(Project::size).atMost(2).otherwise(Decision.denyWithStatus(402, "pay"))),
                Condition.never());
        for (UnaryOperator<GateBuilder> rule : rules) {
            for (Condition<Project> restriction : restrictions) {
                Gate[] gate = new Gate[1];
                gate[0] = rule.apply(Gate.builder())
                        .restrict(Project.class, check -> restriction)
                        .defineCondition(
                                "view",
                                Member.class,
                                Issue.class,
                                user -> PROJECT.meets(gate[0].scope("see", Project.class)))
                        .build()
                        .forUser(ANN);
                for (Project project :
                        List.of(new Project(1L, 1), new Project(1L, 2), new Project(1L, 3), new Project(2L, 1))) {
                    assertThat(gate[0].inspect("view", new Issue(project, false)))
                            .as("rule %d, %s, %s", rules.indexOf(rule), restriction, project)
                            .isEqualTo(gate[0].inspect("see", project));
                }
            }
        }
    }

    @Test
    void emptyScopeOfARestrictedTypeStillEqualsNever() {
        Gate gate = Gate.builder()
                .restrict(Project.class, check -> where(Project::org).is(1L))
                .build();

        assertThat(gate.scope("see", Project.class)).isEqualTo(Condition.never());
    }

    private static <T> Decision decide(Condition<T> condition, T model) {
        @SuppressWarnings("unchecked")
        Class<T> type = (Class<T>) model.getClass();
        return Gate.builder()
                .defineCondition("it", Member.class, type, user -> condition)
                .build()
                .forUser(ANN)
                .inspect("it", model);
    }

    private Project project(int ancestors) {
        return new Project(
                random.nextBoolean() ? null : 1L,
                random.nextInt(3) == 0 ? null : random.nextInt(3),
                ancestors > 0 && random.nextBoolean() ? project(ancestors - 1) : null,
                random.nextBoolean() ? List.of(ANN) : null);
    }

    private Condition<Project> condition(int depth) {
        Condition<Project> condition = switch (random.nextInt(depth == 0 ? 6 : 14)) {
            case 0 -> SMALL;
            case 1 -> where(Project::org).isNull();
            case 2 -> where(Project::size).in(ValueSet.of(List.of(1, 2)));
            case 3 -> whereAny(Project::members, where(Member::org).is(1L));
            case 4 -> Condition.always();
            case 5 -> Condition.never();
            case 6, 7 -> condition(depth - 1).negate();
            case 8, 9 -> condition(depth - 1).and(condition(depth - 1));
            case 10, 11 -> condition(depth - 1).or(condition(depth - 1));
            default -> where(Project::parent).meets(condition(depth - 1));
        };
        return random.nextInt(3) == 0 ? condition.otherwise(Decision.deny("no " + random.nextInt())) : condition;
    }

    @Test
    void orWithAnEmptyScopeTakesNoReasonFromIt() {
        Condition<Project> empty = emptyScope();
        Project project = new Project(1L, 1);

        assertThat(decide(empty, project)).isEqualTo(TOO_LARGE);
        assertThat(decide(empty.or(Condition.never()), project)).isEqualTo(Decision.deny());
        assertThat(decide(Condition.<Project>never().or(empty), project)).isEqualTo(Decision.deny());
    }

    @Test
    void restrictionThatIsAnEmptyScopeKeepsItsReason() {
        Gate gate =
                Gate.builder().restrict(Project.class, check -> emptyScope()).build();

        assertThat(decide(gate.scope("see", Project.class), new Project(1L, 1))).isEqualTo(TOO_LARGE);
    }

    @Test
    void restrictionThatThrowsTellsNothingOfARowThatAnEarlierOneHides() {
        Gate gate = Gate.builder()
                .restrict(Project.class, check -> where(Project::org).is(1L))
                .restrict(Project.class, check -> {
                    throw new AuthorizationException(TOO_LARGE);
                })
                .build();
        Condition<Project> scope = gate.scope("see", Project.class);

        assertThat(decide(scope, new Project(1L, 1))).isEqualTo(TOO_LARGE);
        assertThat(decide(scope, new Project(2L, 1))).isEqualTo(Decision.denyAsNotFound());
    }

    private static Condition<Project> emptyScope() {
        return Gate.builder().before(check -> TOO_LARGE).build().scope("see", Project.class);
    }
}
