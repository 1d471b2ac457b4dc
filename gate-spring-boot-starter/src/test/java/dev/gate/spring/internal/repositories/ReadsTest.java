package dev.gate.spring.internal.repositories;

import static dev.gate.spring.internal.repositories.Tenants.ANN;
import static dev.gate.spring.internal.repositories.Tenants.BEN;
import static dev.gate.spring.internal.repositories.Tenants.EVE;
import static dev.gate.spring.internal.repositories.Tenants.Status.CLOSED;
import static dev.gate.spring.internal.repositories.Tenants.Status.OPEN;
import static dev.gate.spring.internal.repositories.Tenants.ids;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.Condition;
import dev.gate.spring.GateDeniedException;
import dev.gate.spring.internal.repositories.Issues.Headline;
import dev.gate.spring.internal.repositories.Issues.Summary;
import dev.gate.spring.internal.repositories.Tenants.Issue;
import dev.gate.spring.internal.repositories.Tenants.Line;
import dev.gate.spring.jpa.GateSpecifications;
import dev.gate.spring.jpa.Subqueries;
import dev.gate.spring.support.Database;
import dev.gate.spring.support.SignIn;
import dev.gate.spring.support.TestApp;
import jakarta.persistence.criteria.Subquery;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.data.domain.Example;
import org.springframework.data.domain.Limit;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Sort;
import org.springframework.data.domain.Window;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.data.repository.query.FluentQuery.FetchableFluentQuery;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.orm.jpa.JpaObjectRetrievalFailureException;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.transaction.support.TransactionTemplate;

/** Ann sees the issues 1, 2 and 3. */
@ExtendWith(SignIn.class)
class ReadsTest {

    private static final PageRequest FIRST = PageRequest.of(0, 1, Sort.by("id"));

    @Nested
    class OnH2 extends Reads {
        OnH2() {
            super(Database.Kind.H2);
        }
    }

    @Nested
    class OnPostgres extends Reads {
        OnPostgres() {
            super(Database.Kind.POSTGRES);
        }

        // Hibernate's SQL for these two does not run on every version of MariaDB.
        @Test
        void bulkUpdateAndItsScopeMayFollowOneRelation() {
            assertThat(app.bean(Tenants.Tasks.class).retitleIn(List.of("one", "two")))
                    .isOne();
        }

        @Test
        void subqueryOfABulkDeleteIsNarrowed() {
            assertThat(issues.eraseLast()).isOne();

            assertThat(column("id")).doesNotContain("3").hasSize(7);
        }
    }

    @Nested
    class OnMariaDb extends Reads {
        OnMariaDb() {
            super(Database.Kind.MARIADB);
        }
    }

    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    abstract static class Reads {

        private final Database.Kind kind;
        private Database database;
        TestApp app;
        Issues issues;
        private JdbcTemplate jdbc;

        Reads(Database.Kind kind) {
            this.kind = kind;
        }

        @BeforeAll
        void start() {
            database = kind.create();
            app = Tenants.startOn(database);
            issues = app.bean(Issues.class);
        }

        @AfterAll
        void stop() {
            if (app != null) {
                app.close();
                database.close();
            }
        }

        @BeforeEach
        void reset() {
            jdbc = Tenants.reset(app);
            SignIn.as(ANN);
        }

        private <T> T inTransaction(Supplier<T> work) {
            return app.bean(TransactionTemplate.class).execute(status -> work.get());
        }

        List<String> column(String name) {
            return jdbc.queryForList("select " + name + " from issue order by id", String.class);
        }

        @Test
        void derivedQueryIsNarrowedAnewForEachUser() {
            assertThat(ids(issues.findByStatus(OPEN))).containsExactlyInAnyOrder(1L, 2L);
            SignIn.as(EVE);
            assertThat(ids(issues.findByStatus(OPEN))).containsExactlyInAnyOrder(5L, 6L);
            SignIn.as(BEN);
            assertThat(ids(issues.findByStatus(OPEN))).containsExactlyInAnyOrder(1L, 2L, 4L);
        }

        @Test
        void guestHasAGuestsScope() {
            SecurityContextHolder.clearContext();

            assertThat(issues.findAll()).isEmpty();
            assertThat(issues.count()).isZero();
            assertThat(issues.findById(1L)).isEmpty();
        }

        @Test
        void derivedQueriesOfEveryShapeAreNarrowed() {
            assertThat(issues.countByTitle("a")).isOne();
            assertThat(issues.existsByTitle("z")).isFalse();
            assertThat(issues.findFirstByOrderByIdDesc()).map(Issue::getId).contains(3L);
            assertThat(ids(issues.findSliceByTitleOrBody("a", "a", PageRequest.of(0, 9))))
                    .containsExactlyInAnyOrder(1L, 2L);
            assertThat(issues.findByProjectName("two")).isEmpty();
            assertThat(issues.findByProjectName("one"))
                    .hasSize(3)
                    .allMatch(issue -> Hibernate.isInitialized(issue.tags));
            assertThat(inTransaction(() -> issues.findLockedById(5L))).isEmpty();
            assertThat(inTransaction(() -> issues.findLockedById(1L))).isPresent();
        }

        @Test
        void totalOfAPageIsNarrowedInAndOutsideATransaction() {
            Supplier<List<Long>> totals = () -> Stream.of(
                            issues.findByStatus(OPEN, FIRST),
                            issues.search("c", "a", List.of(4L, 5L), FIRST),
                            issues.findNamed("a", PageRequest.of(0, 1)),
                            issues.like(Issue.of(1, "a"), FIRST),
                            issues.findAll(FIRST))
                    .map(Page::getTotalElements)
                    .toList();

            assertThat(totals.get()).containsExactly(2L, 2L, 2L, 3L, 3L);
            assertThat(inTransaction(totals)).containsExactly(2L, 2L, 2L, 3L, 3L);
        }

        @Test
        void streamAndScrollingAreNarrowed() {
            assertThat(inTransaction(() -> {
                        try (Stream<Issue> closed = issues.streamByStatus(CLOSED)) {
                            return ids(closed.toList());
                        }
                    }))
                    .containsExactly(3L);
            for (ScrollPosition start : List.of(ScrollPosition.keyset(), ScrollPosition.offset())) {
                Window<Issue> first = issues.findByOrderById(start, Limit.of(2));
                Window<Issue> second = issues.findByOrderById(first.positionAt(1), Limit.of(2));

                assertThat(ids(second)).containsExactly(3L);
                assertThat(second.hasNext()).isFalse();
            }
        }

        @Test
        void projectionsAreNarrowedAndKeepTheirNames() {
            assertThat(issues.findHeadlinesByStatus(OPEN))
                    .map(Headline::getTitle)
                    .containsExactlyInAnyOrder("a", "b");
            assertThat(issues.findByTitle("a", Headline.class))
                    .map(Headline::getId)
                    .containsExactly(1L);
            assertThat(issues.findByTitle("a", Summary.class)).containsExactly(new Summary(1L, "a"));
            assertThat(issues.headlines()).map(Headline::getTitle).containsExactly("C", "B", "A");
            assertThat(issues.summaries()).map(Summary::id).containsExactlyInAnyOrder(1L, 2L, 3L);
            assertThat(issues.countsByStatus()).containsExactly(new Object[] {OPEN, 2L}, new Object[] {CLOSED, 1L});
        }

        @Test
        void queriesThatDifferOnlyInAPositionShareNoPlan() {
            assertThat(issues.byFirst().get(0)[0]).isEqualTo(1L);
            assertThat(issues.bySecond().get(0)[0]).isEqualTo(2L);
        }

        @Test
        void mapHasTheAliasesAsItsKeys() {
            assertThat(issues.asMap().keySet()).containsExactlyInAnyOrder("id", "big");
        }

        @Test
        void attributeThatIsSelectedTwiceHasBothNames() {
            assertThat(issues.texts(2L))
                    .map(texts -> texts.getTitle() + texts.getBody())
                    .contains("bb");
        }

        @Test
        void orInQueryTextDoesNotEscapeTheScope() {
            assertThat(ids(issues.search("a", Sort.by("id").descending()))).containsExactly(2L, 1L);
            assertThat(ids(issues.findNamed("a"))).containsExactlyInAnyOrder(1L, 2L);
            assertThat(ids(issues.withTasks())).containsExactlyInAnyOrder(1L, 2L, 3L);
        }

        @Test
        void everyRootOfTheEntityIsNarrowed() {
            assertThat(issues.last()).containsExactly(3L);
            assertThat(issues.namesakes()).containsExactly(1L);
            assertThat(issues.union()).containsExactlyInAnyOrder(1L, 2L);
            assertThat(issues.underGatesAlias()).containsExactlyInAnyOrder(1L, 2L, 3L);
            assertThat(issues.derived()).containsExactlyInAnyOrder(1L, 2L, 3L);
            assertThat(issues.common()).containsExactlyInAnyOrder(1L, 2L, 3L);
            assertThat(issues.everywhere()).isEqualTo(1113);
        }

        @Test
        void queryMayJoinAnotherEntityByName() {
            assertThat(issues.besideAProject()).containsExactlyInAnyOrder(1L, 2L, 3L);
        }

        @Test
        void fluentQueryThatLeavesItsFunctionIsRefused() {
            FetchableFluentQuery<Issue> escaped =
                    issues.findBy(Example.of(new Issue()), Optional::of).orElseThrow();

            assertThatThrownBy(escaped::all).hasMessageContaining("end the query inside the function");
        }

        @Test
        void subqueryOfASpecificationIsNarrowed() {
            Specification<Issue> last = (root, query, builder) -> {
                Subquery<Long> most = query.subquery(Long.class);
                return builder.equal(
                        root.get("id"),
                        most.select(builder.max(most.from(Issue.class).get("id"))));
            };

            assertThat(ids(issues.findAll(last))).containsExactly(3L);
        }

        @Test
        void specificationThatGivesItsRootGatesOwnAliasIsNarrowed() {
            Specification<Issue> aliased = (root, query, builder) -> {
                root.alias("gate_rows");
                return builder.conjunction();
            };

            assertThat(ids(issues.findAll(aliased))).containsExactlyInAnyOrder(1L, 2L, 3L);
        }

        @Test
        void specificationThatAddsWhatCannotBeNarrowedIsRefused() {
            Specification<Issue> foreign = (root, query, builder) ->
                    builder.isNotNull(query.from(Tenants.Project.class).get("id"));

            assertThatThrownBy(() -> issues.findAll(foreign)).hasMessageContaining("it selects from Project");
        }

        @Test
        void rowInTheSessionIsStillHidden() {
            inTransaction(() -> {
                assertThat(app.bean(Tenants.AllIssues.class).findById(5L)).isPresent();
                assertThat(issues.findById(5L)).isEmpty();
                return null;
            });
        }

        @Test
        void referenceToAHiddenRowThrowsAsOneToAMissingRowDoes() {
            assertThat(issues.getReferenceById(1L).getId()).isOne();
            for (long id : new long[] {4, 99}) {
                assertThatThrownBy(() -> issues.getReferenceById(id))
                        .isInstanceOf(JpaObjectRetrievalFailureException.class)
                        .hasMessage("Unable to find Issue with id \"%d\"", id);
            }
        }

        @Test
        void rowThatWasJustSavedIsFound() {
            assertThat(inTransaction(() ->
                            issues.findById(issues.save(Issue.of(1, "new")).getId())))
                    .isPresent();
        }

        @Test
        void idOfSeveralColumnsIsLookedUpInTheScope() {
            Tenants.Lines lines = app.bean(Tenants.Lines.class);

            assertThat(lines.findById(new Line.Key(1L, 1L))).isPresent();
            assertThat(lines.findById(new Line.Key(2L, 1L))).isEmpty();
            assertThat(lines.existsById(new Line.Key(2L, 1L))).isFalse();
        }

        @Test
        void methodsAbilityReplacesTheInterfaces() {
            assertThat(ids(issues.findByIdIn(List.of(1L, 2L, 8L)))).containsExactly(1L);
            assertThat(ids(issues.closable())).containsExactlyInAnyOrder(1L, 3L);
            assertThat(issues.visible()).isEqualTo(3);
            assertThat(issues.total()).isEqualTo(8);
        }

        @Test
        void subqueryOfAConditionIsNotNarrowed() {
            Tenants.Memberships memberships = app.bean(Tenants.Memberships.class);

            assertThat(memberships.findAll()).map(row -> row.id).containsExactlyInAnyOrder(1L, 3L);
            // Were the subquery narrowed, it would miss Eve's row, and the negation would be wrong.
            var foreign = app.bean(Subqueries.class)
                    .select(
                            Issue.class,
                            Issue::getTitle,
                            Condition.where(Issue::getAuthor).is("eve"));
            assertThat(issues.findAll(GateSpecifications.of(
                            Condition.where(Issue::getTitle).in(foreign).negate())))
                    .isEmpty();
        }

        @Test
        void bulkUpdateReachesOnlyTheScope() {
            assertThat(issues.retitle("new", OPEN)).isEqualTo(3);
            assertThat(column("title")).containsExactly("new", "new", "new", "a", "a", "b", "c", "z");

            assertThat(issues.retitleNamed("named")).isEqualTo(3);
            assertThat(issues.copyLastTitle()).isEqualTo(3);
            assertThat(column("body")).containsExactly("named", "named", "named", "a", "x", "a", "x", "z");
        }

        @Test
        void bulkAndDerivedDeletesReachOnlyTheScope() {
            jdbc.execute("insert into issue_tags (issue_id, tags) values (1, 't'), (5, 't')");

            assertThat(issues.erase("a")).isEqualTo(2);
            assertThat(issues.deleteByStatus(CLOSED)).isOne();

            assertThat(column("id")).containsExactly("4", "5", "6", "7", "8");
            assertThat(jdbc.queryForList("select issue_id from issue_tags", Long.class))
                    .containsExactly(5L);
        }

        @Test
        void bulkUpdateOfWhatARestrictionReadsIsDenied() {
            assertThatThrownBy(() -> issues.moveAll(2)).isInstanceOf(GateDeniedException.class);
            assertThatThrownBy(() -> app.bean(Tenants.Tasks.class).moveAll(2)).isInstanceOf(GateDeniedException.class);

            assertThat(column("org_id")).containsExactly("1", "1", "1", "1", "2", "2", "2", "2");
            assertThat(app.bean(Tenants.Jobs.class).<Integer>call(() -> issues.moveAll(2)))
                    .isEqualTo(8);
        }
    }
}
