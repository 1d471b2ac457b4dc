package dev.gate;

import static dev.gate.Condition.where;
import static dev.gate.Tracker.ANN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Tracker.Member;
import dev.gate.Tracker.Project;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class BatchTest {

    private final List<Project> projects =
            List.of(new Project(1L, 3), new Project(2L, 1), new Project(1L, 1), new Project(1L, 2));
    private final List<String> calls = new ArrayList<>();

    private GateBuilder rules() {
        return Gate.builder()
                .userResolver(guard -> {
                    calls.add("user");
                    return new Member("ann", 1L);
                })
                .policy(Project.class, new ProjectPolicy());
    }

    @Test
    void filterKeepsTheAllowedModelsInOrderAndDropsNull() {
        List<Project> given = Arrays.asList(projects.get(3), null, projects.get(1), projects.get(0), projects.get(3));

        assertThat(rules().build().filter("view", given))
                .containsExactly(projects.get(3), projects.get(0), projects.get(3));
    }

    @Test
    void abilitiesOfEachAreThoseOfSingleChecks() {
        Gate gate = rules().hideUnless(Project.class, "view").build();

        assertThat(gate.abilitiesOfEach(projects))
                .isEqualTo(projects.stream().map(gate::abilities).toList())
                .map(abilities -> abilities.get("archive").status())
                .containsExactly(403, 404, 200, 403);
    }

    @Test
    void userRuleAndRestrictionAreWorkedOutOnceForEachBatch() {
        Gate gate = rules().restrict(Project.class, check -> {
                    calls.add("restriction");
                    return Condition.always();
                })
                .build();

        gate.filter("view", projects);
        gate.authorizeEach("view", projects.subList(2, 4));

        assertThat(calls).containsExactly("user", "restriction", "view", "user", "restriction", "view");
    }

    @Test
    void plainRuleIsAskedForEachModelEvenIfItTakesOnlyTheUser() {
        class Quota {
            private int left = 1;

            public boolean download(Member user) {
                return left-- > 0;
            }
        }
        Gate gate = Gate.builder().policy(Project.class, new Quota()).build().forUser(new Member("ann", 1L));

        assertThat(gate.filter("download", projects)).containsExactly(projects.get(0));
    }

    @Test
    void hidingRuleRunsOnceForAllAbilities() {
        rules().hideUnless(Project.class, "view").build().abilitiesOfEach(projects);

        assertThat(calls).containsExactly("user", "view");
    }

    @Test
    void restrictionThatLooksAtTheModelIsAskedForEach() {
        Gate gate = rules().restrict(
                        Project.class,
                        check -> ((Project) check.arguments().get(0)).size() == 1
                                ? Condition.never()
                                : Condition.always())
                .build();

        assertThat(gate.filter("view", projects)).containsExactly(projects.get(0), projects.get(3));
    }

    @Test
    void checkForAnotherUserInsideABatchHasItsOwnCondition() {
        Gate[] gate = new Gate[1];
        gate[0] = rules().define(
                        "share",
                        Member.class,
                        Project.class,
                        (user, project) -> gate[0].allows("view", project)
                                || gate[0].forUser(new Member("ben", 2L)).allows("view", project))
                .build();

        assertThat(gate[0].forUser(ANN).filter("share", projects)).isEqualTo(projects);
    }

    @Test
    void listenersHearEachCheck() {
        List<Boolean> heard = new ArrayList<>();

        rules().listener(event -> heard.add(event.decision().allowed())).build().filter("view", projects);

        assertThat(heard).containsExactly(true, false, true, true);
    }

    class ProjectPolicy {
        public Condition<Project> view(Member user) {
            calls.add("view");
            return where(Project::org).is(user.org());
        }

        public boolean archive(Member user, Project project) {
            return project.size() == 1;
        }
    }

    @Test
    void conditionOfABatchDoesNotOutliveIt() {
        List<Condition<Project>> answers = new ArrayList<>(List.of(Condition.always(), Condition.never()));
        Gate gate = Gate.builder()
                .defineCondition("view", Member.class, Project.class, user -> answers.remove(0))
                .build()
                .forUser(ANN);

        assertThat(gate.filter("view", projects)).isEqualTo(projects);
        assertThat(gate.allows("view", projects.get(0))).isFalse();
    }

    @Test
    void restrictionSeesTheAbilityAndTheTypeAsItDoesOutsideABatch() {
        Gate gate = rules().restrict(
                        Project.class,
                        check -> check.ability().equals("view") && check.modelType() == Project.class
                                ? Condition.never()
                                : Condition.always())
                .build();

        assertThat(gate.filter("view", projects)).isEmpty();
    }
}
