package dev.gate.spring.internal.repositories;

import static dev.gate.Condition.where;
import static dev.gate.spring.internal.repositories.Tenants.ANN;
import static dev.gate.spring.internal.repositories.Tenants.EVE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.gate.Condition;
import dev.gate.ValueSet;
import dev.gate.spring.GateDeniedException;
import dev.gate.spring.guard.Guard;
import dev.gate.spring.guard.Guards;
import dev.gate.spring.internal.repositories.Tenants.Board;
import dev.gate.spring.internal.repositories.Tenants.Card;
import dev.gate.spring.internal.repositories.Tenants.Home;
import dev.gate.spring.internal.repositories.Tenants.Issue;
import dev.gate.spring.internal.repositories.Tenants.Line;
import dev.gate.spring.internal.repositories.Tenants.Membership;
import dev.gate.spring.internal.repositories.Tenants.Note;
import dev.gate.spring.internal.repositories.Tenants.Org;
import dev.gate.spring.internal.repositories.Tenants.Plan;
import dev.gate.spring.internal.repositories.Tenants.Project;
import dev.gate.spring.internal.repositories.Tenants.Task;
import dev.gate.spring.jpa.Subqueries;
import dev.gate.spring.support.SignIn;
import dev.gate.spring.support.TestApp;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.LockModeType;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.Session;
import org.hibernate.action.internal.CollectionRemoveAction;
import org.hibernate.engine.spi.ManagedEntity;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.event.spi.EventSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.orm.jpa.EntityManagerHolder;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

@ExtendWith(SignIn.class)
class WritesTest {

    private static TestApp app;
    private static Issues issues;
    private static Tenants.Jobs jobs;
    private static Guard guard;
    private static EntityManager entities;
    private JdbcTemplate jdbc;

    @BeforeAll
    static void start() {
        app = Tenants.with()
                .withoutWeb()
                .properties("spring.jpa.properties.hibernate.jdbc.batch_size=20")
                .start();
        issues = app.bean(Issues.class);
        jobs = app.bean(Tenants.Jobs.class);
        guard = app.bean(Guards.class).current();
        entities = SharedEntityManagerCreator.createSharedEntityManager(app.bean(EntityManagerFactory.class));
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @BeforeEach
    void reset() {
        jdbc = Tenants.reset(app);
        SignIn.as(ANN);
    }

    private static void commit(Runnable work) {
        app.bean(TransactionTemplate.class).executeWithoutResult(status -> work.run());
    }

    /** As Spring Boot's open-in-view has it. */
    private static void inView(Runnable work) {
        EntityManagerFactory factory = app.bean(EntityManagerFactory.class);
        try (EntityManager session = factory.createEntityManager()) {
            TransactionSynchronizationManager.bindResource(factory, new EntityManagerHolder(session));
            work.run();
        } finally {
            TransactionSynchronizationManager.unbindResource(factory);
        }
    }

    private List<List<Map<String, Object>>> everything() {
        return Stream.of(
                        "issue",
                        "issue_tags",
                        "project",
                        "task",
                        "note",
                        "line",
                        "card",
                        "doc",
                        "plan",
                        "plan_links",
                        "org",
                        "membership")
                .map(table -> jdbc.queryForList("select * from " + table + " order by 1, 2"))
                .toList();
    }

    private GateDeniedException assertDenied(Runnable work) {
        var before = everything();
        Throwable thrown = catchThrowable(work::run);

        assertThat(thrown).isNotNull();
        assertThat(NestedExceptionUtils.getMostSpecificCause(thrown)).isInstanceOf(GateDeniedException.class);
        assertThat(everything()).isEqualTo(before);
        return (GateDeniedException) NestedExceptionUtils.getMostSpecificCause(thrown);
    }

    private GateDeniedException assertDeniedAtCommit(Runnable work) {
        return assertDenied(() -> commit(work));
    }

    /** With bytecode enhancement, a write is refused if its restriction reads what is not loaded. */
    private void assertNotWritten(Runnable work) {
        var before = everything();
        assertThat(catchThrowable(() -> commit(work)))
                .extracting(NestedExceptionUtils::getMostSpecificCause)
                .matches(cause -> cause instanceof GateDeniedException
                        || (ManagedEntity.class.isAssignableFrom(Issue.class)
                                && cause.getMessage().contains("is not loaded. Read it before")));
        assertThat(everything()).isEqualTo(before);
    }

    private String value(String query) {
        return jdbc.queryForObject(query, String.class);
    }

    private static Issue issue(long id) {
        return entities.find(Issue.class, id);
    }

    private static Plan plan() {
        return entities.find(Plan.class, 1L);
    }

    private static Project forged(long id, String name) {
        Project project = new Project();
        project.id = id;
        project.orgId = 1L;
        project.name = name;
        return project;
    }

    /** As a merge leaves it. The column is not updatable, so the project stays where it is. */
    private static Project forgedInPlace(long id) {
        Project project = entities.find(Project.class, id);
        project.orgId = 1L;
        return project;
    }

    /** Bytecode enhancement does not track the field behind a property, so the title is changed too. */
    private static void move(long id, Project project) {
        Task task = entities.find(Task.class, id);
        task.project = project;
        task.title += " moved";
    }

    private static Org org(long id) {
        return entities.getReference(Org.class, id);
    }

    @Test
    void writesWithinTheTenantNeedNoAbility() {
        commit(() -> {
            issues.save(Issue.of(1, "new"));
            issue(4).title = "changed";
            issue(4).tags.add("tag");
            issues.delete(issue(2));
        });

        assertThat(jdbc.queryForList("select title from issue where org_id = 1 order by id", String.class))
                .containsExactly("a", "c", "changed", "new");
    }

    @Test
    void moveBySaveThrowsTheDenialItself() {
        Issue issue = issues.findById(1L).orElseThrow();
        issue.orgId = 2L;

        assertThat(assertDenied(() -> issues.save(issue)).decision().status()).isEqualTo(404);
        assertThatThrownBy(() -> issues.save(issue)).isInstanceOf(GateDeniedException.class);
    }

    @Test
    void moveByAFlushAtCommitTakesTheOtherWritesBack() {
        assertDeniedAtCommit(() -> {
            issue(2).title = "fine";
            entities.flush();
            issue(1).orgId = 2L;
        });
    }

    @Test
    void denialThatIsCaughtStillRollsBack() {
        var before = everything();

        assertThatThrownBy(() -> commit(() -> {
                    issue(2).title = "fine";
                    issue(1).orgId = 2L;
                    assertThatThrownBy(() -> entities.createQuery("from Issue").getResultList())
                            .isInstanceOf(GateDeniedException.class);
                    entities.clear();
                }))
                .isInstanceOf(UnexpectedRollbackException.class);
        assertThat(everything()).isEqualTo(before);
    }

    @Test
    void rowOfAnotherTenantIsNeitherTakenChangedNorDeleted() {
        assertDeniedAtCommit(() -> issue(5).orgId = 1L);
        assertDeniedAtCommit(() -> issue(5).title = "mine");
        assertDeniedAtCommit(() -> entities.remove(issue(5)));
        assertDeniedAtCommit(() -> entities.remove(entities.getReference(Issue.class, 5L)));
        assertDeniedAtCommit(() -> {
            issue(5).orgId = 1L;
            issues.delete(issue(5));
        });
    }

    @Test
    void savingACopyOfAnotherTenantsRowIsDeniedEvenIfItChangesNothing() {
        Issue copy = app.bean(Tenants.AllIssues.class).findById(5L).orElseThrow();

        assertDenied(() -> issues.save(copy));
    }

    @Test
    void detachedRowIsDeletedOrDeniedAsAManagedOneIs() {
        Tenants.AllIssues all = app.bean(Tenants.AllIssues.class);
        issues.delete(all.findById(4L).orElseThrow());

        assertThat(all.existsById(4L)).isFalse();
        assertDenied(() -> issues.delete(all.findById(5L).orElseThrow()));
    }

    @Test
    void rowThatWasNotFoundIsNotOverwrittenAsANewOne() {
        Issue copy = Issue.of(1, "created");
        copy.id = 4L;

        assertDenied(() -> inView(() -> issues.save(issues.findById(4L).orElse(copy))));
        assertDeniedAtCommit(() -> {
            assertThat(issues.existsById(4L)).isFalse();
            issues.save(copy);
        });

        Tenants.Cards cards = app.bean(Tenants.Cards.class);
        Card card = new Card();
        card.id = 9L;
        card.orgId = 1L;
        commit(() -> {
            cards.saveAndFlush(cards.findById(9L).orElse(card));
            cards.save(card);
        });
        assertThat(cards.existsById(9L)).isTrue();
    }

    @Test
    void checkCallsNoSetterThatChangesARelatedEntity() {
        commit(() -> {
            Project project = entities.find(Project.class, 1L);
            project.tasks.get(0).title = "changed";
            entities.flush();

            assertThat(project.tasks).hasSize(1);
        });
    }

    @Test
    void lookupByIdFlushesOnlyWhatItsScopeReads() {
        Tenants.Orgs orgs = app.bean(Tenants.Orgs.class);
        commit(() -> {
            // A flush would deny this unfinished change.
            issue(2).orgId = null;
            assertThat(issues.findById(1L)).isPresent();
            assertThat(orgs.getReferenceById(3L)).isNotNull();
            issue(2).orgId = 1L;

            entities.remove(entities.find(Membership.class, 3L));
            assertThat(orgs.findById(3L)).isEmpty();
            entities.remove(issue(1));
            assertThat(issues.findById(1L)).isEmpty();
        });
    }

    @Test
    void lookupByIdMissesARowThatAPendingChangeHides() {
        commit(() -> {
            issue(2).secret = true;
            assertThat(issues.findById(2L)).isEmpty();
        });

        ValueSet<Long> boards = app.bean(Subqueries.class).select(Card.class, Card::getBoardId, Condition.always());
        app.bean(Tenants.Further.class).restriction = where(Issue::getId).in(boards);
        commit(() -> {
            assertThat(issues.findById(1L)).isPresent();
            entities.find(Board.class, 1L).cards.clear();
            assertThat(issues.findById(1L)).isEmpty();
        });
    }

    @Test
    void lookupByIdMissesARowThatAPendingChangeOfValuesInACollectionHides() {
        jdbc.execute("insert into issue_tags (issue_id, tags) values (2, 'open')");
        ValueSet<Long> tagged = app.bean(Subqueries.class)
                .select(Issue.class, Issue::getOrgId, Condition.whereAny(Issue::getTags, Condition.always()));
        app.bean(Tenants.Further.class).restriction =
                where(Issue::getId).is(2L).or(where(Issue::getOrgId).in(tagged));

        commit(() -> {
            assertThat(issues.findById(1L)).isPresent();
            issue(2).tags.clear();
            assertThat(issues.findById(1L)).isEmpty();
        });
    }

    @Test
    void entityListenerMayLookRowsUpAndLiftsNoCheckOfItsEntity() {
        Tenants.AllIssues all = app.bean(Tenants.AllIssues.class);
        AtomicInteger lookups = new AtomicInteger();
        LongConsumer addTask = project -> {
            issue(1).title = "pending";
            Task task = new Task();
            task.id = 10 + project;
            Project parent = Hibernate.unproxy(entities.find(Project.class, project), Project.class);
            Hibernate.initialize(parent.tasks);
            task.setProject(parent);
            entities.persist(task);
        };
        Tenants.Audit.LOOKUP.set(() -> {
            lookups.incrementAndGet();
            assertThat(issues.findById(1L)).isPresent();
            assertThat(all.count()).isEqualTo(8);
        });
        try {
            commit(() -> addTask.accept(1));
            assertThat(lookups).hasValue(1);
            commit(() -> entities.find(Task.class, 1L).title = "changed");
            assertThat(lookups).hasValue(2);
            assertDeniedAtCommit(() -> addTask.accept(2));
        } finally {
            Tenants.Audit.LOOKUP.remove();
        }
    }

    @Test
    void newRowMustBeTheTenantsAndAGuestWritesNone() {
        assertDenied(() -> issues.save(Issue.of(2, "planted")));
        SecurityContextHolder.clearContext();
        assertThat(assertDenied(() -> issues.save(Issue.of(1, "planted"))).toString())
                .contains("\"create\" of Issue", "restriction", "@Unscoped", "runAs");
    }

    @Test
    void deniedWriteTellsWhereItWasMade() {
        assertThat(assertDenied(() -> issues.save(Issue.of(2, "planted"))))
                .hasStackTraceContaining("deniedWriteTellsWhereItWasMade");
    }

    @Test
    void cascadeFromAnEntityThatIsNotScopedIsChecked() {
        Tenants.Projects projects = app.bean(Tenants.Projects.class);

        assertDeniedAtCommit(() -> entities.find(Project.class, 1L).issues.add(Issue.of(2, "planted")));
        assertDeniedAtCommit(() -> entities.find(Project.class, 2L).issues.remove(0));
        assertDenied(() -> projects.deleteById(2L));

        Project detached = app.bean(TransactionTemplate.class).execute(status -> {
            Project project = entities.find(Project.class, 1L);
            project.issues.forEach(Issue::getId);
            return project;
        });
        detached.issues.get(0).orgId = 2L;
        assertDenied(() -> projects.save(detached));
    }

    @Test
    void changeOfACollectionIsAChangeOfItsOwner() {
        assertDeniedAtCommit(() -> issue(5).tags.add("spam"));
        assertDeniedAtCommit(() -> issue(5).tags = new HashSet<>(Set.of("spam")));
        jdbc.execute("insert into issue_tags (issue_id, tags) values (5, 'theirs')");
        assertDeniedAtCommit(() -> issue(5).tags = null);
        assertDeniedAtCommit(() -> issue(5).tags.clear());
    }

    /** Hibernate queues this action when it reattaches an entity whose collection was replaced. */
    @Test
    void collectionThatIsDroppedUnseenIsAChangeOfItsOwner() {
        jdbc.execute("insert into issue_tags (issue_id, tags) values (1, 'hers'), (5, 'theirs')");
        LongConsumer drop = id -> {
            EventSource session = (EventSource) entities.unwrap(SessionImplementor.class);
            var tags =
                    session.getFactory().getMappingMetamodel().getCollectionDescriptor(Issue.class.getName() + ".tags");
            session.getActionQueue().addAction(new CollectionRemoveAction(issue(id), tags, id, false, session));
        };

        assertDeniedAtCommit(() -> drop.accept(5));
        commit(() -> drop.accept(1));
        assertThat(value("select tags from issue_tags")).isEqualTo("theirs");
    }

    @Test
    void collectionInPlaceOfNoneDoesNotAuthorizeItself() {
        app.bean(Tenants.Further.class).restriction = Condition.whereAny(Issue::getTags, Condition.always());

        assertDeniedAtCommit(() -> {
            Hibernate.initialize(issue(1).tags);
            jobs.call(() -> issue(1).tags = null);
            issue(1).tags = new HashSet<>(Set.of("mine"));
        });
    }

    /** Hibernate updates no read-only entity, but writes its collections. */
    @Test
    void collectionInPlaceOfNoneIsAChangeOfAReadOnlyOwner() {
        assertDeniedAtCommit(() -> {
            Hibernate.initialize(issue(5).tags);
            jobs.call(() -> issue(5).tags = null);
            entities.unwrap(Session.class).setReadOnly(issue(5), true);
            issue(5).tags = new HashSet<>(Set.of("spam"));
        });
    }

    @Test
    void collectionThatIsNotLoadedIsNotTakenForAnEmptyOne() {
        jdbc.execute("insert into issue_tags (issue_id, tags) values (1, 'frozen')");
        app.bean(Tenants.Further.class).restriction = where(Issue::getAuthor)
                .is("ann")
                .or(Condition.whereAny(Issue::getTags, Condition.always()).negate());

        assertDeniedAtCommit(() -> issue(1).author = "ben");
        commit(() -> issue(1).title = "changed");
    }

    @Test
    void lazyAttributeCountsAsItIsStored() {
        app.bean(Tenants.Further.class).restriction =
                where(Issue::getBody).is("a").negate();

        assertDeniedAtCommit(() -> issue(2).title = "changed");
        assertDeniedAtCommit(() -> issue(2).body = "x");
        assertDeniedAtCommit(() -> issue(1).body = "a");
        commit(() -> issue(1).title = issue(1).getBody());

        app.bean(Tenants.Further.class).restriction =
                where(Issue::getBody).is("x").negate().or(where(Issue::getTitle).is("c"));
        assertNotWritten(() -> issue(3).title = "changed");
    }

    @Test
    void changeThroughALazyReferenceIsChecked() {
        assertDeniedAtCommit(() -> entities.getReference(Issue.class, 5L).setTitle("mine"));
        assertDeniedAtCommit(() -> entities.getReference(Issue.class, 5L).setOrgId(1L));
        assertNotWritten(() -> entities.getReference(Issue.class, 1L).setOrgId(2L));
        assertDenied(() -> inView(() -> {
            entities.getReference(Issue.class, 5L).setTitle("mine");
            jobs.inTransaction(() -> {});
        }));

        commit(() -> {
            Issue own = entities.getReference(Issue.class, 1L);
            own.setTitle(own.getAuthor());
        });
        assertThat(value("select title from issue where id = 1")).isEqualTo("ann");
    }

    @Test
    void columnOfALazyReferenceIsNotTakenForNull() {
        app.bean(Tenants.Further.class).restriction = where(Issue::getAuthor)
                .is("ann")
                .negate()
                .or(where(Issue::getTitle).is("a"));

        assertNotWritten(() -> {
            Issue own = entities.getReference(Issue.class, 1L);
            own.setOrgId(1L);
            own.setTitle("b");
        });
    }

    @Test
    void columnOfALazyReferenceThatAListenerLoadsDuringTheFlushIsNotTakenForNull() {
        app.bean(Tenants.Further.class).restriction = where(Issue::getAuthor)
                .is("ann")
                .negate()
                .or(where(Issue::getTitle).is("a"));
        try {
            assertNotWritten(() -> {
                Issue own = entities.getReference(Issue.class, 1L);
                own.setOrgId(1L);
                own.setTitle("b");
                entities.find(Task.class, 1L).title = "changed";
                Tenants.Audit.LOOKUP.set(own::getAuthor);
            });
        } finally {
            Tenants.Audit.LOOKUP.remove();
        }
    }

    @Test
    void collectionThatWritesAColumnOfItsElementsChangesThem() {
        assertDeniedAtCommit(() -> entities.find(Board.class, 1L).cards.add(entities.find(Card.class, 2L)));
        assertDeniedAtCommit(() -> entities.find(Board.class, 2L).cards.clear());

        commit(() -> entities.find(Board.class, 1L).cards.clear());
        assertThat(value("select board_id from card where id = 1")).isNull();
    }

    @Test
    void collectionThatIsNewOrDroppedChangesItsElements() {
        assertDeniedAtCommit(() -> {
            Board board = new Board();
            board.id = 9L;
            board.cards.add(entities.find(Card.class, 2L));
            entities.persist(board);
        });
        assertDeniedAtCommit(() -> entities.find(Board.class, 2L).cards = null);
        assertDeniedAtCommit(() -> {
            Board board = entities.find(Board.class, 2L);
            Hibernate.initialize(board.cards);
            board.cards = null;
        });
    }

    @Test
    void restrictionBehindARelationGivesItsOwnAnswer() {
        commit(() -> move(1, entities.getReference(Project.class, 3L)));

        assertThat(assertDeniedAtCommit(() -> move(1, entities.getReference(Project.class, 2L))))
                .hasMessage("Not your project.");
        assertThat(assertDeniedAtCommit(() -> move(2, entities.getReference(Project.class, 1L))))
                .hasMessage("Not your project.");
    }

    @Test
    void relatedObjectFromTheClientCountsOnlyByItsId() {
        assertDeniedAtCommit(() -> move(1, forged(2, "two")));

        assertDeniedAtCommit(() -> move(1, forgedInPlace(2)));

        Project bare = new Project();
        bare.id = 3L;
        commit(() -> move(1, bare));
        assertThat(value("select project_id from task where id = 1")).isEqualTo("3");
    }

    @Test
    void relatedObjectInAnEmbeddedOneOrInACollectionCountsOnlyByItsId() {
        assertDeniedAtCommit(() -> plan().home = new Home(forgedInPlace(2)));
        assertDeniedAtCommit(() -> plan().links.add(forgedInPlace(2)));

        commit(() -> plan().links.add(entities.find(Project.class, 3L)));
        assertThat(value("select links_id from plan_links")).isEqualTo("3");
    }

    @Test
    void detachedObjectThatIsReferredToByAnotherColumnThanItsIdIsRefused() {
        assertThatThrownBy(() -> commit(() -> plan().named = forged(1, "two")))
                .rootCause()
                .hasMessageContaining("detached Project");

        commit(() -> plan().named = entities.find(Project.class, 3L));
        assertThat(value("select named_name from plan")).isEqualTo("three");
    }

    @Test
    void readOnlyIdOfARelationCountsAsTheRelationWillBe() {
        assertDeniedAtCommit(() -> plan().home = new Home(entities.find(Project.class, 3L)));
    }

    @Test
    void readOnlyAttributeCountsAsItsColumnWillBe() {
        Tenants.Notes notes = app.bean(Tenants.Notes.class);
        assertDeniedAtCommit(() -> entities.find(Note.class, -1L).orgId = 2L);
        assertDeniedAtCommit(() -> {
            Note planted = new Note();
            planted.orgId = 2L;
            planted.org = org(1);
            notes.save(planted);
        });

        Note own = new Note();
        own.orgId = 1L;
        notes.save(own);
        commit(() -> entities.find(Note.class, -1L).text = "changed");
        assertThat(notes.findAll()).map(note -> note.text).containsExactlyInAnyOrder("changed", null);
    }

    @Test
    void restrictionOnAPartOfTheIdCounts() {
        commit(() -> entities.find(Line.class, new Line.Key(1L, 1L)).text = "changed");

        assertDeniedAtCommit(() -> entities.find(Line.class, new Line.Key(2L, 1L)).text = "changed");
        assertDeniedAtCommit(() -> {
            Line planted = new Line();
            planted.orgId = 2L;
            planted.place = 9L;
            entities.persist(planted);
        });
    }

    @Test
    void readOnlyCopyOfAPartOfTheIdCountsAsTheIdIs() {
        SignIn.as(Tenants.BOARD_ONE);
        Line line = new Line();
        line.orgId = 2L;
        line.place = 9L;
        line.tenant = 1L;

        assertDeniedAtCommit(() -> entities.persist(line));
    }

    @Test
    void noMembershipAuthorizesItself() {
        assertDeniedAtCommit(() -> entities.persist(Membership.of(9, "ann", org(2))));
        assertDeniedAtCommit(() -> entities.find(Membership.class, 1L).org = org(2));
        assertDeniedAtCommit(() -> entities.find(Membership.class, 2L).login = "ann");

        commit(() -> entities.persist(Membership.of(9, "ben", org(1))));
        commit(() -> entities.remove(entities.find(Membership.class, 3L)));
        assertThat(jdbc.queryForList("select id from membership", Long.class)).containsExactlyInAnyOrder(1L, 2L, 9L);
    }

    @Test
    void collectionThatIsNotLoadedCountsAsItIsStored() {
        commit(() -> {
            Org org = entities.find(Org.class, 3L);
            Membership hers = entities.find(Membership.class, 3L);
            entities.unwrap(Session.class).setReadOnly(hers, true);
            hers.login = "never written";
            org.name = "renamed";
        });

        assertThat(value("select name from org where id = 3")).isEqualTo("renamed");
    }

    @Test
    void collectionMayNotSetAColumnThatARestrictionReads() {
        SignIn.as(Tenants.BOARD_ONE);

        assertDeniedAtCommit(() -> entities.find(Board.class, 2L).cards.add(entities.find(Card.class, 1L)));
        commit(() -> entities.find(Card.class, 1L).orgId = 3L);
    }

    @Test
    void bulkStatementMeetsTheRestrictionsOfItsKindOfWrite() {
        SignIn.as(Tenants.READER);

        assertThat(issues.count()).isEqualTo(2);
        assertThat(issues.retitle("new", Tenants.Status.OPEN)).isZero();
        assertThat(issues.erase("a")).isZero();

        SignIn.as(Tenants.EDITOR);
        assertThat(issues.erase("a")).isZero();
        assertThat(issues.retitle("new", Tenants.Status.OPEN)).isEqualTo(2);
    }

    @Test
    void bulkUpdateMaySetNoColumnThatARestrictionReadsHoweverDeep() {
        Subqueries sets = app.bean(Subqueries.class);
        Condition<Issue> titled = where(Issue::getTitle).is("a");
        ValueSet<Long> titledIds = sets.select(Issue.class, Issue::getId, titled);
        ValueSet<String> ann = ValueSet.of(List.of("ann"));
        for (Condition<Issue> restriction : List.of(
                titled.negate(),
                where(Issue::getProject).thenAny(Project::getIssues, titled),
                where(Issue::getId).in(titledIds),
                where(Issue::getAuthor).in(sets.select(Issue.class, Issue::getTitle, Condition.always())),
                where(Issue::getAuthor).in(sets.reachable(ann, Issue.class, Issue::getAuthor, Issue::getTitle)),
                where(Issue::getId).in(sets.reachable(titledIds, Issue.class, Issue::getOrgId, Issue::getId)))) {
            app.bean(Tenants.Further.class).restriction = restriction;

            assertThat(assertDenied(() -> issues.retitle("new", Tenants.Status.OPEN))
                            .toString())
                    .contains("issue.title");
        }
    }

    @Test
    void columnThatOnlyAnUpdateWritesCountsBesideARelation() {
        app.bean(Tenants.Further.class).restriction = where(Issue::getReviewer)
                .is("ann")
                .negate()
                .and(where(Issue::getProject).then(Project::getOrgId).is(1L));

        assertDeniedAtCommit(() -> issue(1).reviewer = "ann");
        commit(() -> issue(1).reviewer = "ben");
    }

    @Test
    void negatedRestrictionSeesTheColumnThatItReads() {
        app.bean(Tenants.Further.class).restriction =
                where(Issue::getTitle).is("b").negate();

        assertDeniedAtCommit(() -> issue(1).title = "b");
        assertDeniedAtCommit(() -> issue(2).title = "c");
        commit(() -> issue(1).title = "c");
    }

    @Test
    void bulkUpdateMaySetOnlyThePartsOfAnEmbeddedObjectThatNoRestrictionReads() {
        Tenants.Memos memos = app.bean(Tenants.Memos.class);

        assertThat(assertDenied(() -> memos.setOrg(2)).toString()).contains("doc.org");
        assertDenied(() -> memos.setPlace(new Tenants.Place(2L, "b", new Tenants.Spot("c"))));
        assertThat(memos.setRoom("b")).isOne();
        assertThat(memos.setSeat("c")).isOne();
    }

    @Test
    void rowOfAnotherTenantIsNotDeletedThroughItsSuperclass() {
        assertDeniedAtCommit(() -> entities.remove(entities.find(Tenants.Doc.class, 2L)));
        assertThatThrownBy(() -> commit(() -> entities.remove(entities.getReference(Tenants.Doc.class, 2L))))
                .hasMessageContaining("Memo has a restriction");

        assertThat(value("select count(*) from doc")).isEqualTo("2");
    }

    @Test
    void restrictionOnAValueThatTheDatabaseMakesRefusesTheWrite() {
        SignIn.as(Tenants.READER);
        Card card = new Card();
        card.id = 9L;
        card.orgId = 1L;
        card.doubled = 2L;

        assertThatThrownBy(() -> commit(() -> entities.persist(card)))
                .rootCause()
                .hasMessageContaining("a restriction reads doubled, which gets its value from the database");
    }

    @Test
    void valueThatTheDatabaseMakesAnewIsNotTakenFromTheRowAsItWas() {
        app.bean(Tenants.Further.class).restriction = where(Issue::getShelf).is("a");
        assertThatThrownBy(() -> commit(() -> issue(1).title = "b"))
                .rootCause()
                .hasMessageContaining("a restriction reads shelf, which gets its value from the database");

        SignIn.as(Tenants.READER);
        assertThatThrownBy(() -> commit(() -> entities.find(Card.class, 1L).orgId = 2L))
                .rootCause()
                .hasMessageContaining("a restriction reads doubled, which gets its value from the database");
    }

    @Test
    void lookupsKeepTheirLocksAndHints() {
        commit(() -> {
            assertThat(entities.getLockMode(
                            app.bean(Tenants.Cards.class).findById(1L).orElseThrow()))
                    .isEqualTo(LockModeType.PESSIMISTIC_WRITE);
            assertThat(issues.findFrozen()).hasSize(3).allMatch(entities.unwrap(Session.class)::isReadOnly);
            assertThat(app.bean(Tenants.Notes.class).findById(-1L).orElseThrow())
                    .matches(entities.unwrap(Session.class)::isReadOnly);
        });
    }

    @Test
    void parentThatIsSavedInTheSameFlushCounts() {
        commit(() -> {
            Task task = new Task();
            task.id = 9L;
            task.setProject(forged(9, "new"));
            entities.persist(task.project);
        });

        assertThat(value("select project_id from task where id = 9")).isEqualTo("9");
    }

    @Test
    void rowThatWaitsInABatchCountsForTheNext() {
        commit(() -> {
            Org org = org(3);
            entities.find(Membership.class, 1L).login = "gone";
            entities.flush();
            entities.persist(Membership.of(9, "ben", org));
        });
        // The first update takes her out of organization 3, so the second is not hers to make.
        assertDeniedAtCommit(() -> {
            entities.find(Membership.class, 3L).login = "gone";
            entities.find(Membership.class, 9L).login = "cat";
        });
    }

    @Test
    void parentIsJudgedBeforeItsChildrenAreDeleted() {
        commit(() -> entities.find(Org.class, 3L).name = "renamed");
        app.bean(Tenants.Orgs.class).deleteById(3L);

        assertThat(jdbc.queryForList("select id from org", Long.class)).containsExactlyInAnyOrder(1L, 2L);
        assertDeniedAtCommit(() -> entities.find(Org.class, 2L).name = "renamed");
    }

    @Test
    void unscopedWritesAnyRowWithItsOwnTransactionOrTheCallers() {
        jobs.inTransaction(() -> issue(1).orgId = 2L);
        commit(() -> jobs.call(() -> issue(2).orgId = 2L));
        app.bean(Tenants.AllIssues.class).save(Issue.of(2, "new"));

        assertThat(value("select count(*) from issue where org_id = 2")).isEqualTo("7");
        assertThat(issues.count()).isOne();
    }

    @Test
    void unscopedChangeOfALazyReferenceIsNotJudgedAgainAtTheCommit() {
        commit(() -> jobs.call(() -> {
            entities.getReference(Issue.class, 5L).setTitle("by the job");
            return true;
        }));
        inView(() -> {
            jobs.inTransaction(() -> entities.getReference(Issue.class, 6L).setTitle("by the job"));
            jobs.inTransaction(() -> {});
        });

        assertThat(value("select count(*) from issue where title = 'by the job'"))
                .isEqualTo("2");
    }

    @Test
    void changeBeforeAnUnscopedCallIsStillTheUsers() {
        assertDeniedAtCommit(() -> {
            issue(1).orgId = 2L;
            issues.total();
        });
        assertDeniedAtCommit(() -> {
            issue(1).orgId = 2L;
            jobs.call(() -> true);
        });
    }

    @Test
    void flushAheadOfAnUnscopedCallFailsWithSpringsException() {
        assertThatThrownBy(() -> commit(() -> {
                    issue(1).title = "too long".repeat(99);
                    jobs.call(() -> true);
                }))
                .isInstanceOf(DataIntegrityViolationException.class);
    }

    @Test
    void changeAfterAnUnscopedCallThatThrewIsChecked() {
        assertDeniedAtCommit(() -> {
            assertThatThrownBy(() -> jobs.call(() -> {
                        throw new IllegalStateException();
                    }))
                    .isInstanceOf(IllegalStateException.class);
            issue(1).orgId = 2L;
        });
    }

    @Test
    void changeInAnOpenViewIsNotCommittedByAnUnscopedTransaction() {
        List<Runnable> changes = List.of(
                () -> issue(1).orgId = 2L,
                () -> issue(5).tags.add("spam"),
                () -> issue(5).tags = new HashSet<>(Set.of("spam")),
                () -> entities.find(Project.class, 1L).issues.add(Issue.of(2, "planted")),
                () -> {
                    Project frozen = entities.find(Project.class, 1L);
                    entities.unwrap(Session.class).setReadOnly(frozen, true);
                    frozen.issues.add(Issue.of(2, "planted"));
                },
                () -> entities.find(Project.class, 2L).issues.remove(0));
        for (Runnable change : changes) {
            assertDenied(() -> inView(() -> {
                change.run();
                jobs.inTransaction(() -> {});
            }));
        }
    }

    @Test
    void changeThatACollectionHasNotNoticedIsNotCommittedByAnUnscopedTransaction() {
        Set<String> behind = new HashSet<>();

        assertDenied(() -> inView(() -> {
            jobs.inTransaction(() -> issue(5).tags = behind);
            behind.add("spam");
            jobs.inTransaction(() -> {});
        }));
    }

    /** Hibernate takes the two for equal, and still deletes and inserts the rows. */
    @Test
    void collectionThatIsReplacedByTheOneBehindItIsNotCommittedByAnUnscopedTransaction() {
        Set<String> behind = new HashSet<>(Set.of("theirs"));
        assertThatExceptionOfType(GateDeniedException.class)
                .isThrownBy(() -> inView(() -> {
                    jobs.inTransaction(() -> issue(5).tags = behind);
                    issue(5).tags = behind;
                    jobs.inTransaction(() -> {});
                }));
    }

    @Test
    void rowOfAnotherTenantThatIsOnlyLoadedInAnOpenViewIsNoWrite() {
        inView(() -> {
            Hibernate.initialize(issue(5).tags);
            entities.getReference(Issue.class, 6L);
            assertThat(issues.total()).isEqualTo(8);
        });
    }

    @Test
    void allowedChangeInAnOpenViewIsNotWrittenByAnUnscopedRead() {
        inView(() -> {
            issue(1).title = "draft";
            assertThat(issues.total()).isEqualTo(8);
        });

        assertThat(value("select title from issue where id = 1")).isEqualTo("a");
    }

    @Test
    void writeIsJudgedForWhoeverMadeIt() {
        commit(() -> {
            issue(1).title = "ann's";
            guard.runAs(EVE, () -> issue(5).title = "eve's");
        });
        assertThat(value("select title from issue where id = 5")).isEqualTo("eve's");

        assertDeniedAtCommit(() -> {
            issue(5).title = "ann's";
            guard.runAs(EVE, () -> {});
        });
        assertDeniedAtCommit(() -> guard.runAs(EVE, () -> issue(1).title = "eve's"));
    }

    @Test
    void unscopedCallInsideAnotherGivesItsResult() {
        assertThat(jobs.<Long>call(() -> jobs.call(issues::count))).isEqualTo(8);
    }

    @Test
    void runAsIsScopedInsideAnUnscopedJob() {
        assertThat(jobs.call(() -> List.of(issues.count(), guard.callAs(EVE, issues::count), issues.count())))
                .containsExactly(8L, 4L, 8L);
        assertDenied(() -> jobs.inTransaction(() -> guard.runAs(EVE, () -> issue(1).title = "eve's")));
    }

    @Test
    void jobThatCatchesAFailureDoesNotCommitWhatItsUserCouldNot() {
        var before = everything();
        Runnable attempt = () -> assertThatThrownBy(() -> guard.runAs(EVE, () -> {
                    issue(1).title = "eve's";
                    throw new IllegalStateException();
                }))
                .isInstanceOf(IllegalStateException.class);

        assertThatThrownBy(() -> jobs.inTransaction(attempt)).isInstanceOf(UnexpectedRollbackException.class);
        inView(() -> jobs.call(() -> {
            attempt.run();
            commit(() -> {});
            return true;
        }));

        assertThat(everything()).isEqualTo(before);
    }
}
