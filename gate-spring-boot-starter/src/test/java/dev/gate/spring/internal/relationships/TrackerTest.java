package dev.gate.spring.internal.relationships;

import static dev.gate.Condition.where;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.Gate;
import dev.gate.ValueSet;
import dev.gate.spring.GateDeniedException;
import dev.gate.spring.internal.relationships.Tracker.Folder;
import dev.gate.spring.internal.relationships.Tracker.Issue;
import dev.gate.spring.internal.relationships.Tracker.Issues;
import dev.gate.spring.internal.relationships.Tracker.Membership;
import dev.gate.spring.internal.relationships.Tracker.Org;
import dev.gate.spring.internal.relationships.Tracker.Person;
import dev.gate.spring.internal.relationships.Tracker.Project;
import dev.gate.spring.internal.relationships.Tracker.Role;
import dev.gate.spring.internal.relationships.Tracker.Share;
import dev.gate.spring.jpa.GateSpecifications;
import dev.gate.spring.jpa.Subqueries;
import dev.gate.spring.support.CountingDataSource;
import dev.gate.spring.support.SignIn;
import dev.gate.spring.support.TestApp;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FlushModeType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Sort;
import org.springframework.transaction.support.TransactionTemplate;

/** With open-in-view off. {@link Tracker#start} describes the rows. */
@ExtendWith(SignIn.class)
class TrackerTest {

    private static final List<String> ABILITIES =
            List.of("assign", "close", "comment", "delete", "move", "update", "view");

    private static TestApp app;
    private static Gate gate;
    private static EntityManager entities;
    private static Subqueries subqueries;
    private static Issues issues;

    @BeforeAll
    static void start() {
        app = Tracker.start("spring.jpa.open-in-view=false");
        gate = app.bean(Gate.class);
        entities = app.bean(EntityManager.class);
        subqueries = app.bean(Subqueries.class);
        issues = app.bean(Issues.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @BeforeEach
    void signIn() {
        SignIn.as("ann");
    }

    @Test
    void viewFollowsMembershipsAndSharedFoldersInAListAndInChecks() {
        List<Long> visible = LongStream.rangeClosed(1, 700)
                .filter(id -> id <= 200 || id % 3 == 0 || id % 10 == 1 || id % 10 == 2)
                .boxed()
                .toList();

        assertThat(listed("view")).isEqualTo(visible);
        assertThat(gate.filter("view", issues.findAll(Sort.by("id"))))
                .map(Issue::getId)
                .isEqualTo(visible);
    }

    @Test
    void everyAbilityListsTheRowsThatABatchAllows() {
        List<Issue> all = issues.findAll(Sort.by("id"));

        assertThat(ABILITIES)
                .allSatisfy(ability -> assertThat(gate.filter(ability, all))
                        .map(Issue::getId)
                        .isNotEmpty()
                        .isEqualTo(listed(ability)));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void sevenAbilitiesOf50RowsCostAtMostTenQueriesAndOf500NoMore(boolean managed) {
        List<Integer> counts = new ArrayList<>();
        for (int size : new int[] {50, 500}) {
            run(managed, () -> {
                List<Issue> page = issues.findAll(
                                PageRequest.of(0, size, Sort.by("id").descending()))
                        .getContent();
                List<Map<String, Decision>> abilities = new ArrayList<>();

                counts.add(sqlOf(() -> abilities.addAll(gate.abilitiesOfEach(page)))
                        .size());

                assertThat(abilities).hasSize(size);
                for (int row = 0; row < 30; row++) {
                    Issue issue = page.get(row);
                    assertThat(abilities.get(row))
                            .containsOnlyKeys(ABILITIES)
                            .allSatisfy((ability, decision) ->
                                    assertThat(decision).isEqualTo(gate.inspect(ability, issue)));
                }
            });
        }

        // The projects, the assignees, two roles, the way up the folders, and two kinds of share.
        assertThat(counts).containsExactly(7, 7);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void closing200IssuesCostsAtMostTenQueries(boolean managed) {
        List<Long> ids = LongStream.rangeClosed(1, 200).boxed().toList();

        run(managed, () -> {
            List<Issue> own = issues.findAllById(ids);
            assertThat(sqlOf(() -> app.bean(Tracker.Pages.class).closeAll(ids))).hasSizeBetween(2, 10);
            assertThat(sqlOf(() -> gate.authorizeEach("close", own))).hasSizeBetween(1, 10);
            assertThatExceptionOfType(GateDeniedException.class)
                    .isThrownBy(() -> gate.authorizeEach("close", issues.findAllById(List.of(1L, 205L))));
        });
    }

    @Test
    void oneCheckLoadsNeitherTheMembershipsNorTheTree() {
        Issue issue = issues.findById(391L).orElseThrow();

        List<String> sql = sqlOf(() -> assertThat(gate.allows("view", issue)).isTrue());

        assertThat(sql).hasSize(4);
        assertThat(sql.get(1)).containsPattern("from membership .*org_id=\\?");
        assertThat(sql.get(2)).containsPattern("with recursive .* from folder (\\w+) where \\(?\\1\\.id=\\?");
        assertThat(sql.get(3)).containsPattern("from share .*folder_id in \\(");
    }

    @Test
    void walkInsideASelectIsAskedOnlyAboutTheCandidatesValues() {
        ValueSet<Long> projects = subqueries.select(Project.class, Project::getId, gate.scope("view", Project.class));

        assertThat(sqlOf(() -> assertThat(projects.contains(391L)).isTrue()))
                .noneMatch(sql -> sql.matches(".*from folder (\\w+) where \\(?\\1\\.parent_id.*"));
        assertThat(projects.contains(394L)).isFalse();
    }

    @Test
    void listSendsASelectAsASubquery() {
        assertThat(sqlOf(() -> listed("view")))
                .last()
                .asString()
                .containsPattern("from issue .*select .* from membership");
    }

    @Test
    void gateThatLoadedTheRowFollowsItsLazyRelationsOverHttp() {
        assertThat(Stream.of(1, 201, 207, 205, 9999))
                .map(id -> app.client()
                        .basic("ann", "secret")
                        .get("/issues/" + id + "/close")
                        .status())
                .containsExactly(200, 403, 403, 404, 404);
    }

    @Test
    void detachedModelIsLeftAsItWasAndItsScopeCanBeTestedOnIt() {
        Issue issue = issues.findById(6L).orElseThrow();

        assertThat(gate.allows("close", issue)).isTrue();
        assertThat(gate.scope("close", Issue.class).test(issue)).isTrue();
        assertThat(gate.allows("manage", issue.getProject())).isTrue();
        assertThat(Hibernate.isInitialized(issue.getProject())).isFalse();
        assertThat(Hibernate.isInitialized(issue.assignees)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void modelsThatAreLazyReferencesAreLoadedTogether(boolean managed) {
        run(managed, () -> {
            List<Project> projects =
                    issues.findAll().stream().map(Issue::getProject).toList();

            assertThat(sqlOf(() -> assertThat(gate.filter("view", projects)).hasSameSizeAs(listed("view"))))
                    .hasSizeLessThan(10);
        });
    }

    @Test
    void lazyReferenceIsNotTakenForTheRowOfAnotherEntityWithItsId() {
        List<Object> models = List.of(
                entities.getReference(Org.class, 1L),
                entities.getReference(Project.class, 4L),
                entities.getReference(Org.class, 4L));

        assertThat(gate.filter("manage", models).stream().map(model -> model == models.get(2)))
                .containsExactly(false, false);
    }

    @Test
    void makingPrintingAndComparingSetsRunsNoQuery() {
        assertThat(sqlOf(() -> assertThat(gate.scope("view", Issue.class))
                        .isEqualTo(gate.scope("view", Issue.class))
                        .hasSameHashCodeAs(gate.scope("view", Issue.class))
                        .isNotEqualTo(gate.forUser(SignIn.authentication("ben")).scope("view", Issue.class))
                        .hasToString("Issue.project.orgId in (Membership.org.id where Membership.login is \"ann\")"
                                + " or Issue.project.folderId in ((Share.folderId where Share.login is \"ann\")"
                                + " and onwards from Folder.parentId to Folder.id)")))
                .isEmpty();
    }

    @Test
    void keysThatAQueryWouldRefuseAreRefused() {
        ValueSet<Org> orgs = subqueries.select(Membership.class, Membership::getOrg, Condition.always());
        ValueSet<String> ofNoEntity = subqueries.select(String.class, String::strip, Condition.always());

        assertThatIllegalArgumentException().isThrownBy(orgs::values).withMessageContaining("Compare the id");
        assertThatIllegalArgumentException().isThrownBy(ofNoEntity::values).withMessageContaining("no entity");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> subqueries.select(Share.class, share -> share.folderId, Condition.always()));
    }

    @Test
    void keptConditionSeesTheFoldersAsTheyAreAtEachQuery() {
        var kept = GateSpecifications.<Issue>of(gate.scope("view", Issue.class));

        inTransaction(none -> {
            long before = issues.count(kept);
            entities.find(Folder.class, 11L).parentId = null;

            assertThat(issues.count(kept)).isLessThan(before);
        });
    }

    @Nested
    class PendingChanges {

        @ParameterizedTest
        @ValueSource(strings = {"AUTO", "COMMIT"})
        void rowThatWasSavedChangedOrDeletedCountsInTheNextCheck(FlushModeType mode) {
            inTransaction(own -> {
                entities.setFlushMode(mode);
                Org other = entities.find(Org.class, 4L);
                assertThat(gate.allows("manage", other)).isFalse();

                Membership joined = Membership.of("ann", Role.ADMIN, other);
                entities.persist(joined);
                assertThat(gate.allows("manage", other)).isTrue();

                joined.role = Role.MEMBER;
                assertThat(gate.allows("manage", other)).isFalse();

                entities.remove(own);
                assertThat(gate.allows("manage", own.org)).isFalse();
                assertThat(entities.getFlushMode()).isEqualTo(mode);
            });
        }

        @ParameterizedTest
        @ValueSource(strings = {"update", "edit"})
        void movedMembershipDoesNotAuthorizeItselfAndKeepsItsChange(String ability) {
            inTransaction(own -> {
                Org other = entities.find(Org.class, 4L);
                own.org = other;

                assertThat(gate.allows(ability, own)).isFalse();
                assertThat(gate.allows(ability, own)).isFalse();
                assertThat(gate.filter(ability, List.of(entities.find(Membership.class, -4L), own)))
                        .hasSize(1)
                        .doesNotContain(own);
                assertThat(gate.scope("update", Membership.class).test(own)).isFalse();

                assertThat(own.org).isSameAs(other);
                assertThat(own.version).isZero();
                entities.flush();
                assertThat(stored("select org_id from membership where id = -1"))
                        .isEqualTo(4L);
            });
        }

        @Test
        void neitherLoadingByIdsNorAnEarlierAnnotationWritesTheMove() {
            Tracker.Desk desk = app.bean(Tracker.Desk.class);
            inTransaction(own -> {
                Project project = entities.find(Project.class, 1L);
                desk.updateAll(List.of(-1L, -4L));
                desk.updateBeside(project, own);
                own.org = entities.find(Org.class, 4L);

                assertThatExceptionOfType(GateDeniedException.class)
                        .isThrownBy(() -> desk.updateAll(List.of(-1L, -4L)))
                        .satisfies(
                                denied -> assertThat(denied.decision().status()).isEqualTo(403));
                assertThatExceptionOfType(GateDeniedException.class)
                        .isThrownBy(() -> desk.updateBeside(project, own))
                        .satisfies(
                                denied -> assertThat(denied.decision().status()).isEqualTo(403));
            });
        }

        @Test
        void idOfARowThatWasJustSavedIsFoundAndOfOneJustDeletedIsNot() {
            Tracker.Desk desk = app.bean(Tracker.Desk.class);
            inTransaction(own -> {
                Membership joined = Membership.of("cy", Role.MEMBER, own.org);
                entities.persist(joined);
                desk.updateAll(List.of(-1L, joined.id));
                entities.remove(entities.find(Membership.class, -4L));

                assertThatExceptionOfType(GateDeniedException.class)
                        .isThrownBy(() -> desk.updateAll(List.of(-1L, -4L)))
                        .satisfies(
                                denied -> assertThat(denied.decision().status()).isEqualTo(404));
            });
        }

        @Test
        void otherPendingChangesCountBesideTheModelsOwn() {
            inTransaction(own -> {
                Membership bens = entities.find(Membership.class, -4L);
                bens.role = Role.MEMBER;
                assertThat(gate.allows("update", bens)).isTrue();

                entities.remove(own);

                assertThat(gate.allows("update", bens)).isFalse();
            });
        }

        @Test
        void adminWhoStepsDownIsJudgedByHerStoredRole() {
            inTransaction(own -> {
                own.role = Role.MEMBER;

                assertThat(gate.allows("update", own)).isTrue();
            });
        }

        @ParameterizedTest
        @ValueSource(booleans = {false, true})
        void membershipThatOnlyHangsInTheOrganizationAuthorizesNeitherOfThem(boolean loaded) {
            inTransaction(own -> {
                Org other = entities.find(Org.class, 4L);
                if (loaded) {
                    Hibernate.initialize(other.members);
                }
                Membership joined = Membership.of("ann", Role.ADMIN, other);
                other.members.add(joined);

                assertThat(gate.allows(loaded ? "update" : "manage", loaded ? joined : other))
                        .isFalse();
                assertThat(gate.allows("update", joined)).isFalse();
                assertThat(gate.allows("manage", other)).isFalse();

                assertThat(other.members).containsExactly(joined);
                entities.flush();
                assertThat(stored("select count(*) from membership where org_id = 4"))
                        .isEqualTo(1L);
            });
        }

        @Test
        void membershipThatOnlyAPersonRefersToDoesNotAuthorizeItself() {
            inTransaction(own -> {
                Person ann = entities.find(Person.class, 1L);
                Membership joined = Membership.of("ann", Role.ADMIN, entities.find(Org.class, 4L));
                ann.home = joined;

                assertThat(gate.allows("update", joined)).isFalse();
                assertThat(ann.home).isSameAs(joined);
            });
        }

        @Test
        void checkOfANewModelLeavesTheStoredElementsBesideItAlone() {
            inTransaction(own -> {
                Org org = Hibernate.unproxy(own.org, Org.class);
                Hibernate.initialize(org.getMembers());
                Membership joined = Membership.of("cy", Role.MEMBER, org);
                org.members.add(joined);

                assertThat(gate.allows("update", joined)).isTrue();
                entities.flush();
                assertThat(stored("select count(*) from membership where org_id = 1"))
                        .isEqualTo(3L);
            });
        }

        @Test
        void membershipInAMapOfTheModelDoesNotAuthorizeItAndIsNotLost() {
            inTransaction(own -> {
                Org other = entities.find(Org.class, 4L);
                other.seats.put("guest", own);
                entities.flush();
                int version = other.version;
                other.seats.remove("guest");
                other.seats.put("chair", Membership.of("ann", Role.ADMIN, other));

                assertThat(gate.allows("manage", other)).isFalse();
                assertThat(other.version).isEqualTo(version);
                assertThat(other.seats).containsOnlyKeys("chair");
                entities.flush();
                assertThat(stored("select seat from org_seats")).isEqualTo("chair");
                assertThat(gate.allows("manage", other)).isTrue();
            });
        }

        @Test
        void deletedValueInAMapOfTheModelIsNotBroughtBack() {
            inTransaction(own -> {
                Org org = Hibernate.unproxy(own.org, Org.class);
                org.seats.put("chair", own);
                entities.flush();
                org.seats.remove("chair");
                entities.remove(own);

                assertThat(gate.allows("manage", org)).isFalse();
                assertThat(stored("select count(*) from org_seats")).isEqualTo(0L);
            });
        }

        @Test
        void linkThatWasAddedToTheModelDoesNotAuthorizeItAndIsNotLost() {
            inTransaction(own -> {
                Org other = entities.find(Org.class, 4L);
                other.auditors.add(entities.find(Person.class, 1L));

                assertThat(gate.allows("audit", other)).isFalse();
                assertThat(other.version).isZero();

                entities.flush();
                assertThat(gate.allows("audit", other)).isTrue();
            });
        }

        @Test
        void deletedElementOfTheModelIsNotBroughtBack() {
            inTransaction(own -> {
                Org org = entities.find(Org.class, 1L);
                org.getMembers().remove(own);
                entities.remove(own);

                assertThat(gate.allows("manage", org)).isFalse();
                entities.flush();
                assertThat(stored("select count(*) from membership where id = -1"))
                        .isEqualTo(0L);
            });
        }

        @Test
        void modelWhoseFormerRelationIsDeletedCannotBeChecked() {
            inTransaction(own -> {
                Issue issue = entities.find(Issue.class, 1L);
                Project former = issue.project;
                Hibernate.initialize(former);
                issue.project = entities.find(Project.class, 2L);
                entities.remove(former);

                assertThatIllegalStateException()
                        .isThrownBy(() -> gate.allows("view", issue))
                        .withMessageContainingAll("Issue", "project", "flush first");
                assertThat(issue.project.getId()).isEqualTo(2L);
            });
        }

        /** Only a reference with bytecode enhancement takes a change without loading its row. */
        @Test
        void changeThroughALazyReferenceDoesNotAuthorizeIt() {
            Condition<Folder> belowTwo = where(Folder::getId)
                    .in(subqueries.select(
                            Folder.class,
                            Folder::getId,
                            where(Folder::getParentId).is(2L)));
            inTransaction(own -> {
                assertThat(belowTwo.test(entities.getReference(Folder.class, 12L)))
                        .isTrue();
                Folder moved = entities.getReference(Folder.class, 11L);
                moved.setParentId(2L);

                if (Hibernate.isInitialized(moved)) {
                    assertThat(belowTwo.test(moved)).isFalse();
                } else {
                    assertThatIllegalStateException()
                            .isThrownBy(() -> belowTwo.test(moved))
                            .withMessageContainingAll("Folder", "Check before you change it");
                }
            });
        }

        @Test
        void changeOfALazyColumnDoesNotAuthorizeItsModel() {
            Condition<Folder> kept = where(Folder::getId)
                    .in(subqueries.select(
                            Folder.class,
                            Folder::getId,
                            where(Folder::getKeeper).is("ann")));
            inTransaction(own -> {
                Folder read = entities.find(Folder.class, 1L);
                assertThat(kept.test(read)).isFalse();
                assertThat(read.getKeeper()).isNull();
                read.keeper = "ann";
                assertThat(kept.test(read)).isFalse();

                Folder unread = entities.find(Folder.class, 2L);
                boolean loaded = Hibernate.isPropertyInitialized(unread, "keeper");
                unread.keeper = "ann";
                if (loaded) {
                    assertThat(kept.test(unread)).isFalse();
                } else {
                    assertThatIllegalStateException()
                            .isThrownBy(() -> kept.test(unread))
                            .withMessageContaining("its keeper was changed before it was loaded");
                }
            });
        }

        @Test
        void entityListenerMayCheckInTheMiddleOfAFlush() {
            inTransaction(own -> {
                List<Boolean> answers = new ArrayList<>();
                own.beforeUpdate = () -> answers.add(gate.allows("update", own));
                own.org = entities.find(Org.class, 4L);

                entities.flush();

                assertThat(answers).containsExactly(false);
            });
        }

        private Object stored(String sql) {
            return entities.createNativeQuery(sql).getSingleResult();
        }
    }

    private static List<Long> listed(String ability) {
        return issues.findAll(GateSpecifications.of(gate.scope(ability, Issue.class)), Sort.by("id")).stream()
                .map(Issue::getId)
                .toList();
    }

    private static List<String> sqlOf(Runnable work) {
        return app.bean(CountingDataSource.class).during(work);
    }

    private static void run(boolean managed, Runnable work) {
        if (managed) {
            inTransaction(own -> work.run());
        } else {
            work.run();
        }
    }

    /** The work gets Ann's membership as an admin, and is rolled back. */
    private static void inTransaction(Consumer<Membership> work) {
        app.bean(TransactionTemplate.class).executeWithoutResult(status -> {
            status.setRollbackOnly();
            work.accept(entities.find(Membership.class, -1L));
        });
    }
}
