package dev.gate;

import static dev.gate.Condition.where;
import static dev.gate.Condition.whereAny;
import static dev.gate.Tracker.ANN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.gate.Tracker.Member;
import dev.gate.Tracker.Project;
import dev.gate.internal.batch.OpenChecks;
import dev.gate.internal.reading.Answers;
import dev.gate.internal.reading.StoredValues;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Conditions on a set that is in a database. */
class StoredValuesTest {

    private final List<List<Object>> queries = new ArrayList<>();
    private final Table orgs = new Table(Long.class, 1L, 3L);
    private final List<Project> projects = List.of(new Project(1L, 0), new Project(2L, 0), new Project(3L, 0));

    private final class Table implements StoredValues<Long> {

        final Class<?> type;
        final Set<Long> rows;

        Table(Class<?> type, Long... rows) {
            this.type = type;
            this.rows = new HashSet<>(List.of(rows));
        }

        @Override
        public Class<?> type() {
            return type;
        }

        @Override
        public Set<Object> among(List<Object> values, Answers answers) {
            queries.add(values);
            return values.stream().filter(rows::contains).collect(Collectors.toSet());
        }

        @Override
        public boolean contains(Long value) {
            return !among(List.of(value), new Answers()).isEmpty();
        }

        @Override
        public List<Object> all() {
            return List.copyOf(rows);
        }

        @Override
        public Set<Long> values() {
            return Set.copyOf(rows);
        }
    }

    private static Gate viewing(Condition<Project> condition) {
        return Gate.builder()
                .defineCondition("view", Member.class, Project.class, user -> condition)
                .build()
                .forUser(ANN);
    }

    @Test
    void batchAsksOnceAndAllowsOnlyWhatTheSetHolds() {
        assertThat(viewing(where(Project::org).in(orgs)).filter("view", projects))
                .containsExactly(projects.get(0), projects.get(2));
        assertThat(queries).containsExactly(List.of(1L, 2L, 3L));
    }

    @Test
    void twoSetsDoNotAnswerForEachOther() {
        Condition<Project> inBoth =
                where(Project::org).in(orgs).and(where(Project::org).in(new Table(Long.class, 2L, 3L)));

        assertThat(viewing(inBoth).filter("view", projects)).containsExactly(projects.get(2));
    }

    @Test
    void elementsOfABatchsCollectionsShareAQuery() {
        Project ours = new Project(1L, 0, null, List.of(new Member("ben", 2L), ANN));
        Project theirs = new Project(1L, 0, null, List.of(new Member("eve", 4L)));
        Gate gate = viewing(whereAny(Project::members, where(Member::org).in(orgs)));

        assertThat(gate.filter("view", List.of(ours, theirs))).containsExactly(ours);
        assertThat(queries).containsExactly(List.of(2L, 1L, 4L));
    }

    @Test
    void answerDoesNotOutliveItsCheckOrBatch() {
        Gate gate = viewing(where(Project::org).in(orgs));

        assertThat(gate.allows("view", projects.get(0))).isTrue();
        orgs.rows.remove(1L);
        assertThat(gate.allows("view", projects.get(0))).isFalse();

        assertThat(gate.filter("view", projects)).containsExactly(projects.get(2));
        orgs.rows.remove(3L);
        assertThat(gate.allows("view", projects.get(2))).isFalse();
    }

    @Test
    void answerOutsideACheckIsNotKept() {
        assertThat(OpenChecks.ofThread().answers().among(orgs, List.of(1L))).containsExactly(1L);
        orgs.rows.remove(1L);
        assertThat(OpenChecks.ofThread().answers().among(orgs, List.of(1L))).isEmpty();
    }

    @Test
    void checkAsksAboutAValueOnce() {
        Condition<Project> member = where(Project::org).in(orgs);

        assertThat(member.or(member).test(projects.get(1))).isFalse();
        assertThat(queries).containsExactly(List.of(2L));
    }

    @Test
    void modelThatARuleChecksIsNotAskedAboutWithTheBatch() {
        Gate inner = viewing(where(Project::org).in(orgs));
        Gate gate = Gate.builder()
                .define("list", Member.class, Project.class, (user, it) -> inner.allows("view", new Project(9L, 0)))
                .build();

        assertThat(gate.forUser(ANN).filter("list", projects)).isEmpty();
        assertThat(queries).containsExactly(List.of(9L));
    }

    @Test
    void ruleThatMakesASetForEachModelIsAskedAheadOnlySoOften() {
        List<Project> many =
                LongStream.range(0, 203).mapToObj(org -> new Project(org, 0)).toList();
        Gate gate = Gate.builder()
                .define(
                        "view",
                        Member.class,
                        Project.class,
                        (user, it) ->
                                where(Project::org).in(new Table(Long.class)).test(it))
                .build();

        assertThat(gate.forUser(ANN).filter("view", many)).isEmpty();
        assertThat(queries).filteredOn(values -> values.size() > 1).hasSize(200);
    }

    @Test
    void setInMemoryIsAskedDirectlyBesideAStoredOne() {
        ValueSet<Long> listed = ValueSet.of(List.of(2L, 3L));
        Gate gate = viewing(where(Project::org).in(orgs).and(where(Project::org).in(listed)));

        assertThat(gate.filter("view", projects)).containsExactly(projects.get(2));
        assertThat(new Answers().among(listed, List.of(1L, 2L))).containsExactly(2L);
    }

    @Test
    void setOfAnotherTypeIsRefusedButNotOneOfASupertype() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> where(Project::org).in(new Table(Integer.class)))
                .withMessageContainingAll("Project.org", "Long", "Integer");
        assertThat(where(Project::org).in(new Table(Number.class, 1L)).test(projects.get(0)))
                .isTrue();
    }
}
